using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Emit;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Generator;

/// <summary>What compiling one network gives.</summary>
/// <param name="Path">Its file; null for an attributed type.</param>
/// <param name="FullName">Its class, with the namespace.</param>
/// <param name="Header">Where it is declared.</param>
/// <param name="Code">The class; null if none can be added.</param>
/// <param name="Findings">Its diagnostics.</param>
internal sealed record GeneratedNetwork(
    string? Path,
    string FullName,
    Position Header,
    string? Code,
    EquatableArray<Finding> Findings
)
{
    public string HintName { get; init; } = "";

    /// <summary>The text is null when the C# compiler could not read the file, which it reports in its own words.</summary>
    public static GeneratedNetwork FromFile(
        string path,
        string? text,
        BuildSettings settings,
        CancellationToken cancellation
    )
    {
        var diagnostics = new DiagnosticBag();
        string fileName = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        var source = new SourceText(text is null ? "\0" : Decoder.RepairUtf16(text));
        NetworkSyntax syntax = FileParser.Parse(
            source,
            fileName.Substring(0, fileName.Length - ".jnet".Length),
            diagnostics,
            cancellation
        );
        var target = ClassTarget.ForFile(syntax, settings.RootNamespace);
        string code = NetworkCompiler.Compile(syntax, target, diagnostics, settings.IsDesignTime, cancellation);
        return new(path, target.FullName, Position.Of(syntax.Header), code, FindingsOf(diagnostics));
    }

    public static GeneratedNetwork FromType(AttributedType type, bool isDesignTime, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticBag();
        NetworkSyntax syntax = AttributeParser.Parse(type.Declaration, type.Nodes, diagnostics);
        foreach ((Rule rule, int anchor, string message) in type.Errors)
        {
            diagnostics.Report(rule, new SourceSpan(new SourceText("", anchor), 0, 0), message);
        }

        syntax.IsTruncated |= !type.HasNodeEnum;
        string code = NetworkCompiler.Compile(syntax, type.Target, diagnostics, isDesignTime, cancellation);
        return new(
            null,
            type.Target.FullName,
            Position.Of(syntax.Header),
            type.CanHoldMembers ? code : null,
            FindingsOf(diagnostics)
        );
    }

    private static EquatableArray<Finding> FindingsOf(DiagnosticBag diagnostics) =>
        new(
            diagnostics
                .InSourceOrder()
                .Select(diagnostic => new Finding(diagnostic.Rule, diagnostic.Message, Position.Of(diagnostic.Span)))
        );
}
