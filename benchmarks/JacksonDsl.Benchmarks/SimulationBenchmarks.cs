using BenchmarkDotNet.Attributes;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Simulation;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// The time of one event. What a run allocates is its fixed tables, which come to less than a byte an event here.
/// </summary>
[BenchmarkCategory("Slow")]
public class SimulationBenchmarks
{
    private const int Events = 32_000_000;

    [Params(3, 10, 30)]
    public int Nodes { get; set; }

    private Network Network =>
        Nodes switch
        {
            3 => Mesh3.Model(),
            10 => Mesh10.Model(),
            30 => Mesh30.Model(),
            _ => throw Meshes.NoneWith(Nodes),
        };

    [Benchmark(OperationsPerInvoke = Events / 4)]
    public double Plain() => new PlainSimulator(Network).Run(Events / 4);

    [Benchmark(Baseline = true, OperationsPerInvoke = Events)]
    public double OneThread() => Simulate(Network, SimulationLoop.Tuned, threads: 1);

    [Benchmark(OperationsPerInvoke = Events)]
    public double TwoThreads() => Simulate(Network, SimulationLoop.Tuned, threads: 2);

    /// <summary>The same network in the loop for classes.</summary>
    [Benchmark(OperationsPerInvoke = Events)]
    public double General() => Simulate(Network, SimulationLoop.General, threads: 1);

    [Benchmark(OperationsPerInvoke = Events)]
    public double ThreeClassesSharing() => Simulate(WithClasses(Network), SimulationLoop.General, threads: 1);

    private static double Simulate(Network network, SimulationLoop loop, int threads)
    {
        var options = new SimulationOptions
        {
            Precision = 0,
            MaxEvents = Events,
            MaxThreads = threads,
        };
        var setup = new SimulationSetup(network, options, CancellationToken.None);
        return new Simulator(loop, setup, options, CancellationToken.None).Run().ResponseTime.Mean;
    }

    /// <summary>The same routes and loads, with every node shared among three classes of unequal times.</summary>
    private static Network WithClasses(Network plain)
    {
        string[] classes = ["Small", "Medium", "Large"];
        IReadOnlyList<string> names = plain.NodeNames;
        var builder = new NetworkBuilder();
        for (int node = 0; node < names.Count; node++)
        {
            builder.AddNode(names[node], plain.Stations[node].WithSharing());
        }

        for (int index = 0; index < classes.Length; index++)
        {
            builder.AddClass(classes[index]);
            for (int node = 0; node < names.Count; node++)
            {
                builder.SetTime($"{names[node]}[{classes[index]}]", plain.Stations[node].Time * (index + 1) / 2);
            }

            for (int source = 0; source < plain.Topology.SourceNodes.Length; source++)
            {
                string entry = $"{names[plain.Topology.SourceNodes[source]]}[{classes[index]}]";
                builder.AddSource(entry, plain.Values.SourceRates[source] / classes.Length);
            }
        }

        for (int index = 0; index < plain.Topology.Routes.Length; index++)
        {
            Route route = plain.Topology.Routes[index];
            if (route.To != Route.Exit)
            {
                builder.AddRoute(names[route.From], names[route.To], plain.Routing.Probabilities[index]);
            }
        }

        return builder.Build();
    }
}
