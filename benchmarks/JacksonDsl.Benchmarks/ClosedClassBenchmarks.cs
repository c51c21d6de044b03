using BenchmarkDotNet.Attributes;
using JacksonDsl.Tests.Support;

namespace JacksonDsl.Benchmarks;

/// <summary>Four closed classes of 20 jobs at 10 nodes, against the textbook's exact mean value analysis.</summary>
public class ClosedClassBenchmarks
{
    private const int Classes = 4;
    private const int Jobs = 20;
    private const int Nodes = 10;

    private readonly Network _network = ClosedClassNetworks.Crowd(Classes, Jobs, Nodes, servers: 1);
    private readonly Network _pools = ClosedClassNetworks.Crowd(Classes, Jobs, Nodes, servers: 4);
    private readonly Network _crowd = ClosedClassNetworks.Crowd(20, 1_000, Nodes, servers: 1);
    private readonly Network _crowdAtPools = ClosedClassNetworks.Crowd(20, 1_000, Nodes, servers: 16);

    [GlobalSetup]
    public void SetUp()
    {
        if (!(Math.Abs(SingleServers() / MeanValueAnalysis() - 1) < 1e-12))
        {
            throw new InvalidOperationException("The two solvers do not do the same job.");
        }
    }

    [Benchmark(Baseline = true)]
    public double SingleServers() => _network.Analyze().Throughput;

    [Benchmark]
    public double Pools() => _pools.Analyze().Throughput;

    /// <summary>Every node takes one unit of time, so a visit count is a demand.</summary>
    [Benchmark]
    public double MeanValueAnalysis() => Solve(_network.Values.Classes!.Visits, [Jobs, Jobs, Jobs, Jobs], Nodes);

    [Benchmark]
    public double TwentyClassesOfAThousand() => _crowd.Analyze().Throughput;

    [Benchmark]
    public double TwentyClassesOfAThousandAtPools() => _crowdAtPools.Analyze().Throughput;

    /// <summary>One flat table holds each node's jobs at every population, and the loops allocate nothing.</summary>
    private static double Solve(double[] demands, int[] populations, int nodes)
    {
        int[] strides = new int[populations.Length];
        int size = nodes;
        for (int chain = 0; chain < strides.Length; chain++)
        {
            strides[chain] = size;
            size *= populations[chain] + 1;
        }

        double[] table = new double[size];
        double[] times = new double[nodes];
        int[] jobs = new int[populations.Length];
        double total = 0;
        for (int place = nodes; place < size; place += nodes)
        {
            for (int chain = 0; ++jobs[chain] > populations[chain]; chain++)
            {
                jobs[chain] = 0;
            }

            total = 0;
            for (int chain = 0; chain < jobs.Length; chain++)
            {
                if (jobs[chain] > 0)
                {
                    Span<double> found = table.AsSpan(place - strides[chain], nodes);
                    total += Add(jobs[chain], demands.AsSpan(chain * nodes, nodes), found, times, table.AsSpan(place));
                }
            }
        }

        return total;
    }

    /// <summary>Adds one class's jobs to each node's, and returns its throughput.</summary>
    private static double Add(int jobs, Span<double> demands, Span<double> found, double[] times, Span<double> present)
    {
        double cycle = 0;
        for (int node = 0; node < times.Length; node++)
        {
            times[node] = demands[node] * (1 + found[node]);
            cycle += times[node];
        }

        double throughput = jobs / cycle;
        for (int node = 0; node < times.Length; node++)
        {
            present[node] += throughput * times[node];
        }

        return throughput;
    }
}
