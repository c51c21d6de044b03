using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Methods;

public class ApproximateLossTests
{
    [Theory]
    [InlineData("loss/busy-signal")]
    [InlineData("loss/lossy-line")]
    [InlineData("loss/lossy-loop")]
    public void The_cases_are_within_a_tenth_in_loss_and_3_percent_in_the_rest(string name)
    {
        NetworkAnalysis analysis = Parsed.Network(Cases.Text(name)).Analyze();

        Assert.Equal(Approximation.Decomposition, analysis.Approximation);
        foreach (var (key, expected) in Cases.Json(name)["values"].AsObject())
        {
            string[] parts = key.Split('.');
            int node = parts.Length > 1 ? analysis.Network.IndexOf(parts[0]) : Subject.WholeNetwork;
            double actual = new Query(QueryKind.Figure, [new Subject(node, parts[^1])]).Answer(analysis, []);
            Close.Equal(
                Cases.Number(expected),
                actual,
                key.EndsWith("Probability", StringComparison.Ordinal) ? 0.1 : 0.03,
                key
            );
        }
    }

    [Theory]
    [InlineData(2, 1e-6, 1e-6)]
    [InlineData(3, 0.1, 0.03)]
    public void Small_networks_agree_with_their_Markov_chains(int count, double inLoss, double inJobs)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var chain = new LossyChain(count, seed);
            NetworkAnalysis analysis = chain.Network.Analyze();

            Close.Equal(chain.LossProbability, analysis.LossProbability, inLoss, $"loss of {seed}");
            for (int node = 0; node < count; node++)
            {
                Close.Equal(chain.MeanJobs(node), analysis[node].MeanJobs, inJobs, $"jobs of {seed}");
            }
        }
    }

    [Fact]
    public void Jobs_are_conserved()
    {
        foreach (string kind in LossyNetworks.Kinds)
        {
            for (int seed = 0; seed < 4; seed++)
            {
                NetworkAnalysis analysis = LossyNetworks.Build(kind, seed).Analyze();
                double lost = analysis.Nodes.Sum(node => node.ArrivalRate * node.LossProbability);

                Close.Equal(1, analysis.Throughput + lost);
                Close.Equal(lost, analysis.LossProbability);
                Assert.All(analysis.Nodes, node =>
                    Close.Equal(node.ArrivalRate * (1 - node.LossProbability), node.Throughput)
                );
            }
        }
    }

    [Theory]
    [InlineData("queueLimit = 1000000")]
    [InlineData("patience = 1e15")]
    public void A_huge_limit_or_patience_gives_the_Jackson_result(string key)
    {
        static NetworkAnalysis With(string key) =>
            Solve(
                $"node A: rate = 4{key}\nnode B: rate = 1.5, servers = 2{key}\nnode C: rate = 3\n"
                    + "source -> A: 1\nA -> B\nB -> A: 0.3\nB -> B: 0.1\nB -> C: 0.4\nC -> A: 0.2"
            );

        NetworkAnalysis jackson = With("");
        NetworkAnalysis huge = With($", {key}");

        Close.Equal(jackson.ResponseTime, huge.ResponseTime, 1e-8);
        for (int node = 0; node < 3; node++)
        {
            Close.Equal(jackson[node].MeanJobs, huge[node].MeanJobs, 1e-8);
            Close.Equal(jackson[node].WaitProbability, huge[node].WaitProbability, 1e-8);
            Close.Equal(jackson[node].Probability(2), huge[node].Probability(2), 1e-8);
            Close.Equal(jackson[node].WaitTimeQuantile(0.99), huge[node].WaitTimeQuantile(0.99), 1e-7);
        }
    }

    [Fact]
    public void A_general_server_with_a_huge_limit_gives_Pollaczek_Khinchine()
    {
        NetworkAnalysis analysis = Solve("node A: time = 1, scv = 4, queueLimit = 100000\nsource -> A: 0.8");

        Close.Equal(0.8 * (1 + 4) / (2 * 0.2), analysis[0].WaitTime);
    }

    [Fact]
    public void The_estimated_wait_with_patience_under_Poisson_arrivals_is_that_of_Erlang_A()
    {
        const string agents = "node B: time = 4, servers = 5, patience = 2\n";
        NodeMetrics exact = Solve(agents + "source -> B: 1.3")["B"];
        NodeMetrics behind = Solve(agents + "node A: rate = 9, queueLimit = 500\nsource -> A: 1.3\nA -> B")["B"];

        Close.Equal(exact.WaitTime, behind.WaitTime, 1e-5);
        Close.Equal(exact.WaitTimeCdf(0.5), behind.WaitTimeCdf(0.5), 1e-5);
    }

    [Fact]
    public void A_plain_node_is_overloaded_only_by_what_gets_through()
    {
        static NetworkAnalysis With(double rate) =>
            new NetworkBuilder()
                .AddNode("A", Station.WithRate(1).WithQueueLimit(0))
                .AddNode("B", Station.WithRate(rate))
                .AddSource("A", 1)
                .AddRoute("A", "B")
                .Build()
                .Analyze();

        Assert.True(With(0.501).IsStable);
        Assert.False(With(0.499)["B"].IsStable);
        Close.Equal(0.499, With(0.499).Throughput);
    }

    [Fact]
    public void Only_what_lies_before_every_loss_is_exact()
    {
        NetworkAnalysis line = Parsed.Network(Cases.Text("loss/lossy-line")).Analyze();
        NetworkAnalysis loop = Parsed.Network(Cases.Text("loss/lossy-loop")).Analyze();

        Assert.True(Query.For(LossFigures.OfNode, 0).IsExact(line));
        Assert.True(Query.For(NetworkFigures.Headroom).IsExact(line));
        Assert.False(Query.For(NodeFigures.Throughput, 1).IsExact(line));
        Assert.False(Query.For(NetworkFigures.Throughput).IsExact(line));
        Assert.False(Query.For(LossFigures.OfNode, 0).IsExact(loop));
        Assert.False(new Query(QueryKind.Quantile, [new Subject(1, Subject.WaitTime)]).IsExact(line));
    }

    [Fact]
    public void Classes_with_the_same_times_and_routes_change_nothing()
    {
        const string nodes = "node A: rate = 2, queueLimit = 2\nnode B: rate = 2, patience = 1\nA -> B\nB -> A: 0.3\n";
        NetworkAnalysis one = Solve(nodes + "source -> A: 1.5");
        NetworkAnalysis two = Solve("class X\nclass Y\n" + nodes + "source -> A[X]: 1\nsource -> A[Y]: 0.5");

        Close.Equal(one.LossProbability, two.LossProbability, 1e-8);
        Close.Equal(one["B"].MeanJobs, two["B"].MeanJobs, 1e-8);
    }

    [Fact]
    public void A_ring_of_a_thousand_nodes_settles()
    {
        var builder = new NetworkBuilder();
        for (int node = 0; node < 1_000; node++)
        {
            builder.AddNode($"N{node}", Station.WithRate(2).WithQueueLimit(3));
        }

        for (int node = 0; node < 1_000; node++)
        {
            builder.AddSource($"N{node}", 1).AddRoute($"N{node}", $"N{(node + 1) % 1_000}", 0.5);
        }

        NetworkAnalysis analysis = builder.Build().Analyze();

        Assert.InRange(analysis[0].LossProbability, 0.05, 0.25);
        Close.Equal(analysis[0].MeanJobs, analysis[617].MeanJobs, 1e-7);
    }

    [Fact]
    public void A_state_dependent_node_with_patience_is_refused_by_name()
    {
        Network network = new NetworkBuilder()
            .AddNode("A", Station.WithRates(1, 2).WithPatience(1))
            .AddNode("B", Station.WithRate(5))
            .AddSource("A", 1)
            .AddRoute("A", "B")
            .Build();

        Assert.Contains("'A'", Assert.Throws<NotSupportedException>(() => network.Analyze()).Message);
    }

    private static NetworkAnalysis Solve(string text) => Parsed.Network("network N\n" + text).Analyze();
}
