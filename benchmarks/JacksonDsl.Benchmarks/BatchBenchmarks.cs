using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>The time of one row in a batch of a million, against one call of Analyze on the same arguments.</summary>
public class BatchBenchmarks
{
    private const int Rows = 1_000_000;

    private static readonly ParallelOptions Two = new() { MaxDegreeOfParallelism = 2 };

    private Action<ParallelOptions?> _solve = null!;

    [Params(3, 10, 30)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void SetUp() => _solve = NewBatch(Rows);

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double Analyze() => Meshes.SumOfResponseTimes(Nodes, Inputs.Points);

    [Benchmark(Baseline = true, OperationsPerInvoke = Rows)]
    public void OneThread() => _solve(null);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void TwoThreads() => _solve(Two);

    private Action<ParallelOptions?> NewBatch(int rows)
    {
        (Mesh3.Batch small, Mesh10.Batch medium, Mesh30.Batch large) = (
            new(Nodes == 3 ? rows : 0),
            new(Nodes == 10 ? rows : 0),
            new(Nodes == 30 ? rows : 0)
        );
        Fill(small.Inputs.Traffic, small.Inputs.Retry);
        Fill(medium.Inputs.Traffic, medium.Inputs.Retry);
        Fill(large.Inputs.Traffic, large.Inputs.Retry);

        // With no options, the overload that takes them stays on this thread.
        return Nodes switch
        {
            3 => small.Analyze!,
            10 => medium.Analyze!,
            _ => large.Analyze!,
        };
    }

    private static void Fill(Span<double> traffic, Span<double> retry)
    {
        for (int row = 0; row < traffic.Length; row++)
        {
            (traffic[row], retry[row]) = Inputs.Points[row % Inputs.Count];
        }
    }
}
