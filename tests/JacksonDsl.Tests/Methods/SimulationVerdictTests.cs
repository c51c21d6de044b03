using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Methods;

public class SimulationVerdictTests
{
    /// <summary>
    /// Each node is M/M/1 at half load: its time is exponential with mean 2, and it is empty half the time.
    /// </summary>
    private const string Line = "network N\nnode A: time = 1\nnode B: time = 1\nsource -> A: 0.5\nA -> B\n";
    private const string Constant = "network N\nnode A: time = 0.3, scv = 0\nsource -> A: 1, scv = 0\n";
    private const string Rare = Line + "node C: time = 1e8, servers = infinite\nB -> C: 1e-8\n";
    private const string Unseen = Line + "node C: time = 5\nB -> C: 1e-9\n";
    private const string Overloaded = "network N\nnode A: time = 1\nsource -> A: 2\n";
    private const string Closed = "closed network N\npopulation = 3\nnode A: time = 1\nnode B: time = 1\nA -> B -> A\n";

    [Theory]
    [InlineData(Line, "responseTime < 4.4", true)]
    [InlineData(Line, "responseTime < 3.6", false)]
    [InlineData(Line, "A.meanJobs < 2 * B.meanJobs", true)]
    [InlineData(Line, "1 / A.waitTime > 2", false)]
    [InlineData(Line, "probability(A.jobs = 0, B.jobs = 0) > 0.23", true)]
    [InlineData(Line, "probability(A.jobs = 0, B.jobs = 0) > 0.27", false)]
    [InlineData(Line, "quantile(A.jobs, 90%) <= 3", true)]
    [InlineData(Line, "quantile(A.jobs, 90%) < 3", false)]
    [InlineData(Line, "quantile(A.waitTime, 40%) <= 0", true)]
    [InlineData(Line, "probability(responseTime > 100) < 5%", true)]
    [InlineData(Line, "A.utilization <= 50%", true)]
    [InlineData(Line, "A.utilization < 50%", false)]
    [InlineData(Line, "headroom > 2", false)]
    [InlineData(Line, "headroom >= 2", true)]
    [InlineData(Line, "isExact", true)]
    [InlineData(Line, "A.isStable", true)]
    [InlineData(Constant, "isExact", false)]
    [InlineData(Constant, "responseTime <= 0.3", true)]
    [InlineData(Constant, "responseTime < 0.3", false)]
    [InlineData(Constant, "A.waitProbability <= 0", true)]
    [InlineData(Overloaded, "stable", false)]
    [InlineData(Overloaded, "A.isStable", false)]
    [InlineData(Overloaded, "responseTime < 1e9", false)]
    [InlineData(Overloaded, "responseTime - A.waitTime < 5", false)]
    [InlineData(Overloaded, "probability(A.jobs > 5) > 0.99", true)]
    [InlineData(Closed, "probability(A.jobs = 1, B.jobs = 2) < 0.3", true)]
    [InlineData(Closed, "probability(A.jobs > 3) <= 0", true)]
    [InlineData(Rare, "stable", true)]
    public void A_verdict_is_the_true_one(string network, string requirement, bool isMet)
    {
        Jnet run = Simulate(network, requirement);
        Assert.Equal(isMet, (bool?)Verdict(run)["isMet"]);
        Assert.Equal(isMet ? 0 : 1, run.Status);
    }

    [Theory]
    [InlineData(Rare, "responseTime < 4.5", "'C' had no visits")]
    [InlineData(Rare, "quantile(A.jobs, 90%) <= 3", "not settled")]
    [InlineData(Unseen, "C.responseTime < 1", "'C' had no visits")]
    [InlineData(Unseen, "C.utilization / C.meanJobs > 0.5", "'C' had no visits")]
    [InlineData(Line, "quantile(responseTime, 99.9999999%) < 45", "too few")]
    [InlineData(Line, "probability(A.waitTime > 35) < 1e-9", "between 0 and")]
    [InlineData(Line, "probability(A.jobs > 40) > 0", "between 0 and")]
    [InlineData(Line, "probability(A.jobs <= 40) >= 1", "too close")]
    [InlineData(Line, "responseTime < 4", "too close")]
    [InlineData(Constant, "quantile(responseTime, 99%) <= 0.3", "too close")]
    public void What_the_run_does_not_show_is_left_undecided_with_advice(string network, string requirement, string why)
    {
        Jnet run = Simulate(network, requirement);
        Assert.Null(Verdict(run)["isMet"]);
        Assert.Contains(why, (string)Verdict(run)["message"], StringComparison.Ordinal);
        Assert.Contains("--max-events", (string)Verdict(run)["message"], StringComparison.Ordinal);
        Assert.Equal(0, run.Status);
    }

    [Fact]
    public void A_requirement_that_no_run_can_decide_is_listed_as_not_checked()
    {
        const string Text = "closed network N\npopulation = 3\nnode A: time = 1, scv = 2\nA -> A\nrequire isExact";
        Assert.Contains("not checked", Jnet.On(Text, "simulate").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("responseTime < 3.99")]
    [InlineData("quantile(A.responseTime, 99.9%) < 13.8")]
    [InlineData("probability(A.jobs >= 12) < 0.00024")]
    [InlineData("probability(A.jobs >= 12) > 0.00025")]
    [Trait("Category", "Slow")]
    public void A_requirement_that_is_just_missed_is_never_called_met(string requirement)
    {
        // The true values are 4, 2 log 1000 = 13.82 and 2^-12 = 0.000244.
        for (int seed = 0; seed < 30; seed++)
        {
            Jnet run = Simulate(Line, requirement, "--seed", $"{seed}");
            Assert.NotEqual(true, (bool?)Verdict(run)["isMet"]);
        }
    }

    [Fact]
    public void The_run_goes_on_until_a_requirement_on_a_node_is_decided()
    {
        // C is M/M/1 with a mean time of 10, and sees one job in a hundred.
        const string Text = Line + "node C: time = 9.523809523809524\nB -> C: 1%\nrequire C.responseTime < 11";
        JsonNode run = Jnet.On(Text, "simulate", "--format", "json", "--precision", "10%").Json;
        Assert.True((bool?)run["requirements"][0]["isMet"]);
    }

    [Fact]
    public void A_percentile_that_passes_on_the_approximation_is_not_met()
    {
        // Takács's transform for M/M/1 with feedback puts the 99th percentile at 17.5.
        const string Text =
            "network Q\nnode A: rate = 10\nsource -> A: 1.6\nA -> A: 80%\n"
            + "require quantile(responseTime, 99%) < 12";
        Jnet run = Jnet.On(Text, "simulate", "--precision", "5%");
        Assert.Contains("NOT MET", run.Output, StringComparison.Ordinal);
        Assert.Equal(1, run.Status);
    }

    [Theory]
    [InlineData("faults/closed-drift")]
    [InlineData("faults/closed-even")]
    public void A_closed_network_does_not_pass_on_how_it_started(string name)
    {
        Jnet run = Jnet.On(Cases.Text(name), "simulate", "--format", "json", "--max-events", "4e6");
        Assert.NotEqual(true, (bool?)Verdict(run)["isMet"]);
    }

    private static Jnet Simulate(string network, string requirement, params string[] options) =>
        Jnet.On(
            $"{network}require {requirement}",
            "simulate",
            ["--format", "json", "--precision", "5%", "--max-events", "4e5", .. options]
        );

    private static JsonNode Verdict(Jnet run) => Assert.Single(run.Json["requirements"].AsArray());
}
