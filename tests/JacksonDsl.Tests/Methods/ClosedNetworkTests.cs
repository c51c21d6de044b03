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
            Station[] stations = [DrawStation(random), DrawStation(random), DrawStation(random)];
            int population = round % 2 == 0 ? random.Next(1, 9) : random.Next(100, 200);
            double back = random.NextDouble();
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

            AssertAgrees(new AllStates(stations, visits: [1, 1, 1 - back], population), stations, analysis);
        }
    }

    /// <summary>
    /// So far past saturation, the disk is a source at its capacity, and the pool an M/M/c queue on it.
    /// </summary>
    [Theory]
    [InlineData(16)]
    [InlineData(2_000)]
    [Trait("Category", "Slow")]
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

        NetworkAnalysis open = new NetworkBuilder().AddNode("Pool", pool).AddSource("Pool", 1).Build().Analyze();
        Close.Equal(open["Pool"].WaitTime, analysis["Pool"].WaitTime);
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
            + """
                A -> B -> A
                require headroom > 1 # expect JNET0402
                require quantile(responseTime, 50%) < 9 # expect JNET0402
                require throughput > 0.7 # expect JNET0401
                """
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
    public void A_network_without_a_source_is_told_the_word()
    {
        Project project = Project.Of("network N\n" + Pair + "A -> B -> A");
        Assert.Contains("'closed'", project.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Attributes_declare_it_too_and_parameters_may_route()
    {
        const string Source = """
            [JacksonNetwork(Closed = true, Population = "users", Reference = Node.Think)]
            [NetworkParameter("users", 1), NetworkParameter("again", 0.5)]
            public partial class Site
            {
                public enum Node
                {
                    [Service(Time = 2), RouteTo(Web, "again"), RouteTo(Think, "rest")] Web,
                    [Service(Time = 7, Servers = "infinite", Scv = 0), RouteTo(Web)] Think,
                }
            }
            """;
        dynamic analysis = Project.OfSource(Source).LoadNetwork().Analyze(("again", 0.75));
        Close.Equal(8, analysis.ResponseTime);
        Close.Equal(8.0 / 15, analysis.Probability(web: 1, think: 0));
    }

    [Fact]
    public void Sweeps_and_plans_work()
    {
        // One job alone cycles in 2, and n of them over two equal servers in n + 1.
        const string Text = """
            closed network N
            param users = 1, choose = 1..500
            population = users
            node A: rate = 1
            node B: rate = 1
            A -> B -> A
            require responseTime <= 20
            maximize throughput
            """;
        GeneratedClass network = GeneratedClass.Of(Text);
        Assert.Equal(19, network.Call("Plan").Parameters.Users);
        Close.Equal(1, network.Call("Sensitivity").Users);

        JsonArray points = Jnet.On(Text, "sweep", "--vary", "users=1..3", "--format", "json").Json.AsArray();
        Assert.Equal(3, points.Count);
        for (int users = 1; users <= 3; users++)
        {
            Close.Equal(users + 1, (double)points[users - 1]["responseTime"]);
        }
    }

    [Fact]
    public void With_scv_on_a_queue_it_is_refused_and_simulated_instead()
    {
        const string Text = """
            closed network N
            population = 3
            node A: time = 1, scv = 0
            node B: time = 0.5, scv = 0
            A -> B -> A
            """;
        GeneratedClass network = GeneratedClass.Of(Text);
        var error = Assert.Throws<NotSupportedException>(() => network.Analyze());
        Assert.Contains("Simulate", error.Message, StringComparison.Ordinal);
        Close.Equal(3, network.Model().Simulate().ResponseTime.Mean, 1e-3);

        Jnet refused = Jnet.On(Text, "analyze");
        Assert.Equal(1, refused.Status);
        Assert.Contains("jnet simulate", refused.Error, StringComparison.Ordinal);

        JsonNode simulated = Jnet.On(Text, "simulate", "--format", "json").Json;
        Close.Equal(3, (double)simulated["values"]["quantile(responseTime, 99%)"]);
    }

    private static Station DrawStation(Random random)
    {
        double Rate() => 0.5 + 3 * random.NextDouble();
        return random.Next(4) switch
        {
            0 => Station.WithRate(Rate()),
            1 => Station.WithRate(Rate() / 9, random.Next(2, 100)),
            2 => Station.WithRate(Rate() / 20, Station.Infinite),
            _ => Station.WithRates(Rate(), Rate(), Rate()),
        };
    }

    private static void AssertAgrees(AllStates states, Station[] stations, NetworkAnalysis analysis)
    {
        double throughput = states.Mean(jobs => jobs[0] == 0 ? 0 : stations[0].RateWith(jobs[0]));
        Close.Equal(throughput, analysis.Throughput);

        int[] likeliest = states.Likeliest;
        double atTwoCounts = states.Probability(jobs => jobs[0] == likeliest[0] && jobs[2] == likeliest[2]);
        Close.Equal(atTwoCounts, analysis.Probability(likeliest[0], null, likeliest[2]));

        double inTwoRanges = states.Probability(jobs => jobs[1] >= likeliest[1] && jobs[2] <= 90);
        JobRange[] ranges = [new(1, likeliest[1], double.PositiveInfinity), new(2, 0, 90)];
        Close.Equal(inTwoRanges, analysis.Probability(ranges));

        for (int node = 0; node < stations.Length; node++)
        {
            double queueLength = states.Mean(jobs => Math.Max(0, jobs[node] - stations[node].Servers));
            double atMostLikeliest = states.Probability(jobs => jobs[node] <= likeliest[node]);
            Close.Equal(states.Mean(jobs => jobs[node]), analysis[node].MeanJobs);
            Close.Equal(queueLength, analysis[node].MeanQueueLength);
            Close.Equal(atMostLikeliest, analysis[node].ProbabilityAtMost(likeliest[node]));
        }
    }

    /// <summary>Every way to share the jobs among three nodes, with its weight in the product form.</summary>
    private sealed class AllStates
    {
        private readonly List<(int[] Jobs, double LogWeight)> _states = [];
        private readonly double _peak;

        public AllStates(Station[] stations, double[] visits, int population)
        {
            double[][] logs = [.. stations.Select((station, node) => LogWeights(station, visits[node], population))];
            for (int a = 0; a <= population; a++)
            {
                for (int b = 0; a + b <= population; b++)
                {
                    int c = population - a - b;
                    _states.Add(([a, b, c], logs[0][a] + logs[1][b] + logs[2][c]));
                }
            }

            (Likeliest, _peak) = _states.MaxBy(state => state.LogWeight);
        }

        public int[] Likeliest { get; }

        public double Probability(Func<int[], bool> holds) => Mean(jobs => holds(jobs) ? 1 : 0);

        public double Mean(Func<int[], double> value)
        {
            double sum = 0;
            double totalWeight = 0;
            foreach ((int[] jobs, double logWeight) in _states)
            {
                double weight = Math.Exp(logWeight - _peak);
                sum += value(jobs) * weight;
                totalWeight += weight;
            }

            return sum / totalWeight;
        }

        private static double[] LogWeights(Station station, double visits, int population)
        {
            double[] logs = new double[population + 1];
            for (int jobs = 1; jobs <= population; jobs++)
            {
                logs[jobs] = logs[jobs - 1] + Math.Log(visits / station.RateWith(jobs));
            }

            return logs;
        }
    }
}
