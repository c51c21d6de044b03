namespace JacksonDsl.Tests.Capacity;

public class RequirementTests
{
    private const string Desk =
        "network Desk\nparam load = 8/s\nnode A: rate = 10/s\nnode B: rate = 100/s\nsource -> A: load\nA -> B\n";

    [Theory]
    [InlineData(
        "require responseTime < 500ms",
        "JNET0401",
        "responseTime is 510.9ms. Most to blame: 'A' (97.9% of the time, 80% busy)."
    )]
    [InlineData("require 75% > A.utilization", "JNET0401", "A.utilization is 80%")]
    [InlineData("require A.utilization < 80%", "JNET0401", "is not met")]
    [InlineData("require A.meanJobs <= 3.99999", "JNET0401", "A.meanJobs is 4.")]
    [InlineData("let tail = quantile(A.waitTime, 99%)\nrequire tail < 1s", "JNET0401", "tail is 2.191s")]
    [InlineData(
        "B -> A: 1%\nrequire quantile(responseTime, 99%) < 1s",
        "JNET0401",
        "by an approximation (jobs can overtake"
    )]
    [InlineData("require probability(A.jobs > 1, A.jobs <= 2, 0 = B.jobs) > 0.5", "JNET0401", "is 0.1178")]
    [InlineData("node C: rates = [9/s]\nB -> C\nrequire quantile(C.waitTime, 90%) < 1s", "JNET0402", "Simulate")]
    [InlineData("node C: rates = [9/s]\nB -> C\nminimize quantile(responseTime, 90%)", "JNET0402", "state-dependent")]
    [InlineData("require probability(A.jobs = 1, responseTime < 1s) > 0", "JNET0402", "one condition on a time")]
    [InlineData("require quantile(responseTime, 99) < 1s", "JNET0103", "write 0.99")]
    [InlineData("require responseTime < 3/s", "JNET0104", "cannot be added or compared")]
    [InlineData("require responseTime < 3", "JNET0104", "has no unit")]
    [InlineData("require responseTime", "JNET0001", "is a comparison")]
    [InlineData("require meanJobs = 3", "JNET0001", "'='")]
    [InlineData("require A.jobs < 3", "JNET0101", "meanJobs")]
    [InlineData("minimize load\nmaximize load", "JNET0102", "one objective")]
    [InlineData("let slow = responseTime / 1s\nB -> B: slow", "JNET0208", "state of the network")]
    public void A_requirement_that_fails_or_is_wrong_says_why(string added, string id, string words)
    {
        string text = Desk + added;
        int lastLine = text.Split('\n').Length;
        Project project = Project.Of(text);

        Assert.Equal([$"{lastLine}: {id}"], project.Reported);
        Assert.Contains(words, project.Message, StringComparison.Ordinal);
        project.Load();
    }

    [Fact]
    public void A_limit_that_is_met_exactly_holds_despite_rounding()
    {
        const string Text = """
            network N
            node A: time = 0.1
            source -> A: 7
            require A.utilization <= 70%
            require A.utilization >= 70%
            """;
        Assert.Empty(Project.Of(Text).Reported);
    }

    [Fact]
    public void Require_stable_makes_overload_an_error()
    {
        Project project = Project.Of(Desk.Replace("8/s", "12/s", StringComparison.Ordinal) + "require stable");
        Assert.Equal(["3: JNET0301", "7: JNET0401"], project.Reported);
        Assert.Contains(
            "'A' (12/s arrive and it handles 10/s)",
            Project.MessageOf(project.Diagnostics[1]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_wrong_requirement_does_not_hide_a_failing_one() =>
        Assert.Equal(
            ["7: JNET0101", "8: JNET0401"],
            Project.Of(Desk + "require Z.meanJobs < 1\nrequire meanJobs < 1").Reported
        );

    [Fact]
    public void Check_and_the_tool_follow_other_arguments()
    {
        const string Text = Desk + "require stable\nrequire max(A.responseTime, # \"why\"\n 1ms) < 600ms";
        GeneratedClass network = GeneratedClass.Of(Text);
        Assert.Empty(network.Check());
        Assert.Equal(2, network.Check(("load", 11)).Count);

        UnmetRequirement unmet = Assert.Single(network.Check(("load", 9)));
        Assert.Equal("max(A.responseTime, 1ms) < 600ms", unmet.Requirement);
        Assert.Equal(0.6, unmet.Limit);
        Assert.True(unmet.IsExact);
        Close.Equal(1, unmet.Value);

        Jnet run = Jnet.On(Text, "analyze", "--set", "load=9", "--format", "json");
        Assert.Equal(1, run.Status);
        Assert.False((bool)run.Json["requirements"][1]["isMet"]);
        Assert.Equal(0, Jnet.On(Text, "analyze").Status);

        Jnet sweep = Jnet.On(Text, "sweep", "--vary", "load=8..10:1");
        Assert.Equal(["ok", "unmet", "overloaded"], sweep.Column(1));
    }

    [Fact]
    public void Attributes_require_and_plan_alike()
    {
        const string Source = """
            [JacksonNetwork, NetworkParameter("staff", 20, Choose = "1..40"), Minimize("staff")]
            [Require("probability(Agents.waitTime <= 20s) >= 80%")]
            public partial class Calls
            {
                public enum Node { [Service(Time = "3min", Servers = "staff"), Arrivals("200/h")] Agents }
            }
            """;
        Assert.Equal(14, Project.OfSource(Source).LoadNetwork().Call("Plan").Parameters.Staff);
        Assert.Equal(
            ["2: JNET0401"],
            Project.OfSource(Source.Replace("20,", "13,", StringComparison.Ordinal)).Reported
        );
    }
}
