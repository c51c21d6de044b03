using BenchmarkDotNet.Attributes;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// The response time of each of three classes at ten nodes, from the generated Analyze and from a hand-written LU for
/// each class. The three rates and a routing probability change on every call.
/// </summary>
public class ClassBenchmarks
{
    private readonly DenseClassSolver _dense = new(ClassMesh.Model(retry: 0));
    private readonly Point[] _points = Draw();

    [GlobalSetup]
    public void SetUp()
    {
        if (!(Math.Abs(HandWrittenLu() / EveryClass() - 1) < 1e-12))
        {
            throw new InvalidOperationException("The two solvers do not do the same job.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Inputs.Count)]
    public double EveryClass()
    {
        double sum = 0;
        foreach (Point point in _points)
        {
            ClassMesh.Analysis result = ClassMesh.Analyze(point.Browsing, point.Buying, point.Reporting, point.Retry);
            sum += result.Browse.ResponseTime + result.Buy.ResponseTime + result.Report.ResponseTime;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double OnePair()
    {
        double sum = 0;
        foreach (Point point in _points)
        {
            sum += ClassMesh.Analyze(point.Browsing, point.Buying, point.Reporting, point.Retry).Buy.N5.ResponseTime;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Inputs.Count)]
    public double HandWrittenLu()
    {
        Span<double> times = stackalloc double[3];
        double sum = 0;
        foreach (Point point in _points)
        {
            _dense.Solve([point.Browsing, point.Buying, point.Reporting], point.Retry, times);
            sum += times[0] + times[1] + times[2];
        }

        return sum;
    }

    private static Point[] Draw()
    {
        var random = new Random(2);
        double Part(double traffic, double most) => traffic * most * (0.7 + 0.3 * random.NextDouble());

        return Array.ConvertAll(Inputs.Points, point => new Point(
            Part(point.Traffic, 0.5),
            Part(point.Traffic, 0.3),
            Part(point.Traffic, 0.2),
            point.Retry
        ));
    }

    private readonly record struct Point(double Browsing, double Buying, double Reporting, double Retry);
}
