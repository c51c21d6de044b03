using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// One call of the generated Analyze with what is then read from it, against two dense solvers. These find each node's
/// time on their way to the total, so they are the baseline for reading the nodes too.
/// </summary>
[GenericTypeArguments(typeof(Meshes.Small))]
[GenericTypeArguments(typeof(Meshes.Medium))]
[GenericTypeArguments(typeof(Meshes.Large))]
public class AnalyzeBenchmarks<TMesh>
    where TMesh : struct, IMesh
{
    private readonly DenseSolvers _dense = new(Meshes.WithoutRetries<TMesh>());

    [GlobalSetup]
    public void SetUp()
    {
        bool AgreesWithAnalyze(double sum) => Math.Abs(sum / Mean() - 1) < 1e-12;
        if (!AgreesWithAnalyze(MathNet()) || !AgreesWithAnalyze(HandWrittenLu()))
        {
            throw new InvalidOperationException("The three solvers do not do the same job.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Inputs.Count)]
    public double Mean() => Meshes.SumOfResponseTimes<TMesh>(Inputs.Points);

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double EveryNode()
    {
        double sum = 0;
        foreach ((double traffic, double retry) in Inputs.Points)
        {
            sum += TMesh.JobsOfEachNode(traffic, retry);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double EveryNodeByIndex()
    {
        double sum = 0;
        foreach ((double traffic, double retry) in Inputs.Points)
        {
            sum += TMesh.JobsByIndex(traffic, retry);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double Overloaded()
    {
        double sum = 0;
        foreach ((double traffic, double retry) in Inputs.Overloaded)
        {
            sum += TMesh.Verdict(traffic, retry);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double P99()
    {
        double sum = 0;
        foreach ((double traffic, double retry) in Inputs.Points)
        {
            sum += TMesh.P99(traffic, retry);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double MathNet()
    {
        double sum = 0;
        foreach ((double traffic, double retry) in Inputs.Points)
        {
            sum += _dense.MathNet(traffic, retry);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double HandWrittenLu()
    {
        double sum = 0;
        foreach ((double traffic, double retry) in Inputs.Points)
        {
            sum += _dense.HandWrittenLu(traffic, retry);
        }

        return sum;
    }
}
