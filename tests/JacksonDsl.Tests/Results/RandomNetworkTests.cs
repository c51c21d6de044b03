using CsCheck;

namespace JacksonDsl.Tests.Results;

public class RandomNetworkTests
{
    [Fact]
    public void Unrolled_code_the_general_solver_and_MathNet_agree()
    {
        RandomNetwork[] networks = [.. Enumerable.Range(0, 60).Select(seed => new RandomNetwork(seed, mostNodes: 14))];
        var assembly = new Project([.. networks.Select((network, index) => network.Text($"Random{index}"))]).Load();
        foreach ((int index, RandomNetwork network) in networks.Index())
        {
            var generated = new GeneratedClass(assembly.GetType($"Random{index}"));
            foreach ((double load, double scale, double slow) in new[] { (1, 1, 1), (0.3, 0, 0.5), (0.9, 0.77, 1.05) })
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
        }
    }

    [Fact]
    public void Flow_is_conserved_with_and_without_overload() => ForSeeds(300, seed =>
        {
            var network = new RandomNetwork(seed, mostNodes: 25);
            double load = 1 + seed % 4 * 6;
            NetworkAnalysis analysis = network.Build(load).Analyze();
            int[] nodes = [.. Enumerable.Range(0, network.Size)];
            double Output(int node) =>
                Math.Min(analysis[node].ArrivalRate, network.Servers[node] / network.Times[node]);
            foreach (int node in nodes)
            {
                Close.Equal(
                    network.Source(node, load) + nodes.Sum(from => Output(from) * network.Routes[from, node]),
                    analysis[node].ArrivalRate,
                    1e-12
                );
            }

            Close.Equal(
                nodes.Sum(from => Output(from) * (1 - nodes.Sum(to => network.Routes[from, to]))),
                analysis.Throughput,
                1e-12
            );
        });

    [Fact]
    public void The_product_form_satisfies_the_global_balance_equations() => ForSeeds(100, seed =>
        {
            var network = new RandomNetwork(seed, mostNodes: 4);
            NetworkAnalysis analysis = network.Build().Analyze();
            var random = new Random(seed);
            int[] nodes = [.. Enumerable.Range(0, network.Size)];
            int[] state = [.. nodes.Select(_ => random.Next(7))];
            double Service(int node, int jobs) => Math.Min(jobs, network.Servers[node]) / network.Times[node];
            double P(int more = -1, int less = -1) =>
                less >= 0 && state[less] == 0
                    ? 0
                    : analysis.Probability([
                        .. nodes.Select(node => (int?)state[node] + (node == more ? 1 : 0) - (node == less ? 1 : 0)),
                    ]);

            double outflow =
                P()
                * nodes.Sum(node =>
                    network.Sources[node] + Service(node, state[node]) * (1 - network.Routes[node, node])
                );
            double inflow = nodes.Sum(node =>
                P(less: node) * network.Sources[node]
                + Service(node, state[node] + 1)
                    * (
                        P(more: node) * (1 - nodes.Sum(to => network.Routes[node, to]))
                        + nodes.Where(to => to != node).Sum(to => P(more: node, less: to) * network.Routes[node, to])
                    )
            );
            Close.Equal(outflow, inflow, 1e-11);
        });

    private static void ForSeeds(int count, Action<int> property) =>
        Gen.Int[0, 1_000_000]
            .Array[count]
            .Sample(seeds => Array.ForEach(seeds, property), seed: "0N0XIzNsQ0O2", iter: 1);
}
