using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Tests.Architecture;

/// <summary>A name in one folder of a project that means something declared in another.</summary>
internal sealed record FolderUse(string From, string To, string Description);

/// <summary>Finds what a project's top folders use of each other, by binding every name.</summary>
internal static class FolderUses
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly CSharpParseOptions Options = new(
        LanguageVersion.Preview,
        preprocessorSymbols: ["NET", "NET8_0_OR_GREATER"]
    );

    /// <summary>The text of each source file, by its path within the project.</summary>
    public static Dictionary<string, string> ReadProject(string directory)
    {
        string root = Repository.PathOf(directory);
        Dictionary<string, string> files = [];
        foreach (string path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string relative = Path.GetRelativePath(root, path).Replace('\\', '/');
            if (FolderOf(relative) is not ("bin" or "obj"))
            {
                files.Add(relative, File.ReadAllText(path));
            }
        }

        return files;
    }

    /// <summary>A file outside any folder counts as a folder of its own.</summary>
    public static string FolderOf(string path) => path.Split('/')[0];

    /// <param name="files">The text of each source file, by its path.</param>
    /// <param name="layerOf">A partial type belongs to the lowest folder that has a part of it.</param>
    public static List<FolderUse> Find(Dictionary<string, string> files, Func<string, int> layerOf)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Value, Options, file.Key))];
        SyntaxTree usings = CSharpSyntaxTree.ParseText(ImplicitUsings, Options);
        var compilation = CSharpCompilation.Create("Layers", [usings, .. trees], FrameworkReferences());
        List<FolderUse> uses = [];
        foreach (SyntaxTree tree in trees)
        {
            SemanticModel model = compilation.GetSemanticModel(tree, ignoreAccessibility: true);
            string from = FolderOf(tree.FilePath);
            foreach (SimpleNameSyntax name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                SymbolInfo meaning = model.GetSymbolInfo(name);
                ISymbol? symbol = meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault();
                if (symbol is null or INamespaceSymbol)
                {
                    continue;
                }

                string? to = FoldersThatDeclare(symbol).MinBy(layerOf);
                if (to is not null && to != from)
                {
                    uses.Add(new FolderUse(from, to, $"{tree.FilePath} uses {symbol.Name} from {to}"));
                }
            }
        }

        return uses;
    }

    private static IEnumerable<string> FoldersThatDeclare(ISymbol symbol) =>
        symbol.OriginalDefinition.DeclaringSyntaxReferences.Select(part => FolderOf(part.SyntaxTree.FilePath));

    private static IEnumerable<MetadataReference> FrameworkReferences()
    {
        string framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] paths = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        return paths
            .Where(path => Path.GetDirectoryName(path) == framework)
            .Select(path => MetadataReference.CreateFromFile(path));
    }
}
