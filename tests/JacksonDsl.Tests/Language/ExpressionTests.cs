using System.Text;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Tests.Language;

public class ExpressionTests
{
    private const string Clean = """
        network N
        param load = 2/s
        node Büro: time = 100000us * 2, servers = 3 - 1
        source -> Büro: load
        Büro -> Büro: 0.5

        """;

    [Theory]
    [InlineData("1/3", 1.0 / 3)]
    [InlineData("6 + -2^2", 2)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("8 - 2 - 1", 5)]
    [InlineData("8 / 2 / 2", 2)]
    [InlineData(".5 + 1e-1 + 10_000 + 80%", 10_001.4)]
    [InlineData("min(4, 2, 3) * MAX(1,5) + sqrt(9) + log(exp(2)) + ceil(1.2) + floor(1.8)", 18)]
    [InlineData("ceil(0.07 * 100)", 7)]
    [InlineData("1/20ms", 50)]
    [InlineData("120 per min", 2)]
    [InlineData("7200 / Hours", 2)]
    [InlineData("1 / (1 min + 40 sec)", 0.01)]
    [InlineData("10/min(5, 20)", 2)]
    [InlineData("sqrt(4/s * 9/s)", 6)]
    [InlineData("(1 +\n 2)", 3)]
    [InlineData("two / four + later", 3.5)]
    [InlineData("-(two - four) * (four - (two - 1))", 6)]
    public void An_expression_has_its_value(string expression, double expected)
    {
        string text = $"""
            network N
            unit s
            param two = 2, whole
            param four = 4, whole
            node A: rate = 1e9
            source -> A: {expression}
            let later = two + 1
            """;
        Close.Equal(expected, GeneratedClass.Of(text).Analyze().Throughput, 1e-15);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", ";\n")]
    [InlineData("\n", " // caf\uFFFD\n")]
    [InlineData(" ", "\t")]
    [InlineData(" ", "\u00A0")]
    [InlineData("->", "→")]
    [InlineData("3 - 1", "3 − 1")]
    [InlineData("*", "×")]
    [InlineData("us", "µs")]
    [InlineData("us", " μs")]
    [InlineData("-> Büro", "-> BU\u0308RO")]
    [InlineData("network", "\uFEFFNETWORK")]
    [InlineData(", servers", ",\n  # why\n  Servers")]
    public void Text_as_people_save_it_reads_the_same(string clean, string saved)
    {
        Project project = Project.Of(Clean.Replace(clean, saved, StringComparison.Ordinal));
        Assert.Empty(project.Reported);
        Close.Equal(2 * 0.2 / (1 - 0.4 * 0.4), project.LoadNetwork().Analyze().ResponseTime);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void Bytes_decode_to_the_text(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        Assert.Equal(Clean, Compiler.Text.Decoder.Decode([.. encoding.Preamble, .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Utf16_without_a_mark_is_read_as_the_compiler_hands_it_over(string name)
    {
        byte[] bytes = Encoding.GetEncoding(name).GetBytes("# café → 登记台\n" + Clean.Replace('ü', 'u'));
        Assert.Empty(Project.Of(Encoding.UTF8.GetString(bytes)).Reported);
        Assert.StartsWith("# café", Compiler.Text.Decoder.Decode(bytes), StringComparison.Ordinal);
    }

    [Fact]
    public void Lines_are_counted_alike_for_every_line_ending() =>
        Assert.Equal((3, 1), new SourceText("a\rb\r\nc\nde").Locate(8));
}
