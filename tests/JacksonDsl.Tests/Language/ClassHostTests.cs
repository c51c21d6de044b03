using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Language;

/// <summary>Classes in attributes and in a builder.</summary>
public class ClassHostTests
{
    private const string Shop = """
        [JacksonNetwork]
        public static partial class Shop
        {
            public enum Class
            {
                Browse = 7,
                Buy = 3,
                Receipt,
                [JobClass(Population = 2, Reference = Node.Idle)] Report,
            }

            public enum Node
            {
                [Service(Time = "5ms", Servers = 4, Discipline = "sharing"), Service(Class = Class.Buy, Time = "30ms")]
                [Arrivals("200/s", Class = Class.Browse), Arrivals("20/s", Class = Class.Buy)]
                [RouteTo(Disk, 0.2), RouteTo(Disk, Class = Class.Buy)]
                [RouteTo(Disk, 0.75, Class = Class.Report), RouteTo(Idle, "rest", Class = Class.Report)]
                Cpu,

                [Service(Time = "8ms"), RouteTo(Cpu, 0.9, Class = Class.Buy, NewClass = Class.Receipt)]
                [RouteToExit("rest", Class = Class.Buy), RouteTo(Cpu, Class = Class.Report)]
                Disk,

                [Service(Time = "2s", Servers = "infinite"), RouteTo(Cpu, Class = Class.Report)]
                Idle,
            }

            public static double Probe() => Analyze()[Class.Receipt][Node.Disk].MeanJobs;
        }
        """;

    [Fact]
    public void Attributes_give_the_known_figures()
    {
        Project project = Project.OfSource(Shop);
        Assert.Empty(project.Reported);

        dynamic analysis = project.LoadNetwork().Analyze();
        Close.Equal(Known("shop", "Buy.responseTime"), analysis.Buy.ResponseTime);
        Close.Equal(Known("shop", "Report.throughput"), analysis.Report.Throughput);
        Close.Equal(
            Known("shop", "Disk[Receipt].meanJobs"),
            (double)project.Load().GetType("Shop").GetMethod("Probe").Invoke(null, [])
        );
    }

    [Fact]
    public void Visits_work_in_attributes_and_an_unrelated_enum_named_Class_is_left_alone()
    {
        const string Source = """
            [JacksonNetwork(Arrivals = 2)]
            public static partial class N
            {
                private enum Class { Economy, Business }
                public enum Node { [Service(Rate = 10, Visits = 3)] A }
                public static int Use() => (int)Class.Economy;
            }
            """;
        Project project = Project.OfSource(Source);
        Assert.Empty(project.Reported);
        Close.Equal(3.0 / (10 - 6), project.LoadNetwork().Analyze().ResponseTime);
    }

    [Theory]
    [InlineData("Class = Class.Buy, Time", "Class = Node.Disk, Time", "not a member of this network's Class enum")]
    [InlineData("Buy = 3", "Buy = 7", "Give each class a value of its own")]
    [InlineData("RouteTo(Disk, 0.2)", "RouteTo(Class.Buy, 0.2)", "not a member of this network's Node enum")]
    public void A_mistake_in_attributes_is_named(string right, string wrong, string words) =>
        Assert.Contains(words, Assert.Single(Project.OfSource(Shop.Replace(right, wrong)).Diagnostics).ToString());

    [Fact]
    public void A_builder_gives_the_known_figures()
    {
        NetworkAnalysis analysis = new NetworkBuilder("Shop")
            .AddClass("Browse")
            .AddClass("Buy")
            .AddClass("Receipt")
            .AddClosedClass("Report", population: 2, reference: "Idle")
            .AddNode("Cpu", Station.WithTime(0.005, servers: 4).WithSharing())
            .AddNode("Disk", Station.WithTime(0.008))
            .AddNode("Idle", Station.WithTime(2, Station.Infinite))
            .SetTime("Cpu[Buy]", 0.03)
            .AddSource("Cpu[Browse]", 200)
            .AddSource("Cpu[Buy]", 20)
            .AddRoute("Cpu", "Disk", 0.2)
            .AddRoute("Cpu[Buy]", "Disk")
            .AddRoute("Disk[Buy]", "Cpu[Receipt]", 0.9)
            .AddRoute("Idle[Report]", "Cpu")
            .AddRoute("Cpu[Report]", "Disk", 0.75)
            .AddRestRoute("Cpu[Report]", "Idle")
            .AddRoute("Disk[Report]", "Cpu")
            .Build()
            .Analyze();

        Close.Equal(Known("shop", "responseTime"), analysis.ResponseTime);
        Close.Equal(Known("shop", "Cpu[Report].responseTime"), analysis.OfClass("report")["cpu"].ResponseTime);
        Assert.Throws<NotSupportedException>(() => analysis.OfClass("Receipt").ResponseTime);
    }

    [Fact]
    public void A_builder_takes_visits_without_classes()
    {
        Network network = new NetworkBuilder()
            .AddNode("Think", Station.WithTime(12, Station.Infinite))
            .AddNode("Cpu", Station.WithTime(0.025))
            .AddNode("Disk", Station.WithTime(0.012))
            .SetVisits("Think", 1)
            .SetVisits("Cpu", 27)
            .SetVisits("Disk", 20)
            .SetPopulation(12, "Think")
            .Build();

        Assert.Empty(network.ClassNames);
        Close.Equal(Known("measured", "responseTime"), network.Analyze().ResponseTime);
    }

    [Fact]
    public void A_builder_applies_the_checks_of_a_build()
    {
        static NetworkBuilder Start() => new NetworkBuilder().AddClass("A").AddNode("X", Station.WithRate(9));
        static string Refusal(Action build) => Assert.Throws<ArgumentException>(build).Message;

        Assert.Contains("must name one", Refusal(() => Start().AddSource("X", 1).Build()));
        Assert.Contains("no class 'B'", Refusal(() => Start().AddSource("X[B]", 1)));
        Assert.Contains("JNET0204", Refusal(() => Start().AddSource("X[A]", 1).AddRoute("X", "X").Build()));
        Assert.Contains("JNET0210", Refusal(() => Start().AddSource("X[A]", 1).SetVisits("X[A]", 2).Build()));
        Assert.Contains("JNET0206", Assert.Single(Start().AddClass("B").AddSource("X[A]", 1).Build().GetWarnings()));
    }

    private static double Known(string name, string query)
    {
        JsonNode values = Cases.Figures("classes/" + name)["values"];
        return (double)values[query];
    }
}
