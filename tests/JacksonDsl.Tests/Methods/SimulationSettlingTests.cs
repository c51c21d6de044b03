using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Methods;

/// <summary>
/// Networks that are slow to show their steady state. A run covers the truth, or says that it cannot.
/// </summary>
public class SimulationSettlingTests
{
    private const string Open = "network N\n";
    private const string Web = Open + "node Web: time = 1\nsource -> Web: 0.5\n";
    private const string Pair = "closed network N\nA -> B -> A\n";
    private const string Users = Pair + "population = 1200\nreference = A\nnode A: time = 100, servers = infinite\n";

    [Theory]
    // A holds a geometric number of jobs with mean 9, and with equal rates every split is as likely.
    [InlineData(Pair + "population = 500\nnode A: rate = 1\nnode B: rate = 0.9", 491)]
    [InlineData(Pair + "population = 60\nnode A: rate = 1\nnode B: rate = 1", 30)]
    // B is always busy, so by Little's law 900 of the jobs are thinking, whatever the distributions are.
    [InlineData(Users + "node B: rate = 9", 300)]
    [InlineData(Users + "node B: rate = 9, scv = 0", 300)]
    // Little's law at a slow delay, and Pollaczek and Khinchine's formula.
    [InlineData(Web + "node B: time = 1000, servers = infinite, scv = 0\nWeb -> B", 500)]
    [InlineData(Web + "node B: time = 1000, servers = infinite\nWeb -> B: 0.002", 1)]
    [InlineData(Open + "node B: time = 1, scv = 19\nsource -> B: 0.2", 0.7)]
    [Trait("Category", "Slow")]
    public void Intervals_cover_the_jobs_at_a_node_that_is_slow_to_settle(string text, double jobs)
    {
        Network network = Parsed.Network(text);
        int covered = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            SimulationResult result = network.Simulate(new() { Seed = seed, Precision = 0.15 });
            Estimate estimate = result["B"].MeanJobs;
            Assert.True(result.ReachedPrecision, result.Message);
            Assert.InRange(estimate.HalfWidth, 0, 0.4 * jobs);
            if (estimate.Covers(jobs))
            {
                covered++;
            }
        }

        // Three standard deviations below 95% of 40.
        Assert.InRange(covered, 34, 40);
    }

    [Theory]
    [InlineData(Web + "node B: time = 1e8, servers = infinite\nWeb -> B: 1e-8", "'B' had no visits")]
    [InlineData(Web + "node B: time = 1e7\nsource -> B: 1e-8", "'B' had no visits")]
    [InlineData(Web + "node B: time = 950\nWeb -> B: 0.002", "'B' takes about")]
    [InlineData(Open + "node B: time = 1\nsource -> B: 0.999", "'B' takes about")]
    [InlineData(Open + "node B: time = 1\nsource -> B: 0.999999999", "'B' takes about")]
    [InlineData(Open + "node B: time = 1, scv = 1e7\nsource -> B: 0.3", "high scv at or before 'B'")]
    [InlineData(Open + "node B: time = 1\nsource -> B: 0.3, scv = 1e7", "'B'")]
    [InlineData(Open + "node B: time = 1e-9\nsource -> B: 1e-6", "too short for the clock")]
    [InlineData(Web + "node B: time = 0.1\nWeb -> B: 1e-8\nB -> Web: 1e-8\nB -> B: rest", "'B'")]
    [InlineData(Pair + "population = 2000\nnode A: rate = 1, scv = 0.01\nnode B: rate = 0.9999, scv = 0.01", "takes")]
    public void A_run_that_has_not_seen_enough_names_the_node_and_claims_nothing(string text, string cause)
    {
        SimulationResult result = Parsed.Network(text).Simulate(new() { Precision = 0.05, MaxEvents = 1_000_000 });
        Assert.False(result.IsSettled);
        Assert.False(result.ReachedPrecision);
        Assert.Contains(cause, result.Message, StringComparison.Ordinal);
        Estimate[] estimates = [result.ResponseTime, result.ResponseTimeQuantile(0.99), result["B"].MeanJobs];
        Assert.All(estimates, estimate => Assert.Equal(double.PositiveInfinity, estimate.HalfWidth));
    }

    [Fact]
    public void The_case_of_the_rare_slow_node_does_not_settle()
    {
        Network network = Parsed.Network(Cases.Text("faults/rare-slow-node"));
        SimulationResult result = network.Simulate(new() { MaxEvents = 4_000_000 });
        Assert.False(result.ReachedPrecision);
        Assert.Contains("'Review'", result.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("faults/closed-drift", 4901)]
    [InlineData("faults/closed-many-users", 1000)]
    [Trait("Category", "Slow")]
    public void A_large_closed_network_needs_no_time_to_drain(string name, double jobs)
    {
        SimulationResult result = Parsed.Network(Cases.Text(name)).Simulate(new() { Precision = 0.05 });
        Estimate estimate = result["B"].MeanJobs;
        Assert.InRange(result.Events, 0, 10_000_000);
        Assert.InRange(estimate.HalfWidth, Math.Abs(estimate.Mean - jobs) / 2, 0.06 * jobs);
    }

    [Fact]
    public void A_rare_node_that_does_not_matter_has_no_interval_and_holds_nothing_up()
    {
        Network network = Parsed.Network(Web + "node B: time = 5\nWeb -> B: 1e-9");
        SimulationResult result = network.Simulate(new() { Precision = 0.03 });
        Assert.True(result.ReachedPrecision);
        Assert.InRange(result.Events, 0, 500_000);
        Assert.Contains("too little of 'B'", result.Message, StringComparison.Ordinal);
        SimulatedNode node = result["B"];
        Estimate[] estimates = [node.MeanJobs, node.Utilization, node.Visits, node.WaitTime];
        Assert.All(estimates, estimate => Assert.Equal(double.PositiveInfinity, estimate.HalfWidth));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_node_behind_a_long_constant_delay_is_not_judged_by_the_jobs_placed_in_it()
    {
        // For the first 20,000 s, B gets the random stream of the start. In the long run it is D/M/1, with 0.6275 jobs.
        Network network = Parsed.Network(
            """
            network N
            node A: time = 2e4, servers = infinite, scv = 0
            node B: time = 1
            source -> A: 0.5, scv = 0
            A -> B
            """
        );
        Estimate jobs = default;
        foreach (long budget in (long[])[300_000, 1_000_000, 4_000_000])
        {
            jobs = network.Simulate(new() { Precision = 0, MaxEvents = budget })["B"].MeanJobs;
            Assert.InRange(Math.Abs(jobs.Mean - 0.6275), 0, 2 * jobs.HalfWidth);
        }

        // A short run may claim nothing. The longest must tell D/M/1 from M/M/1, which holds 1 job.
        Assert.InRange(jobs.HalfWidth, 0, 0.1);
    }

    [Fact]
    public void The_first_cycles_do_not_shorten_the_percentiles()
    {
        // B is always busy and nobody overtakes, so every cycle is 3,000 of its services.
        Network ring = Parsed.Network(Pair + "population = 3000\nnode A: rate = 2, scv = 0\nnode B: rate = 1, scv = 0");
        Close.Equal(3000, ring.Simulate().ResponseTimeQuantile(0.01).Mean, 0.005);
    }

    [Theory]
    [InlineData("0.9", "0.9", 1, "1")]
    [InlineData("0.1", "0.3", 3, "9")]
    [InlineData("0.7, servers = 2", "0.7", 2, "2.5")]
    [InlineData("0.1, servers = 2", "0.3", 6, "17")]
    public void A_job_that_comes_as_a_server_falls_free_does_not_wait(string a, string b, int servers, string rate)
    {
        string text =
            $"{Open}node A: time = {a}, scv = 0\nnode B: time = {b}, servers = {servers}, scv = 0\n"
            + $"source -> A: {rate}\nA -> B";
        string[] queries =
        [
            "probability(B.waitTime > 0)",
            "quantile(B.waitTime, 99.9%)",
            $"probability(B.jobs > {servers})",
        ];
        string[] options = ["--format", "json", "--precision", "2%", .. Jnet.Each("--show", queries)];
        JsonNode run = Jnet.On(text, "simulate", options).Json;
        Assert.Equal(0, (double)run["nodes"][1]["waitProbability"]);
        Assert.Equal(0, (double)run["nodes"][1]["waitTime"]);
        Assert.All(queries, query => Assert.Equal(0, (double)run["values"][query]));
    }

    [Fact]
    public void Evenly_spaced_arrivals_settle_at_once_however_high_the_load()
    {
        const string Text = Open + "node B: time = 0.999999, scv = 0\nsource -> B: 1, scv = 0";
        SimulationResult result = Parsed.Network(Text).Simulate(new() { MaxEvents = 200_000 });
        Assert.True(result.ReachedPrecision, result.ToString());
        Assert.True(result.ResponseTime.Covers(0.999999), result.ToString());
        Assert.Equal(0, result["B"].WaitTime.Mean);
    }

    [Fact]
    public void A_wait_behind_constant_service_still_counts()
    {
        // With Poisson arrivals, the chance of waiting is the load.
        Network network = Parsed.Network(Cases.Text("faults/tie-is-no-wait"));
        SimulationResult result = network.Simulate(new() { Precision = 0.05 });
        Close.Equal(0.9, result["A"].WaitProbability.Mean, 0.01);
        Assert.Equal(0, result["B"].WaitProbability.Mean);
    }
}
