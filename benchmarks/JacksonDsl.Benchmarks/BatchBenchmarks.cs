using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>The time of one row in a batch of a million, against one call of Analyze on the same arguments.</summary>
public class BatchBenchmarks
{
    private const int Rows = 1_000_000;

    private static readonly ParallelOptions Two = new() { MaxDegreeOfParallelism = 2 };

    private Action<ParallelOptions?> _solve = null!;
    private Action<ParallelOptions?> _solveOverloaded = null!;

    [Params(3, 10, 30)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _solve = NewBatch(Inputs.Points);
        _solveOverloaded = NewBatch(Inputs.Overloaded);
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double Analyze() => Meshes.SumOfResponseTimes(Nodes, Inputs.Points);

    [Benchmark(Baseline = true, OperationsPerInvoke = Rows)]
    public void OneThread() => _solve(null);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void TwoThreads() => _solve(Two);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Overloaded() => _solveOverloaded(null);

    /// <summary>Returns the overload of Analyze that takes options. With none, it stays on this thread.</summary>
    private Action<ParallelOptions?> NewBatch((double, double)[] points)
    {
        switch (Nodes)
        {
            case 3:
                var small = new Mesh3.Batch(Rows);
                Fill(small.Inputs.Traffic, small.Inputs.Retry, points);
                return small.Analyze!;
            case 10:
                var medium = new Mesh10.Batch(Rows);
                Fill(medium.Inputs.Traffic, medium.Inputs.Retry, points);
                return medium.Analyze!;
            case 30:
                var large = new Mesh30.Batch(Rows);
                Fill(large.Inputs.Traffic, large.Inputs.Retry, points);
                return large.Analyze!;
            default:
                throw Meshes.NoneWith(Nodes);
        }
    }

    private static void Fill(Span<double> traffic, Span<double> retry, (double, double)[] points)
    {
        for (int row = 0; row < traffic.Length; row++)
        {
            (traffic[row], retry[row]) = points[row % Inputs.Count];
        }
    }
}
