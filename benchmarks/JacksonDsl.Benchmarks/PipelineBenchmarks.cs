using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>An exact percentile, and a check of requirements that hold, against the mean.</summary>
public class PipelineBenchmarks
{
    private readonly (double Traffic, double Retry)[] _points = Inputs.Points;

    [Benchmark(Baseline = true, OperationsPerInvoke = Inputs.Count)]
    public double Mean()
    {
        double sum = 0;
        foreach ((double traffic, _) in _points)
        {
            sum += Pipeline.Analyze(traffic).ResponseTime;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double P99()
    {
        double sum = 0;
        foreach ((double traffic, _) in _points)
        {
            sum += Pipeline.Analyze(traffic).ResponseTimeQuantile(0.99);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double Check()
    {
        double sum = 0;
        foreach ((double traffic, _) in _points)
        {
            sum += Pipeline.Check(traffic).Count;
        }

        return sum;
    }
}
