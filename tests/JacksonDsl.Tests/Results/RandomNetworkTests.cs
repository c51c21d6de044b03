using CsCheck;

namespace JacksonDsl.Tests.Results;

public class RandomNetworkTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public void Unrolled_code_the_general_solver_and_MathNet_agree()
    {
        RandomNetwork[] networks = [.. Enumerable.Range(0, 60).Select(seed => new RandomNetwork(seed, mostNodes: 14))];
        var assembly = new Project([.. networks.Select((network, index) => network.Text($"Random{index}"))]).Load();
        foreach ((int index, RandomNetwork network) in networks.Index())
        {
            var generated = new GeneratedClass(assembly.GetType($"Random{index}"));
            AssertSolversAgree(network, generated, load: 1, scale: 1, slow: 1);
            AssertSolversAgree(network, generated, load: 0.3, scale: 0, slow: 0.5);
            AssertSolversAgree(network, generated, load: 0.9, scale: 0.77, slow: 1.05);
        }
    }

    [Fact]
    public void Flow_is_conserved_with_and_without_overload() => ForSeeds(300, AssertFlowIsConserved);

    [Fact]
    public void The_product_form_satisfies_the_global_balance_equations() => ForSeeds(100, AssertStateIsBalanced);

    private static void AssertSolversAgree(
        RandomNetwork network,
        GeneratedClass generated,
        double load,
        double scale,
        double slow
    )
    {
        dynamic unrolled = generated.Analyze(("load", load), ("scale", scale), ("slow", slow));
        NetworkAnalysis general = network.Build(load, scale, slow).Analyze();
        double[] rates = network.Rates(load, scale);

        Assert.True(GeneratedClass.IsUnrolled(unrolled));
        Close.Equal(general.ResponseTime, unrolled.ResponseTime, 1e-12);
        Close.Equal(general.Headroom, unrolled.Headroom, 1e-12);
        Assert.Equal(general.Bottleneck, (int)unrolled.Bottleneck);
        for (int node = 0; node < network.Size; node++)
        {
            Assert.Equal(rates[node], general[node].ArrivalRate, 1e-12);
            Close.Equal(general[node].MeanJobs, GeneratedClass.Node(unrolled, node).MeanJobs, 1e-12);
        }
    }

    private static void AssertFlowIsConserved(int seed)
    {
        var network = new RandomNetwork(seed, mostNodes: 25);
        double load = 1 + seed % 4 * 6;
        NetworkAnalysis analysis = network.Build(load).Analyze();
        int[] nodes = [.. Enumerable.Range(0, network.Size)];
        double Output(int node) => Math.Min(analysis[node].ArrivalRate, network.Servers[node] / network.Times[node]);

        foreach (int node in nodes)
        {
            double routedIn = nodes.Sum(from => Output(from) * network.Routes[from, node]);
            Close.Equal(network.Source(node, load) + routedIn, analysis[node].ArrivalRate, 1e-12);
        }

        double leaving = nodes.Sum(from => Output(from) * network.ExitProbability(from));
        Close.Equal(leaving, analysis.Throughput, 1e-12);
    }

    /// <summary>The network enters a random state as often as it leaves it.</summary>
    private static void AssertStateIsBalanced(int seed)
    {
        var network = new RandomNetwork(seed, mostNodes: 4);
        NetworkAnalysis analysis = network.Build().Analyze();
        var random = new Random(seed);
        int[] nodes = [.. Enumerable.Range(0, network.Size)];
        int[] state = [.. nodes.Select(_ => random.Next(7))];

        double rateOfLeaving = 0;
        double inflow = 0;
        foreach (int node in nodes)
        {
            rateOfLeaving += network.Sources[node] + Service(node, state[node]) * (1 - network.Routes[node, node]);

            // The state is entered by an arrival at the node, an exit from it, or a move from it to another.
            int[] oneMore = Add(state, node, 1);
            double service = Service(node, oneMore[node]);
            inflow += Probability(Add(state, node, -1)) * network.Sources[node];
            inflow += Probability(oneMore) * service * network.ExitProbability(node);
            foreach (int to in nodes.Where(to => to != node))
            {
                inflow += Probability(Add(oneMore, to, -1)) * service * network.Routes[node, to];
            }
        }

        Close.Equal(Probability(state) * rateOfLeaving, inflow, 1e-11);

        double Service(int node, int jobs) => Math.Min(jobs, network.Servers[node]) / network.Times[node];

        double Probability(int[] jobs) => jobs.Min() < 0 ? 0 : analysis.Probability([.. jobs.Cast<int?>()]);
    }

    private static int[] Add(int[] state, int node, int jobs)
    {
        int[] changed = [.. state];
        changed[node] += jobs;
        return changed;
    }

    private static void ForSeeds(int count, Action<int> property)
    {
        Gen<int[]> seeds = Gen.Int[0, 1_000_000].Array[count];
        seeds.Sample(sample => Assert.All(sample, property), seed: "0N0XIzNsQ0O2", iter: 1);
    }
}
