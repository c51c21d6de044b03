using System.Text;
using JacksonDsl.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>A project with some networks like the speed cases, and one C# file that has nothing to do with them.</summary>
internal sealed class GeneratorHarness
{
    private static readonly CSharpParseOptions Options = new(
        preprocessorSymbols: ["NET8_0_OR_GREATER", "NET9_0_OR_GREATER"]
    );

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path) == "JacksonDsl.dll"
                || Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location)
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly AdditionalText[] _files;
    private readonly SyntaxTree[] _sources;

    public GeneratorHarness(int networks, int nodes, bool asAttributes = false, bool isTangled = true)
    {
        IEnumerable<string> names = Enumerable.Range(0, networks).Select(network => Invariant($"Mesh{network}"));
        _files = asAttributes
            ? []
            : [.. names.Select(name => new NetworkFile(name + ".jnet", Write(name, nodes, asAttributes, isTangled)))];
        _sources =
        [
            Parse("class Unrelated { }"),
            .. asAttributes ? names.Select(name => Parse(Write(name, nodes, asAttributes, isTangled))) : [],
        ];
    }

    public static SyntaxTree Parse(string text) => CSharpSyntaxTree.ParseText(text, Options);

    /// <summary>A ring with a second route from each node: to a random one, with the parameter on every third; or, untangled, to the next but one, with the parameter on the last.</summary>
    public static string Write(string name, int nodes, bool asAttributes, bool isTangled)
    {
        var random = new Random(nodes);
        var text = new StringBuilder(
            asAttributes
                ? $"using JacksonDsl; [JacksonNetwork, NetworkParameter(\"traffic\", 1), NetworkParameter(\"retry\", 0.2)] public partial class {name} {{ public enum Node {{ [Arrivals(\"traffic\")]"
                : $"network {name}\nparam traffic = 1\nparam retry = 0.2\nsource -> N0: traffic\n"
        );
        for (int node = 0; node < nodes; node++)
        {
            (int next, int other, int servers) = (
                (node + 1) % nodes,
                (node + 2 + (isTangled ? random.Next(nodes - 2) : 0)) % nodes,
                1 + node % 3
            );
            string share = (isTangled ? node % 3 == 2 : node == nodes - 1) ? "retry" : "0.2";
            text.AppendLine(
                asAttributes
                    ? Invariant(
                        $"[Service(Time = 0.1, Servers = {servers}), RouteTo(N{next}, 0.7), RouteTo(N{other}, \"{share}\")] N{node},"
                    )
                    : Invariant(
                        $"node N{node}: time = 0.1, servers = {servers}\nN{node} -> N{next}: 0.7\nN{node} -> N{other}: {share}"
                    )
            );
        }

        return text.Append(asAttributes ? "} }" : "").ToString();
    }

    public Compilation NewCompilation() =>
        CSharpCompilation.Create(
            "User",
            _sources.Select(Copy),
            References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release)
        );

    public GeneratorDriver NewDriver() =>
        CSharpGeneratorDriver.Create([new NetworkGenerator().AsSourceGenerator()], _files, Options);

    /// <summary>Generates and compiles the project.</summary>
    public byte[] Build()
    {
        NewDriver().RunGeneratorsAndUpdateCompilation(NewCompilation(), out Compilation output, out var diagnostics);
        using var image = new MemoryStream();
        return
            output.Emit(image).Success && diagnostics.All(diagnostic => diagnostic.Severity != DiagnosticSeverity.Error)
            ? image.ToArray()
            : throw new InvalidOperationException("The project has errors.");
    }

    /// <summary>The same parsed text as a new tree, which no cache has seen.</summary>
    private static SyntaxTree Copy(SyntaxTree tree) =>
        CSharpSyntaxTree.Create((CSharpSyntaxNode)tree.GetRoot(), Options);

    private sealed class NetworkFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
