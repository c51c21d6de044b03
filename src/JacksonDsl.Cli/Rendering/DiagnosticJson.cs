using JacksonDsl.Cli.Loading;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Diagnostics for programs.</summary>
internal static class DiagnosticJson
{
    public static IEnumerable<Fields> List(IEnumerable<InputFile> files) => DescribeEach(files, ListItem);

    public static Fields Sarif(IEnumerable<InputFile> files)
    {
        IEnumerable<Fields> rules = Catalogue.Entries.Select(entry => DescribeRule(entry.Key, entry.Value));
        Fields driver =
        [
            ("name", "jnet"),
            ("version", typeof(App).Assembly.GetName().Version!.ToString(3)),
            ("rules", rules),
        ];
        Fields run =
        [
            ("tool", One("driver", driver)),
            ("columnKind", "utf16CodeUnits"),
            ("results", DescribeEach(files, SarifResult)),
        ];
        return
        [
            ("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"),
            ("version", "2.1.0"),
            ("runs", new[] { run }),
        ];
    }

    private static IEnumerable<Fields> DescribeEach(
        IEnumerable<InputFile> files,
        Func<string, NetworkDiagnostic, Fields> describe
    )
    {
        foreach (InputFile file in files)
        {
            foreach (NetworkDiagnostic diagnostic in file.Diagnostics.InSourceOrder())
            {
                yield return describe(file.Path, diagnostic);
            }
        }
    }

    private static Fields ListItem(string path, NetworkDiagnostic diagnostic)
    {
        (int line, int column) = diagnostic.Span.Source.Locate(diagnostic.Span.Start);
        return
        [
            ("id", diagnostic.Id),
            ("severity", DiagnosticText.SeverityOf(diagnostic)),
            ("file", path),
            ("line", line + 1),
            ("column", column + 1),
            ("message", diagnostic.Message),
        ];
    }

    private static Fields SarifResult(string path, NetworkDiagnostic diagnostic)
    {
        (int line, int column) = diagnostic.Span.Source.Locate(diagnostic.Span.Start);
        (int endLine, int endColumn) = diagnostic.Span.Source.Locate(diagnostic.Span.End);
        Fields region =
        [
            ("startLine", line + 1),
            ("startColumn", column + 1),
            ("endLine", endLine + 1),
            ("endColumn", endColumn + 1),
        ];
        Fields location = [("artifactLocation", One("uri", UriOf(path))), ("region", region)];

        // SARIF reads a single brace as part of a placeholder.
        string message = diagnostic.Message.Replace("{", "{{").Replace("}", "}}");
        return
        [
            ("ruleId", diagnostic.Id),
            ("level", Level(diagnostic.Severity)),
            ("message", One("text", message)),
            ("locations", new[] { One("physicalLocation", location) }),
        ];
    }

    private static Fields DescribeRule(Rule rule, RuleDescriptor descriptor) =>
        [
            ("id", Problem.IdOf(rule)),
            ("name", rule.ToString()),
            ("shortDescription", One("text", descriptor.Title)),
            ("fullDescription", One("text", descriptor.Cause)),
            ("help", One("text", descriptor.Remedy)),
            ("defaultConfiguration", One("level", Level(descriptor.Severity))),
        ];

    /// <summary>
    /// A code host matches a result to a file by its path from the folder where the tool ran. A file outside that
    /// folder has no such path, since SARIF allows no '..' in one.
    /// </summary>
    private static string UriOf(string path)
    {
        string fullPath = Path.GetFullPath(path);
        string relative = Path.GetRelativePath(Environment.CurrentDirectory, fullPath);
        bool isOutside = relative.Split(Path.DirectorySeparatorChar)[0] == ".." || Path.IsPathRooted(relative);
        if (!isOutside)
        {
            return Escape(relative);
        }

        string root = Path.GetPathRoot(fullPath)!;
        string rootUri = new Uri(root).AbsoluteUri;
        if (!rootUri.EndsWith('/'))
        {
            rootUri += "/";
        }

        return rootUri + Escape(fullPath[root.Length..]);
    }

    private static string Escape(string relativePath) =>
        string.Join('/', relativePath.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));

    private static string Level(Severity severity) =>
        severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            Severity.Info => "note",
            _ => throw new ArgumentOutOfRangeException(nameof(severity)),
        };

    private static Fields One(string key, object value) => [(key, value)];
}
