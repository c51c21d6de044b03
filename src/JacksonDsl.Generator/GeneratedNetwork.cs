using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Emit;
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
    /// <summary>Stands for a file that the C# compiler could not read, which is then refused as binary.</summary>
    private const string Unreadable = "\0";

    public string HintName { get; init; } = "";

    /// <summary>
    /// The text is null if the C# compiler could not read the file, which it reports in its own words.
    /// </summary>
    public static GeneratedNetwork FromFile(
        string path,
        string? text,
        BuildSettings settings,
        CancellationToken cancellation
    )
    {
        string decoded = text is null ? Unreadable : Decoder.RepairUtf16(text);
        var compilation = Compilation.FromText(decoded, NameWithoutExtension(path), cancellation);
        var target = ClassTarget.ForFile(compilation.Syntax, settings.RootNamespace);
        return Emit(path, compilation, target, settings.IsDesignTime);
    }

    public static GeneratedNetwork FromType(AttributedType type, bool isDesignTime, CancellationToken cancellation)
    {
        List<NetworkDiagnostic> errors = [];
        foreach ((Rule rule, int anchor, string message) in type.Errors)
        {
            errors.Add(new NetworkDiagnostic(rule, message, new SourceText("", anchor).Whole));
        }

        var compilation = Compilation.FromAttributes(
            type.Declaration,
            type.Nodes,
            type.Classes,
            type.HasNodeEnum,
            errors,
            cancellation
        );
        GeneratedNetwork network = Emit(path: null, compilation, type.Target, isDesignTime);
        return type.CanHoldMembers ? network : network with { Code = null };
    }

    private static GeneratedNetwork Emit(string? path, Compilation compilation, ClassTarget target, bool isDesignTime)
    {
        EmitResult result = compilation.Emit(target, isDesignTime);
        var findings = new EquatableArray<Finding>(result.Diagnostics.InSourceOrder().Select(Finding.Of));
        return new GeneratedNetwork(
            path,
            target.FullName,
            Position.Of(compilation.Syntax.Header),
            result.Code,
            findings
        );
    }

    private static string NameWithoutExtension(string path)
    {
        string fileName = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        return fileName.Substring(0, fileName.Length - ".jnet".Length);
    }
}
