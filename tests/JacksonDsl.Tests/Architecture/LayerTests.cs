namespace JacksonDsl.Tests.Architecture;

public class LayerTests
{
    /// <summary>Lowest first. Folders of one layer do not use each other.</summary>
    private static readonly string[][] Library =
    [
        ["Attributes", "Formatting"],
        ["Numerics"],
        ["Model"],
        ["Methods"],
        ["Queries"],
        ["Definitions"],
        ["Planning", "Sensitivity", "Simulation"],
        ["Runtime"],
    ];

    private static readonly string[][] Compiler =
    [
        ["EquatableArray.cs", "Text", "Naming"],
        ["Diagnostics"],
        ["Syntax"],
        ["Binding"],
        ["Checks", "Lowering"],
        ["Emit"],
        ["NetworkCompiler.cs"],
        ["Compilation.cs"],
    ];

    [Fact]
    public void Each_folder_of_the_library_uses_only_those_below_it() =>
        Assert.Empty(FindBreaches(FolderUses.ReadProject("src/JacksonDsl"), Library));

    [Fact]
    public void Each_folder_of_the_compiler_uses_only_those_below_it() =>
        Assert.Empty(FindBreaches(FolderUses.ReadProject("src/JacksonDsl.Compiler"), Compiler));

    [Fact]
    public void A_use_of_the_upper_part_of_a_partial_type_is_found()
    {
        Dictionary<string, string> files = new()
        {
            ["Low/Thing.cs"] = "partial class Thing { int Size => Twice(); }",
            ["High/Thing.cs"] = "partial class Thing { int Twice() => 2 * new Thing().Size; }",
        };

        Assert.Equal(
            ["Low/Thing.cs uses Twice from High"],
            FindBreaches(
                files,
                [
                    ["Low"],
                    ["High"],
                ]
            )
        );
    }

    private static string[] FindBreaches(Dictionary<string, string> files, string[][] layers)
    {
        int LayerOf(string folder) => Array.FindIndex(layers, layer => layer.Contains(folder));

        IEnumerable<string> folders = files.Keys.Select(FolderUses.FolderOf).Distinct();
        Assert.Equal(layers.SelectMany(layer => layer).Order(), folders.Order());

        List<FolderUse> uses = FolderUses.Find(files, LayerOf);
        Assert.NotEmpty(uses);
        IEnumerable<FolderUse> breaches = uses.Where(use => LayerOf(use.To) >= LayerOf(use.From));
        return [.. breaches.Select(use => use.Description).Distinct()];
    }
}
