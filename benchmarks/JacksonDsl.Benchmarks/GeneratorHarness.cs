using System.Text;
using JacksonDsl.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// A project with some networks like the speed cases, and one C# file that has nothing to do with them.
/// </summary>
internal sealed class GeneratorHarness
{
    private static readonly CSharpParseOptions Options = new(
        preprocessorSymbols: ["NET8_0_OR_GREATER", "NET9_0_OR_GREATER"]
    );

    private static readonly MetadataReference[] References = FindReferences();

    private readonly List<AdditionalText> _files = [];
    private readonly List<SyntaxTree> _sources = [Parse("class Unrelated { }")];

    public GeneratorHarness(int networks, int nodes, bool asAttributes = false, bool isTangled = true)
    {
        for (int network = 0; network < networks; network++)
        {
            string name = Invariant($"Mesh{network}");
            List<MeshNode> mesh = DrawMesh(nodes, isTangled);
            if (asAttributes)
            {
                _sources.Add(Parse(WriteAttributes(name, mesh)));
            }
            else
            {
                _files.Add(new NetworkFile(name + ".jnet", WriteFile(name, mesh)));
            }
        }
    }

    public static SyntaxTree Parse(string text) => CSharpSyntaxTree.ParseText(text, Options);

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
        bool hasCompiled = output.Emit(image).Success;
        if (!hasCompiled || diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            throw new InvalidOperationException("The project has errors.");
        }

        return image.ToArray();
    }

    private static MetadataReference[] FindReferences()
    {
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        string? runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        return [.. assemblies.Where(IsReferenced).Select(path => MetadataReference.CreateFromFile(path))];

        bool IsReferenced(string path) =>
            Path.GetFileName(path) == "JacksonDsl.dll" || Path.GetDirectoryName(path) == runtime;
    }

    /// <summary>
    /// A ring with a second route from each node: to a random one, with the parameter on every third; or, untangled,
    /// to the next but one, with the parameter on the last.
    /// </summary>
    private static List<MeshNode> DrawMesh(int nodes, bool isTangled)
    {
        var random = new Random(nodes);
        List<MeshNode> mesh = [];
        for (int node = 0; node < nodes; node++)
        {
            int skipped = isTangled ? random.Next(nodes - 2) : 0;
            bool hasParameter = isTangled ? node % 3 == 2 : node == nodes - 1;
            string share = hasParameter ? "retry" : "0.2";
            int next = (node + 1) % nodes;
            int other = (node + 2 + skipped) % nodes;
            mesh.Add(new MeshNode($"N{node}", Servers: 1 + node % 3, $"N{next}", $"N{other}", share));
        }

        return mesh;
    }

    private static string WriteFile(string name, List<MeshNode> mesh)
    {
        var text = new StringBuilder($"network {name}\nparam traffic = 1\nparam retry = 0.2\nsource -> N0: traffic\n");
        foreach (MeshNode node in mesh)
        {
            text.Append(Invariant($"node {node.Name}: time = 0.1, servers = {node.Servers}\n"));
            text.Append(Invariant($"{node.Name} -> {node.Next}: 0.7\n"));
            text.Append(Invariant($"{node.Name} -> {node.Other}: {node.OtherShare}\n"));
        }

        return text.ToString();
    }

    private static string WriteAttributes(string name, List<MeshNode> mesh)
    {
        var text = new StringBuilder("using JacksonDsl; ");
        text.Append("""[JacksonNetwork, NetworkParameter("traffic", 1), NetworkParameter("retry", 0.2)] """);
        text.Append(Invariant($$"""public partial class {{name}} { public enum Node { [Arrivals("traffic")]"""));
        foreach (MeshNode node in mesh)
        {
            text.Append(Invariant($"[Service(Time = 0.1, Servers = {node.Servers}), RouteTo({node.Next}, 0.7), "));
            text.Append(Invariant($"RouteTo({node.Other}, \"{node.OtherShare}\")] {node.Name},\n"));
        }

        return text.Append("} }").ToString();
    }

    /// <summary>The same parsed text as a new tree, which no cache has seen.</summary>
    private static SyntaxTree Copy(SyntaxTree tree) =>
        CSharpSyntaxTree.Create((CSharpSyntaxNode)tree.GetRoot(), Options);

    private sealed record MeshNode(string Name, int Servers, string Next, string Other, string OtherShare);

    private sealed class NetworkFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
