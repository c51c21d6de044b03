using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;

namespace JacksonDsl.Tests.Generation;

/// <summary>The generated code of networks that lose jobs, and of those that only a simulation answers.</summary>
public class LossMemberTests
{
    // Erlang B with one server and a load of 1 loses half.
    private const string Line = "network N\nnode Line: rate = 1, queueLimit = 0\n";

    public static TheoryData<string> Solved =>
        [.. Cases.Names("loss").Where(name => (string)Cases.Json(name)["method"] != "simulate")];

    [Theory]
    [MemberData(nameof(Solved))]
    public void A_case_has_its_loss_in_generated_code_and_in_the_tool(string name)
    {
        JsonNode known = Cases.Json(name);
        bool isExact = (string)known["method"] == "exact";
        double expected = (double)known["values"]["lossProbability"];

        dynamic result = GeneratedClass.Of(Cases.Text(name)).Analyze();
        JsonNode printed = Jnet.On(Cases.Text(name), "analyze", "--format", "json").Json;

        Close.Equal(expected, (double)result.LossProbability, isExact ? 1e-9 : 0.1, name);
        Assert.Equal((double)result.LossProbability, (double)printed["lossProbability"]);
        Assert.Equal(isExact, (bool)result.IsExact);
    }

    [Fact]
    public void A_class_has_its_own_loss()
    {
        const string More = "class A\nclass B\nnode Free: rate = 5\nsource -> Line[A]: 1\nsource -> Free[B]: 3";

        dynamic result = GeneratedClass.Of(Line + More).Analyze();

        Close.Equal(0.5, result.A.LossProbability);
        Close.Equal(0.5, result.A.Line.LossProbability);
        Assert.Equal(0, (double)result.B.LossProbability);
        Close.Equal(0.125, result.LossProbability);
    }

    [Theory]
    [InlineData("node LossProbability: rate = 2\nsource -> LossProbability: 1\nsource -> Line: 1", 0.25)]
    [InlineData("class LossProbability\nsource -> Line[LossProbability]: 1", 0.5)]
    public void The_member_yields_to_a_declared_name(string more, double loss)
    {
        dynamic result = GeneratedClass.Of(Line + more).Analyze();

        Close.Equal(loss, result.LossProbability2);
        Assert.True((double)result.LossProbability.MeanJobs > 0);
    }

    [Theory]
    [InlineData("source -> A: 1", "lossProbability + A.lossProbability + A.abandonProbability")]
    [InlineData("source -> A: 1", "A.lossProbability + A.abandonProbability")]
    [InlineData("class C\nsource -> A[C]: 1", "C.lossProbability + lossProbability")]
    [InlineData("class C\nsource -> A[C]: 1", "A[C].lossProbability + A.lossProbability")]
    public void A_network_without_losses_gains_no_member_and_loses_nothing(string links, string losses)
    {
        var project = Project.Of($"network N\nnode A: rate = 2\n{links}\nrequire {losses} <= 0");

        Assert.Empty(project.Reported);
        Assert.Empty(project.LoadNetwork().Check());
        Assert.DoesNotContain("public double LossProbability", project.Code, StringComparison.Ordinal);
        Assert.DoesNotContain("Obsolete", project.Code, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("source -> shortest(A, B): 1", true)]
    [InlineData("class C\nsource -> roundRobin(A[C], B[C]): 1", false)]
    [InlineData("node Tight: rate = 3, queueLimit = 1, whenFull = block\nsource -> A: 1\nA -> B -> Tight", true)]
    public void A_call_that_could_only_throw_is_a_warning(string links, bool isModernTarget)
    {
        string file =
            "network N\nparam k = 1, choose = 1..3\nnode A: rate = 2, servers = k\nnode B: rate = 2\n"
            + $"{links}\nrequire responseTime < 9\nminimize k";
        string[] calls = ["N.Analyze();", "N.Check();", "N.Plan();", "N.Sensitivity();", "new N.Batch(1);"];
        string caller = $"class User {{ void Use() {{ N.Model().Simulate(); {string.Concat(calls)} }} }}";
        var project = new Project([file], [caller], isModernTarget: isModernTarget);

        Diagnostic[] warnings =
        [
            .. project
                .Output.GetDiagnostics()
                .Where(found => found.Severity >= DiagnosticSeverity.Warning && found.Id != "CS1701"),
        ];

        Assert.Equal(calls.Length, warnings.Length);
        Assert.All(warnings, warning =>
        {
            Assert.Equal("/source0.cs", warning.Location.SourceTree.FilePath);
            Assert.Contains("Use Model().Simulate()", Project.MessageOf(warning), StringComparison.Ordinal);
        });
    }
}
