using Microsoft.CodeAnalysis;

namespace JacksonDsl.Tests.Language;

public class AttributeTests
{
    private const string Checkout = """
        [JacksonNetwork]
        [NetworkParameter("traffic", "120/s"), NetworkParameter("hitRate", 0.8), NetworkParameter("workers", 4)]
        [Let("miss", "1 - hitRate")]
        public static partial class Checkout
        {
            public enum Node
            {
                [Service(Rate = "500/s"), Arrivals("traffic"), RouteTo(App)]
                Gateway,

                [Service(Time = "20ms", Servers = "workers"), RouteTo(Node.Db, "miss"), RouteToExit("rest")]
                App,

                [Service(Time = "15ms"), RouteTo(probability: 0.05f, target: App)]
                Db,
            }
        }
        """;

    [Fact]
    public void Attributes_give_the_same_results_as_the_file()
    {
        Project project = Project.OfSource(Checkout);
        Assert.Empty(project.Reported);
        GeneratedClass attributed = project.LoadNetwork();
        GeneratedClass file = GeneratedClass.Of(Cases.Text("open/checkout"));
        foreach (CaseRun run in Cases.Runs("open/checkout"))
        {
            object analysis = attributed.Analyze(run.Arguments);
            Cases.AssertFigures(run.Expect, analysis);
            Assert.Equal((string)file.Analyze(run.Arguments).ToString(), analysis.ToString());
        }
    }

    [Fact]
    public void Lists_formulas_infinite_servers_and_enum_values_work()
    {
        const string Source = """
            [JacksonNetwork(Unit = "min")]
            public partial class N
            {
                public enum Node : byte
                {
                    [Service(Rates = new[] { 2.0, 4 }), Arrivals(1), RouteTo(B)] A = 9,
                    [Service(Rate = "1.5 * min(jobs, 1)", UpTo = 3), RouteTo(C, 6 / 6)] B = 4,
                    [Service(Time = "120s", Servers = Station.Infinite)] C = 0,
                }
            }
            """;
        dynamic analysis = Project.OfSource(Source).LoadNetwork().Analyze();
        Close.Equal(0.5 / (1 - 0.25 * 0.25) + 2 + 2, analysis.ResponseTime);
        Assert.Equal("B", analysis.Bottleneck.ToString());
        Close.Equal(2, analysis[analysis.Bottleneck].MeanJobs);
    }

    [Theory]
    [InlineData("0.05f", "1 / 3", "JNET0103", "1 / 3")]
    [InlineData("0.05f", "double.NaN", "JNET0103", "double.NaN")]
    [InlineData("0.05f", "true", "JNET0103", "true")]
    [InlineData("0.05f", "Gateway", "JNET0103", "Gateway")]
    [InlineData("0.05f", "5", "JNET0202", "5")]
    [InlineData("target: App", "target: System.DayOfWeek.Monday", "JNET0103", "System.DayOfWeek.Monday")]
    [InlineData("\"15ms\"", "\"15ms +\"", "JNET0001", "\"15ms +\"")]
    [InlineData("\"15ms\"", "\"15/s\"", "JNET0104", "\"15/s\"")]
    [InlineData("\"15ms\"", "0.015", "JNET0104", "0.015")]
    [InlineData("Arrivals(\"traffic\")", "Arrivals(\"trafic\")", "JNET0101", "\"trafic\"")]
    [InlineData("RouteToExit(\"rest\")", "RouteTo(Gateway, 0.9)", "JNET0201", "RouteTo(Gateway, 0.9)")]
    [InlineData("Service(Time = \"15ms\"), ", "", "JNET0105", "Db")]
    [InlineData("120/s", "240/s", "JNET0301", "App")]
    [InlineData("Db,\n", "Db = 0,\n", "JNET0102", "Db")]
    [InlineData("partial class", "class", "JNET0106", "Checkout")]
    [InlineData("class Checkout", "class Checkout<T>", "JNET0106", "Checkout")]
    [InlineData("class Checkout", "class Model", "JNET0106", "Model")]
    [InlineData("public enum", "enum", "JNET0106", "Checkout")]
    public void A_diagnostic_points_at_the_argument(string original, string replacement, string id, string spanned)
    {
        string source = Checkout.ReplaceLineEndings("\n").Replace(original, replacement, StringComparison.Ordinal);
        Diagnostic diagnostic = Assert.Single(Project.OfSource(source).Diagnostics);
        Location location = diagnostic.Location;

        Assert.Equal(id, diagnostic.Id);
        Assert.Equal(spanned, location.SourceTree.GetText().ToString(location.SourceSpan));
    }

    [Fact]
    public void A_type_without_the_enum_gets_one_error_and_a_stub()
    {
        Project project = Project.OfSource(
            "[JacksonNetwork] partial class N { static double Use() => Analyze().ResponseTime; }"
        );
        Assert.Equal(["1: JNET0106"], project.Reported);
        project.Load();
    }

    [Fact]
    public void What_CSharp_rejects_is_not_reported_again()
    {
        Project project = Project.OfSource(Checkout.Replace("RouteTo(App)", "RouteTo(Ap)", StringComparison.Ordinal));
        Assert.Contains(project.Input.GetDiagnostics(), diagnostic => diagnostic.Id == "CS0103");
        Assert.Empty(project.Reported);
    }

    [Fact]
    public void A_pragma_silences_a_warning()
    {
        string overloaded = Checkout.Replace("120/s", "240/s", StringComparison.Ordinal);
        Assert.NotEmpty(Project.OfSource(overloaded).Reported);
        Assert.Empty(Project.OfSource("\n#pragma warning disable JNET0301\n" + overloaded).Reported);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("", " [System.Serializable] class NotOne { public enum Node { A } }")]
    [InlineData("namespace My.System { ", " }")]
    [InlineData("namespace @event.JacksonDsl { ", " }")]
    [InlineData("partial struct Outer { internal partial record Inner { ", " } }")]
    [InlineData("readonly partial record struct Outer { ", " }")]
    [InlineData("partial interface IOuter { ", " }")]
    public void The_type_may_sit_anywhere(string before, string after)
    {
        object analysis = Project.OfSource(before + Checkout + after).LoadNetwork().Analyze();
        Close.Equal(120, (double)GeneratedClass.Read(analysis, "Throughput"));
    }
}
