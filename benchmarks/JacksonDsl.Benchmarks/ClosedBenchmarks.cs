using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>The response time of a closed network, against the textbook's mean value analysis.</summary>
public class ClosedBenchmarks
{
    private const int Jobs = 100;

    private readonly double[] _thinkTimes = Array.ConvertAll(Inputs.Points, point => point.Traffic / 100);
    private readonly double[] _demands = [.. Terminals.Model().Stations.Skip(1).Select(station => station.Time)];

    [GlobalSetup]
    public void SetUp()
    {
        if (!(Math.Abs(SingleServers() / MeanValueAnalysis() - 1) < 1e-12))
        {
            throw new InvalidOperationException("The two solvers do not do the same job.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Inputs.Count)]
    public double SingleServers()
    {
        double sum = 0;
        foreach (double think in _thinkTimes)
        {
            sum += Terminals.Analyze(think).ResponseTime;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double Pools()
    {
        double sum = 0;
        foreach (double think in _thinkTimes)
        {
            sum += PooledTerminals.Analyze(think).ResponseTime;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double MeanValueAnalysis()
    {
        double sum = 0;
        foreach (double think in _thinkTimes)
        {
            sum += Solve(_demands, think);
        }

        return sum;
    }

    private static double Solve(ReadOnlySpan<double> demands, double think)
    {
        Span<double> times = stackalloc double[demands.Length];
        double throughput = 0;
        double total = 0;
        for (int jobs = 1; jobs <= Jobs; jobs++)
        {
            total = 0;
            for (int node = 0; node < times.Length; node++)
            {
                times[node] = demands[node] * (1 + throughput * times[node]);
                total += times[node];
            }

            throughput = jobs / (think + total);
        }

        return total;
    }
}
