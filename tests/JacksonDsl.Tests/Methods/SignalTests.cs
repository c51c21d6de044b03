using System.Text.Json.Nodes;
using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using static System.FormattableString;

namespace JacksonDsl.Tests.Methods;

public class SignalTests
{
    private const string Lone = "network N\nnode A: rate = 1\nsource -> A: 1.2\nsource -> A: 0.8, cancel\n";

    [Fact]
    public void The_shared_case_has_its_known_figures()
    {
        JsonObject known = Cases.Json("loss/signals")["values"].AsObject();
        string requirements = string.Concat(known.Select(pair => $"\nrequire {pair.Key} > 0"));
        NetworkDefinition definition = Parsed.Definition(Cases.Text("loss/signals") + requirements);
        NetworkAnalysis analysis = definition.Instantiate([]).Network.Analyze();

        Assert.True(analysis.IsExact);
        foreach (Measure measure in definition.Requirements.Select(requirement => requirement.Value))
        {
            Close.Equal((double)known[measure.Text], measure.Evaluate([], analysis), 1e-9, measure.Text);
            Assert.True(measure.IsExact(analysis));
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(4, 2)]
    [InlineData(5, 3)]
    public void A_random_network_agrees_with_its_Markov_chain(int seed, int servers)
    {
        var chain = new SignalChain(new Random(seed), servers);
        NetworkAnalysis analysis = Parsed.Network(chain.Text()).Analyze();

        Close.Equal(chain.Probability(2, 1), analysis.Probability(2, 1));
        for (int node = 0; node < 2; node++)
        {
            double arrivals = chain.Throughput(node) + chain.CancelRate(node);
            Close.Equal(chain.MeanJobs(node), analysis[node].MeanJobs);
            Close.Equal(chain.Throughput(node), analysis[node].Throughput);
            Close.Equal(arrivals, analysis[node].ArrivalRate);
            Close.Equal(chain.CancelRate(node) / arrivals, analysis[node].LossProbability);
        }
    }

    [Fact]
    public void A_lone_node_is_stable_above_its_rate_and_has_the_times_of_a_followed_job()
    {
        Network network = Parsed.Network(Lone);
        NetworkAnalysis analysis = network.Analyze();

        Assert.Empty(network.GetWarnings());
        Close.Equal(2, analysis.MeanJobs);
        Close.Equal(FollowedTime(countsService: true), analysis.ResponseTime, 1e-7);
        Close.Equal(FollowedTime(countsService: false), analysis[0].WaitTime, 1e-7);
        foreach (Figure figure in (Figure[])[NodeFigures.ResponseTime, NodeFigures.WaitTime])
        {
            var query = Query.For(figure, node: 0);
            Interval range = ErrorRange.Of(query, analysis);
            Assert.False(query.IsExact(analysis));
            Assert.InRange(query.Answer(analysis, []), range.Low, range.High);
        }
    }

    [Theory]
    [InlineData("responseTime < 2.9", "JNET0403")]
    [InlineData("responseTime < 3.1", "")]
    [InlineData("lossProbability < 44%", "JNET0401")]
    [InlineData("quantile(A.responseTime, 90%) < 9", "JNET0405")]
    [InlineData("quantile(responseTime, 90%) < 9", "JNET0405")]
    public void A_requirement_is_judged_as_far_as_it_can_be(string requirement, string id)
    {
        var diagnostics = Parsed.Compile($"{Lone}require {requirement}").Check([]).Diagnostics.InSourceOrder();

        Assert.Equal(id, string.Concat(diagnostics.Select(diagnostic => diagnostic.Id)));
    }

    [Theory]
    [InlineData(3, 0.5)]
    [InlineData(2000, 0.999999)]
    public void A_ring_near_capacity_settles(int nodes, double busy)
    {
        // Each node passes on half of its jobs, and sends the rest as signals.
        double source = busy * (1 + busy / 2) - busy / 2;
        IEnumerable<string> lines = Enumerable
            .Range(0, nodes)
            .Select(node =>
                Invariant($"node N{node}: rate = 1\nsource -> N{node}: {source:R}\n")
                + $"N{node} -> N{(node + 1) % nodes}: 0.5\nN{node} -> N{(node + 2) % nodes}: 0.5, cancel\n"
            );
        NetworkAnalysis analysis = Parsed.Network("network N\n" + string.Concat(lines)).Analyze();

        Close.Equal(busy / (1 - busy), analysis[nodes - 1].MeanJobs, 1e-8);
    }

    [Fact]
    public void A_loop_that_few_jobs_leave_keeps_its_digits()
    {
        // With e = 2^-20, the balance is q e + q^2 e = 0.75 e.
        const string Text = "network N\nnode A: rate = 1\nsource -> A: 0.75 / 2^20\nA -> A: 1 - 1 / 2^20\n";

        Close.Equal(0.5, Parsed.Network(Text + "A -> A: 1 / 2^20, cancel").Analyze()[0].Utilization);
    }

    [Fact]
    public void Classes_lose_by_the_nodes_that_they_pass()
    {
        NetworkAnalysis analysis = Parsed
            .Network(
                """
                network N
                class X
                class Y
                node A: rate = 2
                node B: rate = 3
                source -> A[X]: 1
                source -> B[Y]: 1
                source -> A: 0.5, cancel
                A[X] -> B
                B[Y] -> A: 0.5, cancel
                """
            )
            .Analyze();

        // One signal comes to A in a unit of time, so it serves two jobs of three.
        Close.Equal(1.0 / 3, analysis.OfClass("X").LossProbability);
        Close.Equal(0, analysis.OfClass("Y").LossProbability);
        Close.Equal(0.5 + 0.5, analysis.OfClass("X").MeanJobs);
        Close.Equal(1.0 / 6, analysis.LossProbability);
    }

    [Theory]
    [InlineData("", "It needs a service rate above 1.5/s.", 1.5)]
    [InlineData("A -> A: 0.5", "It is sure to keep up with a service rate above 3.5/s.", 3.5)]
    public void An_unstable_node_gets_advice_that_works(string route, string advice, double rate)
    {
        string Text(double speed) =>
            Invariant($"network N\nnode A: rate = {speed}\nsource -> A: 2\nsource -> A: 0.5, cancel\n{route}");

        string warning = Assert.Single(Parsed.Network(Text(1)).GetWarnings());

        Assert.Contains("JNET0301", warning);
        Assert.EndsWith(advice, warning);
        Assert.Empty(Parsed.Network(Text(rate * 1.001)).GetWarnings());
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("class X\nclass Y\nsource -> B[Y]: 0.1\n", "[X]")]
    public void An_overloaded_node_signals_at_its_capacity(string classes, string jobClass)
    {
        string text =
            $"network N\n{classes}node A: rate = 1\nnode B: rate = 1\nsource -> A{jobClass}: 9\n"
            + "A -> B: 0.5\nA -> B: 0.25, cancel\nB -> A: 0.5";
        NetworkAnalysis analysis = Parsed.Network(text).Analyze();

        Assert.False(analysis["A"].IsStable);
        Close.Equal((classes == "" ? 0.5 : 0.6) / 1.25, analysis["B"].Utilization);
    }

    [Theory]
    [InlineData("servers = 2", "'A', which is not a single")]
    [InlineData("scv = 2", "scv")]
    [InlineData("queueLimit = 3", "a queue limit")]
    public void Other_networks_are_left_to_a_simulation(string key, string cause)
    {
        Network network = Parsed.Network(Lone.Replace("rate = 1", "rate = 1, " + key));
        string message = Assert.Throws<NotSupportedException>(() => network.Analyze()).Message;

        Assert.Contains(cause, message);
        Assert.EndsWith(MethodTable.SimulateInstead, message);
    }

    /// <summary>The mean time of a served job at the lone node, by the jobs ahead of it and behind it.</summary>
    private static double FollowedTime(bool countsService)
    {
        const int Most = 120;
        const double Busy = 1.2 / 1.8;
        double[] served = [.. Enumerable.Repeat(1.0, Most + 1)];
        double[] time = new double[Most + 1];
        double allServed = 0;
        double allTime = 0;
        for (int ahead = 0; ahead < Most; ahead++)
        {
            served = SolveRow(served);
            double counted = ahead > 0 || countsService ? 1 : 0;
            time = SolveRow([.. time.Zip(served, (later, chance) => later + counted * chance)]);
            allServed += Math.Pow(Busy, ahead) * served[0];
            allTime += Math.Pow(Busy, ahead) * time[0];
        }

        return allTime / allServed;

        static double[] SolveRow(double[] gains)
        {
            double[] row = new double[Most + 1];
            for (int sweep = 0; sweep < 100; sweep++)
            {
                for (int behind = 0; behind <= Most; behind++)
                {
                    double afterSignal = behind > 0 ? row[behind - 1] : 0;
                    row[behind] = (gains[behind] + 1.2 * row[Math.Min(Most, behind + 1)] + 0.8 * afterSignal) / 3;
                }
            }

            return row;
        }
    }
}
