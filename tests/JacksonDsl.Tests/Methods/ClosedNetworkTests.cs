using System.Text.Json.Nodes;
using JacksonDsl.Methods;

namespace JacksonDsl.Tests.Methods;

public class ClosedNetworkTests
{
    private const string Pair = "node A: rate = 1\nnode B: rate = 1\n";

    [Fact]
    public void Random_networks_agree_with_a_sum_over_all_states()
    {
        var random = new Random(3);
        for (int round = 0; round < 40; round++)
        {
            double Rate() => 0.5 + 3 * random.NextDouble();
            Station[] stations =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                        random.Next(4) switch
                        {
                            0 => Station.WithRate(Rate()),
                            1 => Station.WithRate(Rate() / 9, random.Next(2, 100)),
                            2 => Station.WithRate(Rate() / 20, Station.Infinite),
                            _ => Station.WithRates(Rate(), Rate(), Rate()),
                        }
                    ),
            ];
            (int population, double back) = (
                round % 2 == 0 ? random.Next(1, 9) : random.Next(100, 200),
                random.NextDouble()
            );
            NetworkAnalysis analysis = new NetworkBuilder()
                .AddNode("A", stations[0])
                .AddNode("B", stations[1])
                .AddNode("C", stations[2])
                .AddRoute("A", "B")
                .AddRoute("B", "A", back)
                .AddRestRoute("B", "C")
                .AddRoute("C", "A")
                .SetPopulation(population, "A")
                .Build()
                .Analyze();

            double[] visits = [1, 1, 1 - back];
            double LogWeight(int node, int jobs) =>
                Enumerable.Range(1, jobs).Sum(count => Math.Log(visits[node] / stations[node].RateWith(count)));
            double[][] logs =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(node =>
                        Enumerable.Range(0, population + 1).Select(jobs => LogWeight(node, jobs)).ToArray()
                    ),
            ];
            (int[] Jobs, double Log)[] states =
            [
                .. from a in Enumerable.Range(0, population + 1)
                from b in Enumerable.Range(0, population - a + 1)
                select (new[] { a, b, population - a - b }, logs[0][a] + logs[1][b] + logs[2][population - a - b]),
            ];
            double peak = states.Max(state => state.Log);
            double Mean(Func<int[], double> value) =>
                states.Sum(state => value(state.Jobs) * Math.Exp(state.Log - peak))
                / states.Sum(state => Math.Exp(state.Log - peak));

            int[] likeliest = states.MaxBy(state => state.Log).Jobs;
            Close.Equal(Mean(jobs => jobs[0] == 0 ? 0 : stations[0].RateWith(jobs[0])), analysis.Throughput);
            Close.Equal(
                Mean(jobs => jobs[0] == likeliest[0] && jobs[2] == likeliest[2] ? 1 : 0),
                analysis.Probability(likeliest[0], null, likeliest[2])
            );
            Close.Equal(
                Mean(jobs => jobs[1] >= likeliest[1] && jobs[2] <= 90 ? 1 : 0),
                analysis.Probability([new JobRange(1, likeliest[1], double.PositiveInfinity), new JobRange(2, 0, 90)])
            );
            foreach (int node in (int[])[0, 1, 2])
            {
                Close.Equal(Mean(jobs => jobs[node]), analysis[node].MeanJobs);
                Close.Equal(
                    Mean(jobs => Math.Max(0, jobs[node] - stations[node].Servers)),
                    analysis[node].MeanQueueLength
                );
                Close.Equal(
                    Mean(jobs => jobs[node] <= likeliest[node] ? 1 : 0),
                    analysis[node].ProbabilityAtMost(likeliest[node])
                );
            }
        }
    }

    /// <summary>So far past saturation, the disk is a source at its capacity, and the pool an M/M/c queue on it.</summary>
    [Theory]
    [InlineData(16)]
    [InlineData(2_000)]
    public void The_largest_population_neither_overflows_nor_goes_negative(int servers)
    {
        var pool = Station.WithTime(0.9 * servers, servers);
        NetworkAnalysis analysis = new NetworkBuilder()
            .AddNode("Think", Station.WithTime(5_000, Station.Infinite))
            .AddNode("Pool", pool)
            .AddNode("Disk", Station.WithTime(1))
            .AddRoute("Think", "Pool")
            .AddRoute("Pool", "Disk")
            .AddRoute("Disk", "Think")
            .SetPopulation(100_000, "Think")
            .Build()
            .Analyze();
        Close.Equal(1, analysis.Throughput);
        Close.Equal(95_000, analysis.ResponseTime);
        Close.Equal(
            new NetworkBuilder().AddNode("Pool", pool).AddSource("Pool", 1).Build().Analyze()[0].WaitTime,
            analysis["Pool"].WaitTime
        );
    }

    [Theory]
    [InlineData("closed network N\npopulation = 2\n" + Pair + "A -> B -> A\nsource -> A: 1 # expect JNET0209")]
    [InlineData("closed network N # expect JNET0209\n" + Pair + "A -> B -> A")]
    [InlineData("closed network N # expect JNET0209\npopulation = 2\nnode A: rate = 1, servers = infinite\nA -> A")]
    [InlineData("closed network N\npopulation = 2\nnode A: rate = 1\nnode B: rate = 1 # expect JNET0209\nA -> B")]
    [InlineData("closed network N\npopulation = 2\nnode A: rate = 1\nnode B: rate = 1 # expect JNET0209\nA -> B -> B")]
    [InlineData(
        "closed network N\npopulation = 2\n" + Pair + "A -> B\nB -> A: rest\nB -> exit: 1e-15 # expect JNET0209"
    )]
    [InlineData("closed network N\npopulation = 2.5 # expect JNET0103\n" + Pair + "A -> B -> A")]
    [InlineData("closed network N\npopulation = 100_001 # expect JNET0003\n" + Pair + "A -> B -> A")]
    [InlineData("closed network N\npopulaton = 2 # expect JNET0001\n" + Pair + "A -> B -> A")]
    [InlineData("closed network N\npopulation = 2\nreference = C # expect JNET0101\n" + Pair + "A -> B -> A")]
    [InlineData(
        "closed network N\npopulation = 2\n"
            + Pair
            + "A -> B -> A\nrequire headroom > 1 # expect JNET0402\nrequire quantile(responseTime, 50%) < 9 # expect JNET0402\nrequire throughput > 0.7 # expect JNET0401"
    )]
    [InlineData("network N # expect JNET0205\npopulation = 2\n" + Pair + "A -> B -> A")]
    [InlineData("network N\npopulation = 2 # expect JNET0209\nnode A: rate = 2\nsource -> A: 1")]
    public void A_mistake_is_one_diagnostic_at_its_cause(string text)
    {
        Project project = Project.Of(text);
        Assert.Equal(Cases.Expected(text), project.Reported);
        project.Load();
    }

    [Fact]
    public void A_network_without_a_source_is_told_the_word() =>
        Assert.Contains(
            "'closed'",
            Project.MessageOf(Project.Of("network N\n" + Pair + "A -> B -> A").Diagnostics.Single()),
            StringComparison.Ordinal
        );

    [Fact]
    public void Attributes_declare_it_too_and_parameters_may_route()
    {
        dynamic analysis = Project
            .OfSource(
                """
                [JacksonNetwork(Closed = true, Population = "users", Reference = Node.Think), NetworkParameter("users", 1), NetworkParameter("again", 0.5)]
                public partial class Site
                {
                    public enum Node
                    {
                        [Service(Time = 2), RouteTo(Web, "again"), RouteTo(Think, "rest")] Web,
                        [Service(Time = 7, Servers = "infinite", Scv = 0), RouteTo(Web)] Think,
                    }
                }
                """
            )
            .LoadNetwork()
            .Analyze(("again", 0.75));
        Close.Equal(8, analysis.ResponseTime);
        Close.Equal(8.0 / 15, analysis.Probability(web: 1, think: 0));
    }

    [Fact]
    public void Sweeps_and_plans_work()
    {
        // One job alone cycles in 2, and n of them over two equal servers in n + 1.
        const string Text =
            "closed network N\nparam users = 1, choose = 1..500\npopulation = users\n"
            + Pair
            + "A -> B -> A\nrequire responseTime <= 20\nmaximize throughput";
        Assert.Equal(19, GeneratedClass.Of(Text).Call("Plan").Parameters.Users);
        JsonArray points = Jnet.On(Text, "sweep", "--vary", "users=1..3", "--format", "json").Json.AsArray();
        Assert.All(points.Index(), point => Close.Equal(point.Index + 2, (double)point.Item["responseTime"]));
        Close.Equal(1, GeneratedClass.Of(Text).Call("Sensitivity").Users);
    }

    [Fact]
    public void With_scv_on_a_queue_it_is_refused_and_simulated_instead()
    {
        const string Text =
            "closed network N\npopulation = 3\nnode A: time = 1, scv = 0\nnode B: time = 0.5, scv = 0\nA -> B -> A";
        GeneratedClass network = GeneratedClass.Of(Text);
        Assert.Contains(
            "Simulate",
            Assert.Throws<NotSupportedException>(() => network.Analyze()).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            (1, true),
            (
                Jnet.On(Text, "analyze").Status,
                Jnet.On(Text, "analyze").Error.Contains("jnet simulate", StringComparison.Ordinal)
            )
        );
        Close.Equal(3, network.Model().Simulate().ResponseTime.Mean, 1e-3);
        Close.Equal(
            3,
            (double)Jnet.On(Text, "simulate", "--format", "json").Json["values"]["quantile(responseTime, 99%)"]
        );
    }
}
