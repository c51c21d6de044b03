using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Methods;

public class HorizonTests
{
    private const string Desk = "network N\nunit min\nnode Desk: time = 1\nsource -> Desk: 2\n";
    private const string Limited = "network N\nnode Desk: time = 1, queueLimit = 0\nsource -> Desk: 1\n";
    private const string Closed = "closed network N\npopulation = 1\nnode A: time = 1\nnode B: time = 1\nA -> B -> A\n";
    private const string Classes =
        "network N\nclass Buy\nclass Look\nnode Desk: time = 1, servers = infinite\n"
        + "source -> Desk[Buy]: 1\nsource -> Desk[Look]: 2\n";

    [Fact]
    public void The_backlog_is_within_its_intervals()
    {
        JsonNode known = Cases.Json("horizon/backlog");
        JsonNode run = Json(Cases.Text("horizon/backlog"), "--horizon 60 --start Desk=40");
        Assert.Equal(60, (double)run["horizon"]);
        Assert.Equal(40, (int)run["start"]["Desk"]);
        AssertNear((double)known["meanJobs"], run, "meanJobs");
        AssertNear((double)known["jobsAtEnd"], run, "jobsAtEnd");
        Assert.InRange((double)run["halfWidth"]["meanJobs"], 0.01, 0.26);
    }

    [Fact]
    public void Infinite_servers_follow_their_known_transient()
    {
        string network = "network N\nnode Desk: time = 2, servers = infinite\nsource -> Desk: 3\n";
        JsonNode run = Json(network, "--horizon 5 --start Desk=20");
        JsonNode desk = run["timeline"]["nodes"][0];
        for (int step = 0; step <= 60; step += 10)
        {
            double known = 6 + 14 * Math.Exp(-(double)run["timeline"]["times"][step] / 2);
            Assert.Equal(known, (double)desk["jobs"][step], 2 * (double)desk["halfWidth"]["jobs"][step]);
        }

        AssertNear(6 + 14 * 2 * (1 - Math.Exp(-2.5)) / 5, run, "meanJobs");

        // Leaving out the jobs at the end would make these too short.
        AssertNear(2, run, "responseTime");
        double tail = (double)run["values"]["quantile(responseTime, 90%)"];
        Assert.Equal(2 * Math.Log(10), tail, 2 * (double)run["halfWidth"]["quantile(responseTime, 90%)"]);
    }

    [Fact]
    public void A_constant_backlog_is_worked_off_exactly()
    {
        string network = "network N\nparam load = 1\nnode Desk: time = 1, scv = 0\nsource -> Desk: load\n";
        JsonNode run = Json(network, "--set load=0 --horizon 6 --start Desk=10");
        Assert.Equal((10 + 9 + 8 + 7 + 6 + 5) / 6.0, (double)run["meanJobs"], 1e-9);
        Assert.Equal(4, (double)run["jobsAtEnd"]);
        Assert.Equal(5.5, (double)run["responseTime"], 1e-9);
        Assert.Equal(4.5, (double)run["nodes"][0]["waitTime"], 1e-9);
    }

    [Fact]
    public void Losses_are_those_of_the_horizon()
    {
        // From empty, the server is busy at t with probability (1 - exp(-2t)) / 2.
        JsonNode run = Json(Limited, "--horizon 1 --precision 3%");
        AssertNear(0.5 - (1 - Math.Exp(-2)) / 4, run, "lossProbability");
        AssertNear(1, run, "responseTime");
    }

    [Fact]
    public void A_closed_network_starts_at_its_reference_and_has_lower_bounds_for_times()
    {
        JsonNode run = Json(Closed + "require responseTime < 100\n", "--horizon 1 --precision 2%");
        AssertNear((1 + Math.Exp(-2)) / 2, run["nodes"][0], "jobsAtEnd");
        Assert.False((bool)run["areTimesComplete"]);
        Assert.Contains("lower bounds", (string)run["message"], StringComparison.Ordinal);
        Assert.Null(run["requirements"][0]["isMet"]);
    }

    [Fact]
    public void A_class_starts_with_its_own_jobs()
    {
        JsonNode run = Json(Classes, "--horizon 1 --start Desk[Buy]=11 --precision 2%");
        AssertNear(1 + 10 * (1 - Math.Exp(-1)), run["classes"][0], "meanJobs");
        AssertNear(2 * Math.Exp(-1), run["classes"][1], "meanJobs");
        AssertNear(1, run["classes"][0], "responseTime");
    }

    [Fact]
    public void A_deadlock_is_reported()
    {
        string full = "time = 1, queueLimit = 0, whenFull = block";
        string network = $"network N\nnode A: {full}\nnode B: {full}\nsource -> A: 1\nA -> B\nB -> A: 50%\n";
        Jnet run = Run(network, "--horizon 50 --precision 10% --format json");
        Assert.Equal(1, run.Status);
        Assert.Equal(["A", "B"], run.Json["deadlockedNodes"].AsArray().Select(node => (string)node));
        Assert.False((bool)run.Json["areTimesComplete"]);
    }

    [Theory]
    [InlineData("meanJobs < 100", true)]
    [InlineData("meanJobs < 2", false)]
    [InlineData("stable", null)]
    public void A_requirement_is_judged_over_the_horizon(string requirement, bool? isMet)
    {
        JsonNode run = Json($"{Desk}require {requirement}\n", "--horizon 20 --precision 10%");
        Assert.Equal(isMet, (bool?)run["requirements"][0]["isMet"]);
    }

    [Fact]
    public void Threads_change_nothing() =>
        Assert.Equal(
            Run(Desk, "--horizon 9 --precision 5% --format json --threads 1").Output,
            Run(Desk, "--horizon 9 --precision 5% --format json --threads 3").Output
        );

    [Theory]
    [InlineData("table", "N over 30 min, from 5 at Desk")]
    [InlineData("table", "█")]
    [InlineData("markdown", "```text")]
    [InlineData("csv", ",time,jobs,halfWidth.jobs")]
    [InlineData("csv", "nodeTimeline,Desk,")]
    [InlineData("json", "\"horizon\": 30,")]
    public void Every_format_has_the_timeline(string format, string part)
    {
        Jnet run = Run(Desk, $"--horizon 0.5h --start desk=5 --precision 10% --format {format}");
        Assert.Equal(0, run.Status);
        Assert.Contains(part, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Desk, "--start Desk=1", 2, "needs --horizon")]
    [InlineData(Desk, "--horizon 0", 2, "above 0")]
    [InlineData(Desk, "--horizon 5/s", 2, "must be a time")]
    [InlineData(Desk, "--horizon 1 --start Desk", 2, "Write a node")]
    [InlineData(Desk, "--horizon 1 --start Desk=1.5", 2, "whole number")]
    [InlineData(Desk, "--horizon 1 --start Dask=1", 2, "no node named 'Dask'")]
    [InlineData(Desk, "--horizon 1 --start Desk=1 --start desk=2", 2, "twice")]
    [InlineData(Classes, "--horizon 1 --start Desk=1", 2, "Desk[Buy]")]
    [InlineData(Classes, "--horizon 1 --start Desk[Sell]=1", 2, "no class named 'Sell'")]
    [InlineData(Limited, "--horizon 1 --start Desk=2", 2, "at most 1 job")]
    [InlineData(Closed, "--horizon 1 --start B=2", 2, "population of 1")]
    [InlineData(Desk, "--horizon 1e9", 1, "too long for the budget")]
    public void Bad_options_are_refused(string network, string options, int status, string message)
    {
        Jnet run = Run(network, options);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Equal(status, run.Status);
    }

    private static Jnet Run(string network, string options) => Jnet.On(network, "simulate", options.Split(' '));

    private static JsonNode Json(string network, string options) => Run(network, options + " --format json").Json;

    /// <summary>Twice the 95% half-width, so that many checks together do not fail by chance.</summary>
    private static void AssertNear(double known, JsonNode owner, string figure)
    {
        double halfWidth = (double)owner["halfWidth"][figure];
        Assert.InRange(halfWidth, 0, 0.1 * known);
        Assert.Equal(known, (double)owner[figure], 2 * halfWidth);
    }
}
