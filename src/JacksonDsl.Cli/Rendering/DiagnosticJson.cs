using JacksonDsl.Cli.Loading;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Validation;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Diagnostics for programs.</summary>
internal static class DiagnosticJson
{
    public static IEnumerable<Fields> List(IEnumerable<InputFile> files) =>
        from file in files
        from diagnostic in file.Diagnostics.InSourceOrder()
        let place = diagnostic.Span.Source.Locate(diagnostic.Span.Start)
        select Fields.Of([("id", diagnostic.Id), ("severity", DiagnosticText.SeverityOf(diagnostic)), ("file", file.Path), ("line", place.Line + 1), ("column", place.Column + 1), ("message", diagnostic.Message)]);

    public static Fields Sarif(IEnumerable<InputFile> files)
    {
        IEnumerable<Fields> rules = Catalogue.Entries.Select(entry => Fields.Of(
            [("id", Problem.IdOf(entry.Key)), ("shortDescription", One("text", entry.Value.Title)), ("defaultConfiguration", One("level", Level(entry.Value.Severity)))]));
        Fields driver = [("name", "jnet"), ("version", typeof(App).Assembly.GetName().Version!.ToString(3)), ("rules", rules)];
        Fields run = [("tool", One("driver", driver)), ("columnKind", "utf16CodeUnits"), ("results", files.SelectMany(file => file.Diagnostics.InSourceOrder().Select(diagnostic => Result(file.Path, diagnostic))))];
        return [("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"), ("version", "2.1.0"), ("runs", new[] { run })];
    }

    private static Fields Result(string path, NetworkDiagnostic diagnostic)
    {
        ((int line, int column), (int endLine, int endColumn)) = (diagnostic.Span.Source.Locate(diagnostic.Span.Start), diagnostic.Span.Source.Locate(diagnostic.Span.End));
        Fields region = [("startLine", line + 1), ("startColumn", column + 1), ("endLine", endLine + 1), ("endColumn", endColumn + 1)];
        Fields location = [("artifactLocation", One("uri", UriOf(path))), ("region", region)];

        // SARIF reads a single brace as part of a placeholder.
        string message = System.Text.RegularExpressions.Regex.Replace(diagnostic.Message, @"[{}]", "$0$0");
        return [("ruleId", diagnostic.Id), ("level", Level(diagnostic.Severity)), ("message", One("text", message)), ("locations", new[] { One("physicalLocation", location) })];
    }

    private static string UriOf(string path)
    {
        string escaped = string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select((part, index) => index == 0 && Path.IsPathRooted(path) ? part : Uri.EscapeDataString(part)));
        return Path.IsPathRooted(path) ? "file:///" + escaped.TrimStart('/') : escaped;
    }

    private static string Level(Severity severity) => severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "note" };

    private static Fields One(string key, object value) => [(key, value)];
}
