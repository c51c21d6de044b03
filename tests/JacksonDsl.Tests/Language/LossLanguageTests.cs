using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Definitions;

namespace JacksonDsl.Tests.Language;

/// <summary>In these texts, a semicolon ends a line.</summary>
public class LossLanguageTests
{
    private const string Open = "network N;node X: rate = 9;node Y: rate = 9;source -> X: 1;source -> Y: 1;";
    private const string Extra = Open + "X -> Z;node Z: rate = 9, ";
    private const string Closed = "closed network N;population = 3;X -> Y -> X;node X: rate = 9;node Y: rate = 9, ";

    private const string Everything = """
        network N
        unit s
        node A: rate = 9, queueLimit = 3, whenFull = block
        node B: rate = 9, patience = 2
        node C: rates = [5, 9], concurrency = 2
        source -> roundRobin(A, B): 2
        source -> B: 0.5, cancel
        A -> shortest(B, C): 50%
        A -> B: 10%, cancel
        """;

    [Theory]
    [InlineData(Extra + "capacity = 3", "JNET0101", "'queueLimit'")]
    [InlineData(Extra + "buffer = 3", "JNET0101", "'queueLimit'")]
    [InlineData(Extra + "queue = 3", "JNET0101", "'queueLimit'")]
    [InlineData(Extra + "timeout = 3", "JNET0101", "'patience'")]
    [InlineData(Extra + "abandon = 3", "JNET0101", "'patience'")]
    [InlineData(Extra + "queueLimit = 1.5", "JNET0103", "whole number")]
    [InlineData(Extra + "queueLimit = -1", "JNET0103", "whole number")]
    [InlineData(Extra + "queueLimit = 1e10", "JNET0003", "whole number")]
    [InlineData(Extra + "queueLimit = 1, servers = infinite", "JNET0105", "no job waits")]
    [InlineData(Extra + "whenFull = block", "JNET0105", "never full")]
    [InlineData(Extra + "queueLimit = 1, whenFull = wait", "JNET0103", "'drop' or 'block'")]
    [InlineData(Extra + "patience = 0", "JNET0103", "queueLimit = 0")]
    [InlineData(Extra + "patience = 1, discipline = sharing", "JNET0105", "none gives up")]
    [InlineData(Extra + "concurrency = 2", "JNET0105", "write 'servers'")]
    [InlineData(Closed + "queueLimit = 1", "JNET0209", "whenFull = block")]
    [InlineData(Closed + "patience = 1", "JNET0209", "fixed population")]
    [InlineData(Open + "X -> fastest(X, Y)", "JNET0001", "no balancer 'fastest'")]
    [InlineData(Open + "X -> shortest(Y, y)", "JNET0001", "each named once")]
    [InlineData(Open + "X -> shortest(X, Y) -> Y", "JNET0001", "one arrow")]
    [InlineData(Open + "W -> shortest(X, Y)", "JNET0101", "no node 'W'")]
    [InlineData(Open + "X -> shortest(X, Y): p", "JNET0101", "'p'")]
    [InlineData(Open + "X -> shortest(X, Y): 20", "JNET0202", "write 20%")]
    [InlineData(Open + "X -> shortest(X, Y);Y -> X", "JNET0204", "never leave")]
    [InlineData(Open + "X -> shortest(X, Y): 0.5, cancel", "JNET0001", "A signal goes to one node")]
    [InlineData(Open + "X -> Y: 0.7;X -> Y: 0.7, cancel", "JNET0201", "cancel 0.7")]
    [InlineData(Open + "source -> X: -1, cancel", "JNET0103", "rate of signals")]
    [InlineData(Open + "X -> Y: 1 / (1 + Y.jobs)", "JNET0208", "shortest(B, C)")]
    [InlineData(Open + "X -> shortest(X, Y): 0.5;require responseTime < 1", "JNET0405", "'jnet simulate'")]
    public void One_mistake_gives_one_diagnostic(string text, string id, string words)
    {
        NetworkDiagnostic diagnostic = Assert.Single(Check(text));
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(words, diagnostic.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Open + "node shortest: rate = 9;node cancel: rate = 9;X -> shortest -> cancel")]
    [InlineData(Open + "param lossProbability = 2;require lossProbability > 1;require network.lossProbability < 1")]
    [InlineData(Open + "param cancel = 0.5;X -> Y: cancel;X -> Y: cancel, cancel")]
    [InlineData(Open + "X -> Y: 0.2;X -> roundRobin(X, Y): rest")]
    [InlineData(Closed + "queueLimit = 1, whenFull = block")]
    [InlineData(Extra + "queueLimit = infinite, patience = infinite")]
    public void These_are_valid(string text) => Assert.Empty(Check(text));

    [Fact]
    public void A_file_attributes_a_builder_and_the_definition_text_give_the_same_network()
    {
        const string Attributes = """
            [JacksonNetwork(Unit = "s")]
            public static partial class N
            {
                public enum Node
                {
                    [Service(Rate = 9, QueueLimit = 3, WhenFull = "block"), Arrivals(2, To = "roundRobin(A, B)")]
                    [RouteTo("shortest(B, C)", 0.5), RouteTo(B, 0.1, Cancel = true)]
                    A,
                    [Service(Rate = 9, Patience = 2), Arrivals(0.5, Cancel = true)] B,
                    [Service(Rates = "[5, 9]", Concurrency = 2)] C,
                }

                public static Network Probe() => Model();
            }
            """;
        NetworkDefinition read = DefinitionReader.Read(DefinitionWriter.Write(Parsed.Definition(Everything)));
        Network[] networks =
        [
            Parsed.Network(Everything),
            read.Instantiate([]).Network,
            (Network)Project.OfSource(Attributes).Load().GetType("N").GetMethod("Probe").Invoke(null, []),
            new NetworkBuilder("N")
                .AddNode("A", Station.WithRate(9).WithQueueLimit(3, blocks: true))
                .AddNode("B", Station.WithRate(9).WithPatience(2))
                .AddNode("C", Station.WithRates(5, 9).WithConcurrency(2))
                .AddBalancedSource(Balancing.RoundRobin, ["A", "B"], 2)
                .AddSignalSource("B", 0.5)
                .AddBalancedRoute("A", Balancing.Shortest, ["B", "C"], 0.5)
                .AddSignal("A", "B", 0.1)
                .Build(),
        ];

        Assert.All(networks, network =>
        {
            var links = network.Topology.Classes.Links;
            Assert.Equal([0.25, 0.25, 0.1], network.Routing.Probabilities);
            Assert.Equal([0.5, 1, 1], network.Routing.Exits);
            Assert.Equal([1, 1], network.Values.SourceRates);
            Assert.Equal([0.5], network.Values.Classes.SignalRates);
            Assert.Equal([null, null, 1], links.SignalTargets);
            Assert.Equal([Balancing.Shortest, Balancing.RoundRobin], links.Balancers.Select(each => each.Rule));
            Assert.Equal(new() { Limit = 3, Blocks = true }, network.Stations[0].Room);
            Assert.Equal(2, network.Stations[1].Room.Patience);
            Assert.Equal(2, network.Stations[2].Places);
        });
    }

    private static IReadOnlyList<NetworkDiagnostic> Check(string text)
    {
        Compilation compilation = Parsed.Compile(text.Replace(';', '\n'));
        return compilation.Check(compilation.Bound.Definition.Defaults).Diagnostics.InSourceOrder();
    }
}
