using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// One call of the generated Analyze, against two dense solvers. Each method sums the response times of all the input
/// points.
/// </summary>
public class AnalyzeBenchmarks
{
    private DenseSolvers _dense = null!;

    [Params(3, 10, 30)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        Network withoutRetries = Nodes switch
        {
            3 => Mesh3.Model(retry: 0),
            10 => Mesh10.Model(retry: 0),
            30 => Mesh30.Model(retry: 0),
            _ => throw Meshes.NoneWith(Nodes),
        };
        _dense = new DenseSolvers(withoutRetries);

        bool AgreesWithAnalyze(double sum) => Math.Abs(sum / Analyze() - 1) < 1e-12;
        if (!AgreesWithAnalyze(MathNet()) || !AgreesWithAnalyze(HandWrittenLu()))
        {
            throw new InvalidOperationException("The three solvers do not do the same job.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Inputs.Count)]
    public double Analyze() => Meshes.SumOfResponseTimes(Nodes, Inputs.Points);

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
