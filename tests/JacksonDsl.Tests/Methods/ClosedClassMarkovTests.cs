namespace JacksonDsl.Tests.Methods;

/// <summary>Small random networks against their Markov chains. Classes 0 and 1 are one chain, and 3 is open.</summary>
public class ClosedClassMarkovTests
{
    private const int Nodes = 3;
    private const int Classes = 4;
    private const int Open = 3;

    /// <summary>The open jobs are so few that more than this many in all are less likely than 1e-12.</summary>
    private const int MostJobs = 14;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 36)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_small_network_agrees_with_its_Markov_chain(int seed)
    {
        var random = new Random(seed);
        bool isMixed = seed % 3 == 2;
        bool hasSecondChain = seed % 6 is not (0 or 5);
        var builder = new NetworkBuilder();
        string[] start =
        [
            new('0', random.Next(1, isMixed ? 3 : 4)),
            hasSecondChain ? new('2', random.Next(1, 3)) : "",
            "",
        ];
        builder.AddClosedClass("C0", start[0].Length, "N0").AddClass("C1");
        List<MarkovRoute> routes = [.. Round(0, 1, random), .. Round(1, 0, random)];
        if (hasSecondChain)
        {
            builder.AddClosedClass("C2", start[1].Length, "N1");
            routes.AddRange(Round(2, 2, random));
        }

        if (isMixed)
        {
            builder.AddClass("C3");
            routes.AddRange([new(-1, Open, 0, Open, 0.02), new(0, Open, 1, Open, 1), new(1, Open, -1, Open, 1)]);
        }

        int[] classes = [.. routes.Select(route => route.Class).Distinct()];
        double[,] times = new double[Nodes, Classes];
        MarkovNode[] nodes =
        [
            .. Enumerable.Range(0, Nodes).Select(node => AddNode(builder, node, classes, times, random)),
        ];
        routes.ForEach(route => AddRoute(builder, route));

        // The order of so many open jobs would take too many states, and with equal times it changes no count.
        nodes = [.. nodes.Select(node => node with { IsInOrder = node.IsInOrder && !isMixed })];
        var chain = new ClassMarkovChain(nodes, times, routes, MostJobs);
        chain.Solve(start);
        NetworkAnalysis analysis = builder.Build().Analyze();

        Assert.True(analysis.IsExact);
        for (int node = 0; node < Nodes; node++)
        {
            AssertNode(chain, analysis, node, nodes[node].Servers, classes);
        }
    }

    private static void AssertNode(
        ClassMarkovChain chain,
        NetworkAnalysis analysis,
        int node,
        int servers,
        int[] classes
    )
    {
        double perServer = servers == Station.Infinite ? 0 : 1.0 / servers;
        foreach (int jobClass in classes)
        {
            PairMetrics pair = analysis.OfClass($"C{jobClass}")[node];
            Close.Equal(chain.Throughput(node, jobClass), pair.Throughput, what: "throughput");
            Close.Equal(chain.MeanJobs(node, jobClass), pair.MeanJobs, what: "jobs");
            Close.Equal(chain.MeanJobs(node, jobClass), pair.Throughput * pair.ResponseTime, what: "response");
            Close.Equal(
                chain.MeanServed(node, jobClass),
                pair.MeanJobs - pair.Throughput * pair.WaitTime,
                what: "wait"
            );
            Close.Equal(chain.MeanServed(node, jobClass) * perServer, pair.Utilization, what: "utilization");
        }

        NodeMetrics whole = analysis[node];
        double served = classes.Sum(jobClass => chain.MeanServed(node, jobClass));
        double throughput = classes.Sum(jobClass => chain.Throughput(node, jobClass));
        Close.Equal(throughput, whole.Throughput);
        Close.Equal(throughput, whole.Visits * analysis.Throughput);
        Close.Equal(classes.Sum(jobClass => chain.MeanJobs(node, jobClass)), whole.MeanJobs);
        Close.Equal(served, whole.MeanJobs - whole.MeanQueueLength);
        Close.Equal(served * perServer, whole.Utilization);
        Close.Equal(chain.WaitProbability(node), whole.WaitProbability, what: "wait probability");
    }

    private static MarkovRoute[] Round(int jobClass, int nextClass, Random random)
    {
        double onward = 0.2 + 0.6 * random.NextDouble();
        return
        [
            new(0, jobClass, 1, jobClass, 1),
            new(1, jobClass, 2, jobClass, onward),
            new(1, jobClass, 0, jobClass, 1 - onward),
            new(2, jobClass, 0, nextClass, 1),
        ];
    }

    private static void AddRoute(NetworkBuilder builder, MarkovRoute route)
    {
        if (route.From < 0)
        {
            builder.AddSource($"N{route.To}[C{route.Class}]", route.Weight);
        }
        else if (route.To >= 0)
        {
            builder.AddRoute($"N{route.From}[C{route.Class}]", $"N{route.To}[C{route.NextClass}]", route.Weight);
        }
    }

    private static MarkovNode AddNode(NetworkBuilder builder, int node, int[] classes, double[,] times, Random random)
    {
        double Draw() => 0.5 + random.NextDouble();

        int kind = random.Next(7);
        if (kind < 2)
        {
            double[] drawn = [Draw(), Draw(), Draw()];
            double[] rates = kind == 0 ? drawn : [.. drawn.Order()];
            Array.ForEach(classes, jobClass => times[node, jobClass] = 1);
            builder.AddNode($"N{node}", Station.WithRates(rates));
            return new MarkovNode(1, IsInOrder: true, jobs => rates[Math.Min(jobs, rates.Length) - 1]);
        }

        bool isInOrder = kind < 4;
        int servers = kind == 6 ? Station.Infinite : random.Next(1, 4);
        Station station = Station.WithTime(Draw(), servers);
        builder.AddNode($"N{node}", kind is 4 or 5 ? station.WithSharing() : station);
        foreach (int jobClass in classes)
        {
            times[node, jobClass] = isInOrder ? station.Time : Draw();
            builder.SetTime($"N{node}[C{jobClass}]", times[node, jobClass]);
        }

        return new MarkovNode(servers, isInOrder, jobs => Math.Min(jobs, servers));
    }
}
