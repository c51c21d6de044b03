using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;

namespace JacksonDsl.Tests.Language;

public class FixTests
{
    private const string Valid = """
        network N
        unit s
        node Web: rate = 9
        node Disk: rate = 9
        source -> Web: 1
        source -> Disk: 1

        """;

    private const string Feed = "\nsource -> C: 5";

    [Theory]
    [InlineData("nod C: rate = 9" + Feed, "node C: rate = 9" + Feed)]
    [InlineData("Web -> Dsik", "Web -> Disk")]
    [InlineData("let share = 0.5\nWeb -> Disk: shaer", "let share = 0.5\nWeb -> Disk: share")]
    [InlineData("node C: rat = 9" + Feed, "node C: rate = 9" + Feed)]
    [InlineData("let x = sqtr(4)", "let x = sqrt(4)")]
    [InlineData("require Web.utilisation < 1", "require Web.utilization < 1")]
    [InlineData("Web -> Disk: (80)", "Web -> Disk: (80%)")]
    [InlineData("Web -> Web: 0.5\nWeb -> Disk: (0.7)", "Web -> Web: 0.5\nWeb -> Disk: rest")]
    [InlineData("Web -> exit: 0.1\nWeb -> Disk: 0.5", "Web -> exit: rest\nWeb -> Disk: 0.5")]
    [InlineData("Web -> Web: 0.333\nWeb -> Disk: 0.666", "Web -> Web: 0.333\nWeb -> Disk: rest")]
    [InlineData("node C: rate = 20ms" + Feed, "node C: time = 20ms" + Feed)]
    [InlineData("node C: time = 50/s" + Feed, "node C: rate = 50/s" + Feed)]
    [InlineData("node C: rate = 9 servers = 2" + Feed, "node C: rate = 9, servers = 2" + Feed)]
    [InlineData("param n = 2 whole\nWeb -> Disk: 1 / n", "param n = 2, whole\nWeb -> Disk: 1 / n")]
    [InlineData("node C: rate = 9" + Feed + " scv = 2", "node C: rate = 9" + Feed + ", scv = 2")]
    [InlineData("node C: rate = (2) # slow" + Feed, "node C: rate = (2), servers = 3 # slow" + Feed)]
    [InlineData("node C: servers = 2, rate = 1" + Feed, "node C: servers = 6, rate = 1" + Feed)]
    [InlineData(
        "param n = 2\nnode C: rate = 1, servers = n" + Feed,
        "param n = 6\nnode C: rate = 1, servers = n" + Feed
    )]
    [InlineData("  param spare = 1", "  # disable-next-line JNET0107\n  param spare = 1")]
    public void The_fix_of_a_lone_mistake_gives_a_clean_file(string mistaken, string corrected)
    {
        NetworkDiagnostic diagnostic = Assert.Single(Check(Valid + mistaken));

        Assert.Equal(Valid + corrected, diagnostic.Fixes[0].Edit.Apply());
        Assert.Empty(Check(Valid + corrected));
    }

    [Theory]
    [InlineData("Web -> Nowhere")]
    [InlineData("Web -> Disk: 1.5")]
    [InlineData("param p = 80\nWeb -> Disk: p")]
    [InlineData("param p = 0.7\nWeb -> Web: 0.5\nWeb -> Disk: p")]
    [InlineData("node C: rate = jobs * 1ms, upTo = 3" + Feed)]
    [InlineData("node C: rates = [1, 2]" + Feed)]
    [InlineData("param n = 2\nnode C: rate = 1, servers = n\nsource -> C: 2 * n")]
    public void An_uncertain_remedy_is_not_offered(string mistaken) =>
        Assert.All(Assert.Single(Check(Valid + mistaken)).Fixes, fix => Assert.True(Silences(fix)));

    [Fact]
    public void A_silencing_comment_ends_its_line_as_the_file_does()
    {
        string text = (Valid + "node C: rate = 1,\n  scv = 2").ReplaceLineEndings("\r\n");
        Assert.EndsWith(
            "\r\n# disable-next-line JNET0206\r\nnode C: rate = 1,\r\n  scv = 2",
            Check(text).Single().Fixes.Single().Edit.Apply(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void In_any_file_a_fix_removes_its_diagnostic()
    {
        IEnumerable<string> marked = Cases.Names("invalid", "open").Select(Cases.Text);
        int applied = 0;
        foreach (string text in marked.Concat(DamagedFiles.Generate(1_000, seed: 4)))
        {
            IReadOnlyList<NetworkDiagnostic> before = Check(text);
            foreach (NetworkDiagnostic diagnostic in before.Take(5))
            {
                foreach (Fix fix in diagnostic.Fixes)
                {
                    string corrected = fix.Edit.Apply();
                    Assert.True(Count(Check(corrected), diagnostic) < Count(before, diagnostic), corrected);
                    applied++;
                }
            }
        }

        Assert.InRange(applied, 100, int.MaxValue);
    }

    private static bool Silences(Fix fix) => fix.Edit.NewText.StartsWith('#');

    private static int Count(IEnumerable<NetworkDiagnostic> diagnostics, NetworkDiagnostic like) =>
        diagnostics.Count(diagnostic => diagnostic.Message == like.Message);

    private static IReadOnlyList<NetworkDiagnostic> Check(string text)
    {
        Compilation compilation = Parsed.Compile(text);
        return compilation.Check(compilation.Bound.Definition.Defaults).Diagnostics.InSourceOrder();
    }
}
