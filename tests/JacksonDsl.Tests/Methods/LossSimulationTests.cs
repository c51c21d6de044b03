using System.Text.Json.Nodes;
using JacksonDsl.Simulation;
using JacksonDsl.Simulation.General;
using Xunit.Abstractions;
using static JacksonDsl.Tests.Support.Simulated;

namespace JacksonDsl.Tests.Methods;

public class LossSimulationTests(ITestOutputHelper output)
{
    private const string Everything =
        "class X;class Y;class Z: population = 3, reference = Think;"
        + "node Think: time = 1, servers = infinite;"
        + "node A: rate = 2, servers = 2, queueLimit = 2, patience = 1;"
        + "node B: rates = [1, 1.5, 2], concurrency = 2, queueLimit = 1, whenFull = block;"
        + "node C: rate = 3, discipline = sharing, queueLimit = 2, whenFull = block;"
        + "node D: rate = 4, scv = 0, queueLimit = 0, whenFull = block;"
        + "source -> shortest(A[X], B[X]): 2;source -> roundRobin(A[Y], C[Y]): 1;source -> B: 0.3, cancel;"
        + "source -> C: 0.3, cancel;A -> B: 0.5;A -> C: 0.2, cancel;B -> C: 0.7;C -> D: 0.8;"
        + "Think[Z] -> D;D[Z] -> Think";

    public static TheoryData<string> LossCases => Cases.In("loss");

    [Theory]
    [MemberData(nameof(LossCases))]
    public void Every_figure_of_a_case_is_near_its_known_value(string name)
    {
        foreach ((string query, double known, Estimate estimate) in Estimates(name, "0", seed: 1))
        {
            AssertNear(known, estimate, query);
        }
    }

    [Theory]
    [MemberData(nameof(LossCases))]
    [Trait("Category", "Slow")]
    public void Intervals_cover_the_known_figures_about_95_times_in_100(string name)
    {
        var all = Enumerable.Range(1, 20).SelectMany(seed => Estimates(name, "3%", seed));
        bool[] covered =
        [
            .. all.Where(each => each.Estimate.HalfWidth > 0).Select(each => each.Estimate.Covers(each.Known)),
        ];

        output.WriteLine($"COVER {name} {covered.Count(each => each)} of {covered.Length}");
        Assert.InRange(covered.Count(each => each), 0.85 * covered.Length, covered.Length);
    }

    [Fact]
    public void Jobs_are_conserved_at_every_node_and_in_the_network()
    {
        var setup = new SimulationSetup(Parsed.Network(Text(Everything)), new(), default);
        var run = new GeneralReplication(setup, seed: 3, stream: 0, default);
        Sample before = run.Run(1000, default);
        for (int round = 0; round < 20; round++)
        {
            Sample after = run.Run(5000, default);
            for (int node = 0; node < after.Nodes.Length; node++)
            {
                Tally tally = after.Nodes[node];
                int growth = after.Crowds[node].Present - before.Crowds[node].Present;
                Assert.Equal(tally.Arrivals, tally.Departures + tally.Losses + growth);
                Assert.InRange(after.Crowds[node].Present, 0, setup.MostJobs(node));
            }

            long losses = after.Nodes.Sum(tally => tally.Losses);
            Assert.True(losses > 0);
            Assert.Equal(after.Entries, after.Exits + losses + after.Growth);
            Assert.Equal(0, after.Classes.Origins[2].Losses);
            before = after;
        }
    }

    [Fact]
    public void One_seed_gives_one_result_at_any_number_of_threads()
    {
        Network network = Parsed.Network(Text(Everything));
        SimulationResult one = network.Simulate(new() { Precision = 0.03, MaxThreads = 1 });
        SimulationResult two = network.Simulate(new() { Precision = 0.03, MaxThreads = 2 });

        Assert.True(one.ReachedPrecision, one.Message);
        Assert.Equal(one.LossProbability, two.LossProbability);
        Assert.Equal(one.OfClass("Y").ResponseTimeQuantile(0.9), two.OfClass("Y").ResponseTimeQuantile(0.9));
        Assert.Equal(new Estimate(0, 0), one.OfClass("Z").LossProbability);
    }

    // Erlang's B formula holds for any times: with a load of 2 at 2 servers, 2 / (1 + 2 + 2) are lost.
    [Fact]
    public void Classes_at_a_node_without_a_queue_lose_alike_and_keep_their_own_times()
    {
        SimulationResult run = Run(
            "class X;class Y;node A: time = 0.5, servers = 2, queueLimit = 0, scv = 0;node A[Y]: time = 3, scv = 4;"
                + "source -> A[X]: 1;source -> A[Y]: 0.5"
        );

        AssertNear(0.4, run.OfClass("X").LossProbability);
        AssertNear(0.4, run.OfClass("Y")["A"].LossProbability);
        AssertNear(3, run.OfClass("Y").ResponseTime);
        AssertNear(0.3, run.OfClass("Y").Throughput);
        AssertNear(0.9, run.OfClass("Y").MeanJobs);
        AssertNear(4.0 / 3, run["A"].ResponseTime);
        AssertNear(1, run["A"].Visits);
        AssertNear(3, run.OfClass("Y")["A"].ResidenceTime);
    }

    // So does the law of a sharing node, which at a load of 1 is uniform from 0 to 3 jobs.
    [Fact]
    public void A_sharing_node_holds_its_servers_and_its_limit()
    {
        SimulationResult run = Run("node A: time = 1, scv = 3, discipline = sharing, queueLimit = 2;source -> A: 1");

        AssertNear(0.25, run.LossProbability);
        AssertNear(1.5, run.MeanJobs);
        AssertNear(2, run.ResponseTime);
        AssertNear(1, run["A"].WaitTime);
        AssertNear(0.75, run["A"].Utilization);
    }

    // One server with signals has geometric jobs, with a ratio of 1 / (1.5 + 0.5), in any order of service.
    [Theory]
    [InlineData("rate = 1.5, discipline = sharing")]
    [InlineData("rates = [1.5, 1.5], concurrency = 2")]
    public void A_signal_takes_a_job_out_of_a_shared_service(string keys)
    {
        SimulationResult run = Run($"node A: {keys};source -> A: 1;source -> A: 0.5, cancel");

        AssertNear(1, run.MeanJobs);
        AssertNear(0.25, run.LossProbability);
        AssertNear(0.5, run["A"].Utilization);
    }

    // These rates are those of M/M/2 at a load of 1, which is empty a third of the time, and where a third wait.
    [Fact]
    public void With_concurrency_the_wait_is_for_a_place()
    {
        SimulationResult run = Run("node A: rates = [1, 2], concurrency = 2;source -> A: 1");

        AssertNear(1.0 / 3, run["A"].WaitTime);
        AssertNear(1.0 / 3, run["A"].WaitProbability);
        AssertNear(4.0 / 3, run.ResponseTime);
        AssertNear(2.0 / 3, run["A"].Utilization);
    }

    // B is idle, or busy, or busy with a job held for it, each for a third of the time.
    [Fact]
    public void A_closed_network_blocks()
    {
        SimulationResult run = Run(
            "population = 5;reference = A;node A: rate = 1;node B: rate = 1, queueLimit = 0, whenFull = block;"
                + "A -> B;B -> A"
        );

        AssertNear(2.0 / 3, run.Throughput);
        AssertNear(2.0 / 3, run["A"].Utilization);
        AssertNear(7.5, run.ResponseTime);
        AssertNear(6.5, run["A"].ResponseTime);
        Assert.Equal(new Estimate(0, 0), run.LossProbability);
    }

    // Each of two jobs finds an empty node, so it takes 1 to think and 1 to be served.
    [Fact]
    public void A_closed_network_balances()
    {
        SimulationResult run = Run(
            "population = 2;reference = T;node T: time = 1, servers = infinite;node A: rate = 1;node B: rate = 1;"
                + "T -> shortest(A, B);A -> T;B -> T"
        );

        AssertNear(1, run.Throughput);
        AssertNear(1, run.ResponseTime);
        AssertNear(0.5, run["A"].Throughput);
        Assert.Equal(0, run["B"].WaitTime.Mean);
    }

    [Fact]
    public void A_job_that_comes_as_a_constant_service_ends_is_not_lost()
    {
        string lines = "node A: time = 0.3, scv = 0, servers = 3, queueLimit = 0;source -> A: 10, scv = 0";

        Assert.Equal(0, Run(lines, 200_000).LossProbability.Mean);
    }

    [Fact]
    public void A_loss_that_was_never_seen_is_not_certain()
    {
        string text = Text(
            "node A: rate = 1, queueLimit = 40;source -> A: 0.5;"
                + "require lossProbability < 1e-9;require A.lossProbability < 1%"
        );
        JsonNode run = Jnet.On(text, "simulate", "--format", "json", "--max-events", "1e6").Json;

        Assert.Equal(0, (double)run["lossProbability"]);
        Assert.InRange((double)run["halfWidth"]["lossProbability"], 1e-6, 1e-3);
        Assert.Equal([null, true], run["requirements"].AsArray().Select(each => (bool?)each["isMet"]));
    }

    [Fact]
    public void A_plain_network_loses_exactly_nothing_and_lists_no_losses()
    {
        const string Lines = "class X;node A: rate = 1;source -> A[X]: 0.5";
        SimulationResult run = Run(Lines, 10_000);
        SimulatedClass jobs = run.OfClass("X");
        Estimate[] losses =
        [
            run.LossProbability,
            run["A"].AbandonProbability,
            jobs.LossProbability,
            jobs["A"].LossProbability,
        ];

        Assert.All(losses, loss => Assert.Equal(new Estimate(0, 0), loss));
        Assert.DoesNotContain(
            "loss",
            Jnet.On(Text(Lines), "simulate", "--format", "json", "--max-events", "1e4").Output
        );
    }

    [Theory]
    [InlineData("table", "Gave up")]
    [InlineData("csv", "halfWidth.abandonProbability")]
    public void The_tool_lists_losses_where_no_formula_answers(string format, string expected)
    {
        Jnet run = Jnet.On(Text(Everything), "simulate", "--format", format, "--precision", "5%");

        Assert.Equal(0, run.Status);
        Assert.Contains(expected, run.Output);
        Assert.DoesNotContain("NaN", run.Output);
    }

    private static IEnumerable<(string Query, double Known, Estimate Estimate)> Estimates(
        string name,
        string precision,
        int seed
    )
    {
        JsonObject known = Cases.Json(name)["values"].AsObject();
        string[] shown = [.. Jnet.Each("--show", known.Select(value => value.Key))];
        string[] options = ["--format", "json", "--precision", precision, "--max-events", "2e6", "--seed", $"{seed}"];
        JsonNode run = Jnet.On(Cases.Text(name), "simulate", [.. options, .. shown]).Json;
        Assert.True((bool)run["isSettled"], (string)run["message"]);
        foreach ((string query, JsonNode value) in known)
        {
            var estimate = new Estimate(Cases.Number(run["values"][query]), Cases.Number(run["halfWidth"][query]));
            yield return (query, (double)value, estimate);
        }
    }
}
