using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>The optimum over 64^10 choices, against a million calls of Analyze at that optimum.</summary>
public class PlanBenchmarks
{
    private TenPools.Arguments _best;

    /// <summary>
    /// The lower the traffic, the more room the target leaves, and the more choices are close to the best.
    /// </summary>
    [Params(100, 500, 900)]
    public double Traffic { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        TenPools.PlanResult plan = TenPools.Plan(Traffic);
        if (!plan.IsOptimal)
        {
            throw new InvalidOperationException("The plan is not optimal.");
        }

        _best = plan.Parameters;
    }

    [Benchmark(Baseline = true)]
    public double MillionAnalyses()
    {
        double sum = 0;
        for (int call = 0; call < 1_000_000; call++)
        {
            sum += TenPools
                .Analyze(
                    Traffic - call * 1e-6,
                    _best.S1,
                    _best.S2,
                    _best.S3,
                    _best.S4,
                    _best.S5,
                    _best.S6,
                    _best.S7,
                    _best.S8,
                    _best.S9,
                    _best.S10
                )
                .ResponseTime;
        }

        return sum;
    }

    [Benchmark]
    public double Plan() => TenPools.Plan(Traffic).Objective;
}
