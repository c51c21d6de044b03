using System.Text.Json.Nodes;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Methods;

public class SimulationTests
{
    private static readonly Network Checkout = Parsed.Network(Cases.Text("open/checkout"));

    [Theory]
    [InlineData("open/emergency-room")]
    [InlineData("open/state-dependent")]
    [InlineData("closed/repair-shop")]
    [Trait("Category", "Slow")]
    public void Intervals_cover_the_exact_values_about_95_times_in_100(string name)
    {
        Network network = Parsed.Network(Cases.Text(name));
        JsonObject known = Cases.Figures(name);
        List<Estimate> times = [];
        List<Estimate> waitProbabilities = [];
        List<Estimate> tails = [];
        List<Estimate> throughputs = [];
        JsonNode knownTail = known["values"]["quantile(responseTime, 95%)"];
        for (int seed = 0; seed < 150; seed++)
        {
            var options = new SimulationOptions
            {
                Seed = seed,
                Precision = 0.03,
                MaxThreads = 1,
            };
            SimulationResult result = network.Simulate(options);
            Assert.True(result.ReachedPrecision);
            Assert.True(double.IsFinite(result[0].WaitProbability.HalfWidth));
            times.Add(result.ResponseTime);
            waitProbabilities.Add(result[0].WaitProbability);
            tails.Add(result.ResponseTimeQuantile(0.95));
            throughputs.Add(result.Throughput);
        }

        AssertCoverage(times, known["responseTime"]);
        AssertCoverage(waitProbabilities, known["nodes"][network.NodeNames[0]]["waitProbability"]);
        if (knownTail is null)
        {
            AssertCoverage(throughputs, known["throughput"]);
        }
        else
        {
            AssertCoverage(tails, knownTail);
        }

        // Three standard deviations below 95% of 150; and intervals that never miss are too wide.
        static void AssertCoverage(List<Estimate> estimates, JsonNode truth) =>
            Assert.InRange(estimates.Count(estimate => estimate.Covers((double)truth)), 134, 149);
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
        string[] options = ["--format", "json", "--precision", "0", "--max-events", "1e6"];
        JsonNode simulated = Jnet.On(Cases.Text(name), "simulate", options).Json;
        JsonObject known = Cases.Figures(name);
        AssertMeansAreNear(known, simulated);

        // An overloaded queue passes on a Poisson stream, so the nodes beside it have their known figures too.
        JsonObject knownNodes = known["nodes"].AsObject();
        for (int node = 0; node < knownNodes.Count; node++)
        {
            AssertMeansAreNear(knownNodes[node], simulated["nodes"][node]);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(5)]
    [Trait("Category", "Slow")]
    public void General_service_gives_the_Pollaczek_Khinchine_wait(double scv)
    {
        Network network = new NetworkBuilder().AddNode("A", Station.WithTime(0.5, scv: scv)).AddSource("A", 1).Build();
        Estimate wait = network.Simulate(new() { Precision = 0.005 })[0].WaitTime;
        Assert.InRange(wait.HalfWidth, 0, 0.05 * wait.Mean);
        Assert.InRange(0.25 * (1 + scv), wait.Mean - 2 * wait.HalfWidth, wait.Mean + 2 * wait.HalfWidth);
    }

    [Theory]
    [InlineData("generalized/line-4")]
    [InlineData("generalized/pools-4")]
    [Trait("Category", "Slow")]
    public void It_agrees_with_the_simulations_of_the_cases(string name)
    {
        SimulationResult result = Parsed.Network(Cases.Text(name)).Simulate(new() { Precision = 0.03 });
        IEnumerable<Estimate> waits = result.Setup.Network.NodeNames.Select(node => result[node].WaitTime);
        Assert.All(waits, wait => Assert.True(double.IsFinite(wait.HalfWidth)));
        foreach ((string node, JsonNode known) in Cases.Json(name)["simulated"]["waitTime"].AsObject())
        {
            Estimate wait = result[node].WaitTime;
            double margin = 2 * (wait.HalfWidth + (double)known["halfWidth"]);
            Assert.InRange(Math.Abs(wait.Mean - (double)known["mean"]), 0, margin);
        }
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
        string[] options = ["--format", "json", .. Jnet.Each("--show", queries)];
        JsonNode run = Jnet.On(Cases.Text("open/checkout"), "simulate", options).Json;
        Assert.All(queries, query =>
        {
            double error = Math.Abs((double)run["values"][query] - (double)run["analytic"][query]);
            double halfWidth = Cases.Number(run["halfWidth"][query]);
            Assert.True(double.IsFinite(halfWidth));
            Assert.InRange(error, 0, 2 * halfWidth);
        });
    }

    [Fact]
    public void One_seed_gives_one_result_at_any_thread_count()
    {
        static double[] Run(int seed, int threads)
        {
            SimulationResult result = Checkout.Simulate(new() { Seed = seed, MaxThreads = threads });
            Estimate tail = result.ResponseTimeQuantile(0.99);
            return [result.ResponseTime.Mean, result[2].WaitTime.HalfWidth, tail.Mean, result.Events];
        }

        double[] onOneThread = Run(seed: 7, threads: 1);
        Assert.Equal(onOneThread, Run(seed: 7, threads: 5));
        Assert.NotEqual(onOneThread, Run(seed: 8, threads: 1));
    }

    [Fact]
    public void A_run_ends_at_its_precision_or_its_budget_and_says_which()
    {
        SimulationResult precise = Checkout.Simulate(new() { Precision = 0.02 });
        Assert.True(precise.ReachedPrecision);
        Assert.InRange(precise.ResponseTime.HalfWidth, 0, 0.02 * precise.ResponseTime.Mean);

        SimulationResult cut = Checkout.Simulate(new() { Precision = 1e-6, MaxEvents = 160_000 });
        Assert.False(cut.ReachedPrecision);
        Assert.Equal(160_000, cut.Events);
        Assert.Contains("budget", cut.Message, StringComparison.Ordinal);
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
        Assert.False(result.IsStable);
        Assert.Equal(double.PositiveInfinity, result.ResponseTime.Mean);
        Assert.Equal(double.PositiveInfinity, result.ResponseTimeQuantile(0.5).Mean);
        Assert.Contains("'Parse' grows without bound", result.Message, StringComparison.Ordinal);

        Jnet idle = Jnet.On(Cases.Text("open/checkout"), "simulate", "--set", "traffic=0");
        Assert.Contains("nothing to simulate", idle.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_that_cannot_settle_within_the_budget_says_so()
    {
        SimulationResult result = Parsed.Network(Cases.Text("open/retry-loop")).Simulate(new() { MaxEvents = 100_000 });
        Assert.False(result.IsSettled);
        Assert.Contains("settled", result.Message, StringComparison.Ordinal);
    }

    private static void AssertMeansAreNear(JsonNode known, JsonNode simulated)
    {
        var figures = Figures.OfNode.Where(figure => !figure.IsFlag && known[figure.Name] is not null);
        Assert.NotEmpty(figures);
        foreach (string figure in figures.Select(figure => figure.Name))
        {
            double wanted = Cases.Number(known[figure]);
            double mean = Cases.Number(simulated[figure]);
            double halfWidth = Cases.Number(simulated["halfWidth"][figure]);
            string what = $"{simulated["name"]} {figure}: {mean} ± {halfWidth} for {wanted}";
            Assert.True(double.IsFinite(halfWidth), what);
            Assert.True(wanted == mean || Math.Abs(wanted - mean) <= 2.5 * halfWidth, what);
        }
    }

    private sealed class Canceller(CancellationTokenSource cancellation) : IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value) => cancellation.Cancel();
    }
}
