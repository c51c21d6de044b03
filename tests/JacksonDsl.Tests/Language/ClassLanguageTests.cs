using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Definitions;

namespace JacksonDsl.Tests.Language;

/// <summary>In these texts, a semicolon ends a line.</summary>
public class ClassLanguageTests
{
    private const string Open =
        "network N;class A;class B;node X: rate = 9;node Y: rate = 9;source -> X[A]: 1;source -> Y[B]: 1;";
    private const string Closed = "closed network N;node X: rate = 9;node Y: rate = 9;";

    [Theory]
    [InlineData(Open + "X[C] -> Y -> X", "JNET0101", "There is no class 'C'")]
    [InlineData(Open + "X -> B", "JNET0101", "'B' is a class")]
    [InlineData(Open + "source -> Y: 1", "JNET0101", "as in 'Y[A]'")]
    [InlineData(Open + "class x", "JNET0102", "share one set of names")]
    [InlineData(Open + "X[A] -> Y: 0.1;X[A] -> Y[A]: 0.1", "JNET0102", "from 'X[A]' to 'Y[A]'")]
    [InlineData(Open + "node X[A]: scv = 1;node X[A]: rate = 9", "JNET0102", "'X[A]' is declared twice")]
    [InlineData(Open + "node X[A]: servers = 2", "JNET0105", "the same for all classes")]
    [InlineData(Open + "node X[A]: time = -1", "JNET0103", "of 'X[A]'")]
    [InlineData(Open + "node Z: rates = [9];node Z[A]: time = 1;X -> Z", "JNET0105", "state-dependent")]
    [InlineData(Open + "node Z;node Z[A]: rate = 9;X -> Z;Y -> Z", "JNET0105", "how fast it serves 'B'")]
    [InlineData(Open + "node Z: rate = 9, discipline = lifo;X -> Z", "JNET0103", "It may be 'sharing'")]
    [InlineData(Open + "X -> Y;Y -> X: 20", "JNET0202", "visits = 20")]
    [InlineData(Open + "Y[B] -> X: 0.7;Y[B] -> Y: 0.7", "JNET0201", "from 'Y[B]'")]
    [InlineData(Open + "X[A] -> Y -> X", "JNET0204", "'X[A]' and 'Y[A]'")]
    [InlineData(Open + "class C", "JNET0206", "class 'C'")]
    [InlineData(Open + "Y[A] -> X: 0.5", "JNET0206", "never taken")]
    [InlineData(Open + "node X[A]: time = 2", "JNET0301", "3 servers")]
    [InlineData(Open + "population = 3", "JNET0209", "a key of one of them")]
    [InlineData(Open + "class C: population = 1;X[C] -> X;X[A] -> X[C]", "JNET0209", "open or closed together")]
    [InlineData(Open + "node X[A]: visits = 2", "JNET0210", "visits and a source")]
    [InlineData(Open + "class C;X -> Y[C];require C.responseTime < 1", "JNET0402", "neither a source nor")]
    [InlineData(Open + "require Y[A].waitTime < 1", "JNET0402", "No job of 'A' comes to 'Y'")]
    [InlineData(Open + "require A.utilization < 1", "JNET0101", "The class 'A' has no result")]
    [InlineData(Open + "X -> exit[A]", "JNET0001", "'exit' has no class")]
    [InlineData(Closed + "class A;X -> Y -> X", "JNET0209", "Give a class a population")]
    [InlineData(Closed + "class A: population = 2;X -> Y;Y -> X: 0.5", "JNET0209", "from 'Y[A]'")]
    [InlineData(Closed + "class A: population = 0.5;X -> Y -> X", "JNET0103", "population of 'A'")]
    [InlineData(Closed + "class A: population = 2;X -> Y -> Y", "JNET0209", "to 'Y[A]' and come back")]
    [InlineData(
        Closed + "class A: population = 2;class B: population = 1;X[A] -> Y[B] -> X[A]",
        "JNET0209",
        "same jobs"
    )]
    [InlineData(
        Closed + "class A: population = 2;node Z: time = 1, servers = infinite;X -> Y -> Z -> X",
        "JNET0209",
        "reference = Z"
    )]
    [InlineData("network N;class A: population = 1;node X: rate = 1;X -> X", "JNET0205", "Declare it 'closed'")]
    [InlineData(
        "network N;arrivals = 1;node X: rate = 9, visits = 2;X -> X: 0.5",
        "JNET0210",
        "both visits and routes"
    )]
    [InlineData("network N;arrivals = 1;node X: rate = 9", "JNET0210", "visits no node")]
    [InlineData("network N;node X: rate = 9, visits = 2", "JNET0205", "no jobs to make them")]
    [InlineData("network N;arrivals = 1;node X: rate = 9, visits = -2", "JNET0103", "The visits to 'X'")]
    [InlineData(
        Closed
            + "class A: population = 2;class B: population = 1;node X[B]: rate = 4;X -> Y -> X;require throughput > 0",
        "JNET0405",
        "'X' serves in order of arrival, and takes 111.111111111ms for 'A' but 250ms for 'B'"
    )]
    public void One_mistake_gives_one_diagnostic_that_names_the_class(string text, string id, string words)
    {
        NetworkDiagnostic diagnostic = Assert.Single(Check(text));
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(words, diagnostic.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("network N;node class: rate = 2;node arrivals: rate = 2;source -> class: 1;class -> arrivals")]
    [InlineData(
        "network N;param arrivals = 1;node visits: rate = 2;source -> visits: arrivals;"
            + "require probability(;arrivals = visits.jobs) < 1"
    )]
    [InlineData("network N;class node;node class: rate = 2;source -> class[node]: 1;class[node] -> exit")]
    [InlineData(Closed + "class A: population = 2,;reference = Y;X -> Y -> X")]
    public void New_words_yield_to_names(string text) => Assert.Empty(Check(text));

    [Fact]
    public void Own_routes_replace_the_plain_row_and_a_chain_keeps_its_class()
    {
        // A: X, Y as B, X as B. B: Y, X. A plain row with two ways to the same pair adds them up.
        NetworkAnalysis analysis = Parsed
            .Network(Lines(Open + "X[A] -> Y[B] -> X;X -> X: 0.25;X -> X[B]: 0.25"))
            .Analyze();

        Close.Equal(1, analysis.OfClass("A")["X"].Throughput);
        Close.Equal(4, analysis.OfClass("B")["X"].Throughput);
        Assert.Equal(0, analysis.OfClass("A")["Y"].Visits);
        Close.Equal(3.0 / 4 + 1.0 / 7, analysis.OfClass("A").ResponseTime);
        Close.Equal(2.0 / 4 + 1.0 / 7, analysis.OfClass("B").ResponseTime);
    }

    [Fact]
    public void Past_a_limit_there_is_one_error()
    {
        static string Many(int count, Func<int, string> line) =>
            string.Join(';', Enumerable.Range(0, count).Select(line));
        static string Classes(int count) => Many(count, index => $"class C{index};source -> N0[C{index}]: 0.001");
        string line =
            Many(1_001, node => $"node N{node}: rate = 9") + ";" + Many(1_000, node => $"N{node} -> N{node + 1}");

        Assert.Contains("200 classes", Assert.Single(Check($"network N;node N0: rate = 9;{Classes(300)}")).Message);
        Assert.Contains("200,000 pairs", Assert.Single(Check($"network N;{line};{Classes(200)}")).Message);
    }

    [Fact]
    public void Only_a_network_that_needs_it_has_the_newer_definition_text()
    {
        Assert.StartsWith("definition 1\n", DefinitionWriter.Write(Parsed.Definition(Cases.Text("open/checkout"))));
        foreach (string name in Cases.Names("classes"))
        {
            string text = DefinitionWriter.Write(Parsed.Definition(Cases.Text(name)));
            Assert.StartsWith("definition 2\n", text);
            Assert.Equal(text, DefinitionWriter.Write(DefinitionReader.Read(text)));
        }
    }

    [Fact]
    public void No_damage_to_a_file_with_classes_makes_the_compiler_throw()
    {
        var random = new Random(14);
        string[] texts = [.. Cases.Names("classes").Where(name => name != "classes/big-pools").Select(Cases.Text)];
        int withErrors = 0;
        for (int round = 0; round < 1_500; round++)
        {
            string text = texts[random.Next(texts.Length)];
            int start = random.Next(text.Length - 40);
            string pasted = round % 2 == 0 ? "" : text.Substring(random.Next(text.Length - 40), random.Next(40));
            withErrors += Check(text.Remove(start, random.Next(40)).Insert(start, pasted)).Count > 0 ? 1 : 0;
        }

        Assert.InRange(withErrors, 500, 1_499);
    }

    private static string Lines(string text) => text.Replace(';', '\n');

    private static IReadOnlyList<NetworkDiagnostic> Check(string text)
    {
        Compilation compilation = Parsed.Compile(Lines(text));
        return compilation.Check(compilation.Bound.Definition.Defaults).Diagnostics.InSourceOrder();
    }
}
