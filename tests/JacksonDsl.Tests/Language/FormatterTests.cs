using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Tests.Language;

public class FormatterTests
{
    private const string Header = "network N\n";

    [Theory]
    [InlineData("param  a=120 / s ,whole,choose = 1 .. 64 ;;", "param a = 120/s, whole, choose = 1..64")]
    [InlineData("let a=1-b*20 ms+80 %-1", "let a = 1 - b * 20ms + 80% - 1")]
    [InlineData("let a= - 2 ^ - 2- - b", "let a = -2^-2 - -b")]
    [InlineData("let a=1 / 3+100 / 30 min+b/2+1/b", "let a = 1/3 + 100/30min + b / 2 + 1 / b")]
    [InlineData("let a=b/2/3+b^2/3+b^-2/3", "let a = b / 2 / 3 + b^2 / 3 + b^-2 / 3")]
    [InlineData("let a=10/min (1,b)+10/S . visits", "let a = 10 / min(1, b) + 10 / S.visits")]
    [InlineData("let a=100per 30 min+150seconds+5 µs", "let a = 100 per 30min + 150 seconds + 5µs")]
    [InlineData("param a=1,choose=1.  ..2", "param a = 1, choose = 1. .. 2")]
    [InlineData("param a=1,choose=0...5", "param a = 1, choose = 0 .. .5")]
    [InlineData("node A :rates=[ 1,200,]", "node A: rates = [1, 200,]")]
    [InlineData("node A :  ", "node A:")]
    [InlineData("require(a)<=-1", "require (a) <= -1")]
    [InlineData("MINIMIZE-a×1_0", "MINIMIZE -a × 1_0")]
    [InlineData("\tA→B->\u00A0C\u200B", "A → B -> C")]
    [InlineData("source->A :1e-3,scv=2//why \t", "source -> A: 1e-3, scv = 2   //why")]
    public void Tokens_are_spaced(string written, string expected) => AssertFormats(written + "\n", expected + "\n");

    [Theory]
    [InlineData("class Report :population=2,reference=Idle", "class Report: population = 2, reference = Idle")]
    [InlineData("node Cpu:time=5ms\nnode Cpu [Buy]:time=3ms", "node Cpu:      time = 5ms\nnode Cpu[Buy]: time = 3ms")]
    [InlineData("Disk [ Buy ]->Cpu [Receipt]:90 %", "Disk[Buy] -> Cpu[Receipt]: 90%")]
    [InlineData("require Cpu [Browse] . utilization<50%", "require Cpu[Browse].utilization < 50%")]
    [InlineData("A->shortest (B,C):15%,cancel", "A -> shortest(B, C): 15%, cancel")]
    public void Spacing_does_not_depend_on_the_parser(string written, string expected)
    {
        SyntaxTree tree = Parsed.Compile(written).Tree;
        Assert.Equal(expected + "\n", LayoutWriter.Write(LayoutReader.Read(tree), tree.Source));
    }

    [Fact]
    public void Neighbouring_nodes_and_comments_are_aligned() =>
        AssertFormats(
            """

            node A: rate = 1 # One.
              # Wide letters.
            NODE 登记台: rate = 2 # Two.
            node Longer
            node -> A:   1
            node B:      rate = 3

            node Elsewhere:   rate = 4        # Four.

            """,
            """

            node A:      rate = 1   # One.
            # Wide letters.
            NODE 登记台: rate = 2   # Two.
            node Longer
            node -> A: 1
            node B: rate = 3

            node Elsewhere: rate = 4   # Four.

            """
        );

    [Fact]
    public void A_very_long_name_does_not_move_its_neighbours()
    {
        string name = new('x', 90);
        string text = $"node A: rate = 1   # One.\nnode {name}: rate = 2   # Two.\n";
        AssertFormats(text, text);
    }

    [Fact]
    public void A_continued_statement_keeps_its_breaks() =>
        AssertFormats(
            "node A: scv = 1,\n# Why.\nrates = [\n1,\n\t2\n]\nlet a = max(1,\n          2\n  )\n",
            "node A: scv = 1,\n    # Why.\n    rates = [\n        1,\n        2\n    ]\nlet a = max(1,\n    2\n)\n"
        );

    [Theory]
    [InlineData("\n \nnetwork N\n\n\n\n# Apart.\n;\nunit s\n\n\n", "network N\n\n# Apart.\n\nunit s\n")]
    [InlineData("\uFEFF network N\r\n\r\nunit  s\r# End.", "\uFEFFnetwork N\r\n\r\nunit s\r# End.\r\n")]
    [InlineData("# Apart.\r \nnetwork N\n", "# Apart.\r\rnetwork N\n")]
    public void Blank_lines_and_line_ends_keep_their_meaning(string written, string expected) =>
        Assert.Equal(expected, Format(written));

    [Theory]
    [InlineData("")]
    [InlineData("node A: rate = 1")]
    [InlineData(Header + "let a = 2,5")]
    [InlineData(Header + "let a = [1,200, 2,400]")]
    [InlineData(Header + "let a = 2 e5")]
    [InlineData(Header + "let a = 1 / / 2")]
    [InlineData(Header + "A - > B")]
    [InlineData(Header + "let a = (1))")]
    public void A_file_with_syntax_errors_is_not_formatted(string text) => Assert.Null(Format(text));

    [Fact]
    public void The_samples_and_the_manual_are_formatted()
    {
        string[] samples = Directory.GetFiles(Repository.PathOf("samples"), "*.jnet", SearchOption.AllDirectories);
        List<string> texts = [.. samples.Select(File.ReadAllText)];
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        foreach (string page in pages)
        {
            MatchCollection blocks = Regex.Matches(File.ReadAllText(page), "(?s)```jnet\n(.*?)```");
            texts.AddRange(blocks.Select(block => block.Groups[1].Value));
        }

        Assert.True(texts.Count > samples.Length);
        Assert.All(texts, text => Assert.Equal(text, Format(text)));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_hundred_thousand_nodes_do_not_take_quadratic_time()
    {
        string text = LargeNetworks.Line(100_000);
        Assert.NotNull(await Task.Run(() => Format(text)).WaitAsync(TimeSpan.FromSeconds(30)));
    }

    private static string Format(string text) => Formatter.Format(Parsed.Compile(text).Tree);

    private static void AssertFormats(string written, string expected) =>
        Assert.Equal(Header + expected, Format(Header + written));
}
