using System.Text.Json.Nodes;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Methods;

[Trait("Category", "Slow")]
public class SimulationTests
{
    private static readonly Network Checkout = Parsed.Network(Cases.Text("open/checkout"));

    [Theory]
    [InlineData("open/emergency-room")]
    [InlineData("open/state-dependent")]
    [InlineData("closed/repair-shop")]
    public void Intervals_cover_the_exact_values_about_95_times_in_100(string name)
    {
        Network network = Parsed.Network(Cases.Text(name));
        JsonObject known = Cases.Runs(name).First().Expect;
        JsonNode firstNode = known["nodes"][network.NodeNames[0]];
        int[] covered = new int[3];
        for (int seed = 0; seed < 150; seed++)
        {
            SimulationResult result = network.Simulate(
                new()
                {
                    Seed = seed,
                    Precision = 0.03,
                    MaxThreads = 1,
                }
            );
            Assert.True(result.ReachedPrecision && double.IsFinite(result[0].WaitProbability.HalfWidth));
            covered[0] += result.ResponseTime.Covers((double)known["responseTime"]) ? 1 : 0;
            covered[1] += result[0].WaitProbability.Covers((double)firstNode["waitProbability"]) ? 1 : 0;
            covered[2] +=
                (
                    known["values"]["quantile(responseTime, 95%)"] is { } quantile
                        ? result.ResponseTimeQuantile(0.95).Covers((double)quantile)
                        : result.Throughput.Covers((double)known["throughput"])
                )
                    ? 1
                    : 0;
        }

        // Three standard deviations below 95% of 150; and intervals that never miss are too wide.
        Assert.All(covered, count => Assert.InRange(count, 134, 149));
    }

    [Theory]
    [InlineData("open/delay")]
    [InlineData("open/three-node")]
    [InlineData("open/state-dependent")]
    [InlineData("open/overloaded-loop")]
    [InlineData("open/warnings")]
    [InlineData("closed/bolch-8-7-load-dependent")]
    [InlineData("closed/jain-34-2")]
    public void Every_mean_figure_is_near_its_known_value(string name)
    {
        JsonNode simulated = Jnet.On(
            Cases.Text(name),
            "simulate",
            "--format",
            "json",
            "--precision",
            "0",
            "--max-events",
            "1e6"
        ).Json;
        JsonObject known = Cases.Runs(name).First().Expect;

        // An overloaded queue passes on a Poisson stream, so the nodes beside it have their known figures too.
        foreach (
            (JsonNode expected, JsonNode actual) in known["nodes"]
                .AsObject()
                .Select(node => node.Value)
                .Zip(simulated["nodes"].AsArray())
                .Prepend((known, simulated))
        )
        {
            foreach (
                string figure in Figures
                    .OfNode.Where(figure => !figure.IsFlag && expected[figure.Name] is not null)
                    .Select(figure => figure.Name)
            )
            {
                (double wanted, double mean) = (Cases.Number(expected[figure]), Cases.Number(actual[figure]));
                double halfWidth = Cases.Number(actual["halfWidth"][figure]);
                string what = $"{actual["name"]} {figure}: {mean} ± {halfWidth} for {wanted}";
                Assert.True(double.IsFinite(halfWidth), what);
                Assert.True(wanted == mean || Math.Abs(wanted - mean) <= 2.5 * halfWidth, what);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(5)]
    public void General_service_gives_the_Pollaczek_Khinchine_wait(double scv)
    {
        Estimate wait = new NetworkBuilder()
            .AddNode("A", Station.WithTime(0.5, scv: scv))
            .AddSource("A", 1)
            .Build()
            .Simulate(new() { Precision = 0.005 })[0]
            .WaitTime;
        Assert.InRange(wait.HalfWidth, 0, 0.05 * wait.Mean);
        Assert.InRange(0.25 * (1 + scv), wait.Mean - 2 * wait.HalfWidth, wait.Mean + 2 * wait.HalfWidth);
    }

    [Theory]
    [InlineData("generalized/line-4")]
    [InlineData("generalized/pools-4")]
    public void It_agrees_with_the_simulations_of_the_cases(string name)
    {
        SimulationResult result = Parsed.Network(Cases.Text(name)).Simulate(new() { Precision = 0.03 });
        IEnumerable<Estimate> waits = result.Setup.Network.NodeNames.Select(node => result[node].WaitTime);
        Assert.All(waits, wait => Assert.True(double.IsFinite(wait.HalfWidth)));
        Assert.All(Cases.Json(name)["simulated"]["waitTime"].AsObject(), node =>
            Assert.InRange(
                Math.Abs(result[node.Key].WaitTime.Mean - (double)node.Value["mean"]),
                0,
                2 * (result[node.Key].WaitTime.HalfWidth + (double)node.Value["halfWidth"])
            )
        );
    }

    [Fact]
    public void Queries_on_a_node_are_simulated_beside_their_known_values()
    {
        string[] queries =
        [
            "quantile(Db.responseTime, 99%)",
            "quantile(App.jobs, 90%)",
            "probability(App.waitTime > 0)",
            "probability(Db.jobs = 1)",
            "Db.meanJobs / App.meanJobs",
        ];
        JsonNode run = Jnet.On(
            Cases.Text("open/checkout"),
            "simulate",
            ["--format", "json", .. Jnet.Each("--show", queries)]
        ).Json;
        Assert.All(queries, query =>
            Assert.InRange(
                Math.Abs((double)run["values"][query] - (double)run["analytic"][query]),
                0,
                2 * (double)run["halfWidth"][query]
            )
        );
    }

    [Fact]
    public void One_seed_gives_one_result_at_any_thread_count()
    {
        (double, double, double, long) Run(int seed, int threads) =>
            Checkout.Simulate(new() { Seed = seed, MaxThreads = threads }) is var result
                ? (
                    result.ResponseTime.Mean,
                    result[2].WaitTime.HalfWidth,
                    result.ResponseTimeQuantile(0.99).Mean,
                    result.Events
                )
                : default;
        Assert.Equal(Run(7, 1), Run(7, 5));
        Assert.NotEqual(Run(7, 1), Run(8, 1));
    }

    [Fact]
    public void A_run_ends_at_its_precision_or_its_budget_and_says_which()
    {
        SimulationResult precise = Checkout.Simulate(new() { Precision = 0.02 });
        Assert.True(precise.ReachedPrecision && precise.ResponseTime.HalfWidth <= 0.02 * precise.ResponseTime.Mean);
        SimulationResult cut = Checkout.Simulate(new() { Precision = 1e-6, MaxEvents = 160_000 });
        Assert.Equal(
            (false, 160_000, true),
            (cut.ReachedPrecision, cut.Events, cut.Message.Contains("budget", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void It_reports_progress_and_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Checkout.Simulate(new() { Precision = 0, Progress = new Canceller(cancellation) }, cancellation.Token)
        );
    }

    [Fact]
    public void Events_allocate_nothing()
    {
        var setup = new SimulationSetup(Checkout, new(), default);
        var replication = new Replication(setup, 1, 0, default);
        long Allocated(int events)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            replication.Run(events, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(1000);
        Assert.Equal(Allocated(1000), Allocated(1_000_000));
    }

    [Fact]
    public void An_unstable_or_idle_network_gets_a_clear_answer()
    {
        SimulationResult result = Parsed.Network(Cases.Text("open/hidden-overload")).Simulate();
        Assert.Equal(
            (false, double.PositiveInfinity, double.PositiveInfinity),
            (result.IsStable, result.ResponseTime.Mean, result.ResponseTimeQuantile(0.5).Mean)
        );
        Assert.Contains("'Parse' grows without bound", result.Message, StringComparison.Ordinal);
        Assert.Contains(
            "nothing to simulate",
            Jnet.On(Cases.Text("open/checkout"), "simulate", "--set", "traffic=0").Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_network_that_cannot_settle_within_the_budget_says_so() =>
        Assert.Contains(
            "settled",
            Parsed.Network(Cases.Text("open/retry-loop")).Simulate(new() { MaxEvents = 100_000 }).Message,
            StringComparison.Ordinal
        );

    private sealed class Canceller(CancellationTokenSource cancellation) : IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value) => cancellation.Cancel();
    }
}
