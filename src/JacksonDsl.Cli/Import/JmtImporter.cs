using System.Text;
using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Jmva;
using JacksonDsl.Cli.Import.Jsim;
using JacksonDsl.Cli.Import.Writing;
using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Import;

/// <summary>From a file that JMT saved to the text of a <c>.jnet</c> file that passes its checks.</summary>
internal sealed class JmtImporter(ImportOptions options, CancellationToken cancellation)
{
    public Remarks Remarks { get; } = new();

    /// <summary>The text, or null if <see cref="Remarks"/> has errors.</summary>
    public string? Import(byte[] bytes)
    {
        string? text = null;
        Remarks.Attempt(() =>
        {
            Draft draft = Read(XmlLoader.Load(bytes));
            text = Remarks.HasErrors ? null : WriteChecked(draft);
        });
        return text;
    }

    /// <summary>The root tells the format, since a file's ending is often wrong.</summary>
    private Draft Read(XElement root) =>
        root.Name.LocalName switch
        {
            "model" => new JmvaReader(root, Remarks).Read(),
            "archive" or "sim" => new JsimReader(root, Remarks, cancellation).Read(),
            _ => throw root.Refusal(
                $"This is not a JMT model: its root is {ForeignText.Quote(root.Name.LocalName)}, "
                    + "where JMVA writes 'model' and JSIM writes 'archive'."
            ),
        };

    private string? WriteChecked(Draft draft)
    {
        var writer = new JnetWriter(draft, Remarks.All, options);
        Compilation compilation = Compile(writer.Write(isOnlySimulated: false));
        CheckResult check = compilation.Check(compilation.Bound.Definition.Defaults);
        bool isOnlySimulated =
            !draft.IsByVisits && check.Network is { } valid && MethodTable.FindRefusal(valid) is not null;
        if (isOnlySimulated)
        {
            compilation = Compile(writer.Write(isOnlySimulated: true));
        }

        PassOn(check.Diagnostics);
        return Remarks.HasErrors ? null : Formatter.Format(compilation.Tree!);
    }

    private Compilation Compile(string text) =>
        InputFile.Parse("", Encoding.UTF8.GetBytes(text), cancellation).Compilation;

    private void PassOn(DiagnosticList diagnostics)
    {
        foreach (NetworkDiagnostic diagnostic in diagnostics.InSourceOrder())
        {
            if (diagnostic.Severity == Severity.Error)
            {
                Remarks.Refuse(0, $"The network would not compile. {diagnostic.Id}: {diagnostic.Message}");
            }
            else if (diagnostic.Severity == Severity.Warning)
            {
                Remarks.Warn(0, $"{diagnostic.Id}: {diagnostic.Message}");
            }
        }
    }
}
