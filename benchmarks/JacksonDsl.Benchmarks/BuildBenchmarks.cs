using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>Generating and compiling one network, against one a tenth of its size.</summary>
public class BuildBenchmarks
{
    private GeneratorHarness _small = null!;
    private GeneratorHarness _large = null!;

    [Params(100, 200, 1_000, 2_000)]
    public int Nodes { get; set; }

    /// <summary>
    /// A tangled network passes the unrolling limit early, which makes it cheap to build. One with short routes stays
    /// unrolled.
    /// </summary>
    [Params(false, true)]
    public bool IsTangled { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _small = new GeneratorHarness(1, Nodes / 10, isTangled: IsTangled);
        _large = new GeneratorHarness(1, Nodes, isTangled: IsTangled);

        // The JIT takes many builds to finish optimizing the C# compiler, which would count against whichever ran
        // first.
        for (int build = 0; build < 25; build++)
        {
            _small.Build();
        }
    }

    [Benchmark(Baseline = true)]
    public byte[] ATenth() => _small.Build();

    [Benchmark]
    public byte[] Whole() => _large.Build();
}
