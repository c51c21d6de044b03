using BenchmarkDotNet.Attributes;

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
    public double OneThread() => Simulate(1);

    [Benchmark(OperationsPerInvoke = Events)]
    public double TwoThreads() => Simulate(2);

    private double Simulate(int threads)
    {
        var options = new SimulationOptions
        {
            Precision = 0,
            MaxEvents = Events,
            MaxThreads = threads,
        };
        return Network.Simulate(options).ResponseTime.Mean;
    }
}
