using System.Text.Json.Nodes;
using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

/// <summary>A requirement that is met only by an approximation's error never passes in silence.</summary>
public class DoubtTests
{
    private const string Bursty =
        "network N\nnode A: time = 0.5\nnode B: time = 0.8\nsource -> A: 1, scv = 4\nA -> B\n";

    /// <summary>The true p99 is 17.5 s, so this limit is within the method's error.</summary>
    public static string CloseCall => Cases.Text("faults/optimistic-percentile").Replace("< 12", "< 18.5");

    public static TheoryData<string> Tails => Cases.In("tails");

    public static TheoryData<string> Generalized => Cases.In("generalized");

    [Fact]
    public void The_build_Check_and_the_tool_give_the_same_warning()
    {
        string text = CloseCall;
        Project project = Project.Of(text);
        string warning = project.Message;
        IReadOnlyList<UnmetRequirement> unmet = project.LoadNetwork().Check();
        Jnet run = Jnet.On(text, "analyze", "--format", "json");

        Assert.Equal(["6: JNET0403"], project.Reported);
        Assert.Contains("'jnet simulate' settles it", warning);
        Assert.Empty(unmet);
        Assert.Equal(["JNET0403: " + warning], unmet.GetWarnings());
        Assert.Equal(0, run.Status);
        Assert.Equal(warning, (string)run.Json["requirements"][0]["warning"]);
        Assert.Contains(warning, run.Error);
        Assert.Contains("in doubt", Jnet.On(text, "analyze").Output);
        Assert.Throws<ArgumentException>(() => unmet.ToList().GetWarnings());
    }

    [Theory]
    [InlineData("12", "6: JNET0401")]
    [InlineData("20")]
    public void Under_heavy_feedback_a_limit_that_is_not_close_gets_a_plain_verdict(
        string limit,
        params string[] ids
    ) => Assert.Equal(ids, Project.Of(CloseCall.Replace("18.5", limit)).Reported);

    [Fact]
    public void A_plan_and_a_sweep_give_it_too()
    {
        string text = CloseCall.Replace("1.6", "x") + "param x = 1, choose = 0.1..2\nmaximize x";
        Assert.Contains("may not be met", (string)Jnet.On(text, "plan", "--format", "json").Json["message"]);

        JsonNode points = Jnet.On(text, "sweep", "--vary", "x=0.1..1.6:1.5", "--format", "json").Json;
        Assert.Null(points[0]["message"]);
        Assert.Contains("may not be met", (string)points[1]["message"]);
    }

    [Theory]
    [MemberData(nameof(Tails))]
    public void No_limit_that_a_true_percentile_breaks_passes_in_silence(string name)
    {
        foreach ((string level, JsonNode simulated) in Cases.Json(name).AsObject())
        {
            double truth = (double)simulated["mean"];
            AssertNoneIsSilent(
                Cases.Text(name),
                Invariant($"quantile(responseTime, {level}) < {0.99 * truth}"),
                Invariant($"quantile(responseTime, {level}) > {1.01 * truth}"),
                Invariant($"probability(responseTime <= {0.99 * truth}) >= {level}"),
                Invariant($"probability(responseTime > {1.01 * truth}) >= 1 - {level}")
            );
        }
    }

    [Theory]
    [MemberData(nameof(Generalized))]
    public void Nor_one_that_a_true_wait_breaks(string name)
    {
        JsonNode simulated = Cases.Json(name)["simulated"];
        Network network = Parsed.Network(Cases.Text(name));
        NetworkAnalysis analysis = network.Analyze();
        double service = network.Stations.Select((station, node) => analysis[node].Visits * station.Time).Sum();
        List<string> broken = [Invariant($"responseTime < {service + Least(simulated["totalWait"])}")];
        foreach ((string node, JsonNode wait) in simulated["waitTime"].AsObject())
        {
            broken.Add(Invariant($"{node}.waitTime < {Least(wait)}"));
        }

        AssertNoneIsSilent(Cases.Text(name), [.. broken]);

        static double Least(JsonNode estimate) => (double)estimate["mean"] - (double)estimate["halfWidth"] - 1e-9;
    }

    /// <summary>Simulation gives the figure in each comment.</summary>
    [Theory]
    [InlineData("rate = sqrt(jobs), upTo = 100", "3, scv = 10", "responseTime < 3.5")] // 3.81
    [InlineData("rate = jobs, upTo = 30", "1, scv = 10", "A.waitTime < 0.5")] // 0.514
    [InlineData("rate = jobs, upTo = 30", "1, scv = 10", "A.utilization > 50%")] // 48%
    [InlineData("rates = [10, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 5], scv = 0", "2", "responseTime < 4")] // 6.06
    [InlineData("time = 1, servers = 50", "40, scv = 0", "A.waitProbability < 0.5%")] // 1.6%
    public void Nor_one_on_a_node_unlike_those_cases(string keys, string source, string condition) =>
        AssertNoneIsSilent($"network N\nnode A: {keys}\nsource -> A: {source}", condition);

    [Theory]
    [InlineData(
        """
            network N
            node A: rate = 1, servers = 50
            source -> A: 0.2
            A -> A: 80%
            require quantile(responseTime, 99%) < 26
            """
    )]
    [InlineData(Bursty + "require responseTime < 30")]
    [InlineData(Bursty + "require B.utilization < 80.1%")]
    [InlineData(Bursty + "require stable")]
    [InlineData("network N\nnode A: rate = 2\nsource -> A: 1\nrequire quantile(responseTime, 99%) < 4.61")]
    [InlineData("network N\nnode A: rate = 2\nsource -> A: 1\nA -> A: 1%\nrequire quantile(responseTime, 99%) < 5.2")]
    [InlineData("network N\nnode A: time = 1, scv = 0\nsource -> A: 0.9, scv = 0\nrequire A.waitTime <= 0")]
    public void A_wide_margin_or_an_exact_figure_gets_no_warning(string text)
    {
        Project project = Project.Of(text);
        Assert.Empty(project.Reported);
        Assert.Empty(project.LoadNetwork().Check().GetWarnings());
    }

    [Fact]
    public void A_requirement_that_cannot_be_evaluated_is_listed_without_a_verdict()
    {
        const string Text = """
            network N
            param c = 1
            node A: rate = 2, scv = c
            source -> A: 1
            require quantile(A.jobs, 50%) < 9
            """;
        JsonNode listed = Jnet.On(Text, "analyze", "--set", "c=2", "--format", "json").Json["requirements"][0];
        Jnet sweep = Jnet.On(Text, "sweep", "--vary", "c=1..2:1");

        Assert.Null(listed["isMet"]);
        Assert.Contains("cannot be evaluated", (string)listed["message"]);
        Assert.Equal(["ok", "unchecked"], sweep.Column(1));
    }

    [Fact]
    public void A_design_time_build_checks_quick_requirements_and_leaves_slow_ones()
    {
        static Project Ring(int population, bool isDesignTime)
        {
            string header = $"closed network N\nrequire throughput > 1e9\npopulation = {population}\n";
            return new Project([header + LargeNetworks.RingOfPools(60)], isDesignTime: isDesignTime);
        }

        Assert.Equal(["2: JNET0404"], Ring(100_000, isDesignTime: true).Reported);
        Assert.Equal(["2: JNET0401"], Ring(100, isDesignTime: true).Reported);

        Project inEditor = Ring(3_000, isDesignTime: true);
        Project inBuild = Ring(3_000, isDesignTime: false);
        Assert.Equal(["2: JNET0404"], inEditor.Reported);
        Assert.Equal(["2: JNET0401"], inBuild.Reported);
        Assert.Equal(inBuild.Code, inEditor.Code);
    }

    private static void AssertNoneIsSilent(string network, params string[] conditions)
    {
        string text = network + string.Concat(conditions.Select(condition => "\nrequire " + condition));
        JsonArray verdicts = Jnet.On(text, "analyze", "--format", "json").Json["requirements"].AsArray();

        Assert.Equal(conditions.Length, verdicts.Count);
        Assert.DoesNotContain(verdicts, verdict => (bool)verdict["isMet"] && verdict["warning"] is null);
    }
}
