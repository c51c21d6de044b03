namespace JacksonDsl.Benchmarks;

/// <summary>What a user asks of a mesh. A loop over a type that implements it calls that mesh directly.</summary>
public interface IMesh
{
    static abstract double ResponseTime(double traffic, double retry);

    /// <summary>The sum of one figure of every node, through the nodes' properties.</summary>
    static abstract double JobsOfEachNode(double traffic, double retry);

    /// <summary>The same through the indexer.</summary>
    static abstract double JobsByIndex(double traffic, double retry);

    /// <summary>The four figures that matter at an overloaded point.</summary>
    static abstract double Verdict(double traffic, double retry);

    static abstract double P99(double traffic, double retry);
}

public static class Meshes
{
    internal static double SumOfResponseTimes(int nodes, (double Traffic, double Retry)[] points) =>
        nodes switch
        {
            3 => SumOfResponseTimes<Small>(points),
            10 => SumOfResponseTimes<Medium>(points),
            30 => SumOfResponseTimes<Large>(points),
            _ => throw NoneWith(nodes),
        };

    internal static double SumOfResponseTimes<TMesh>((double Traffic, double Retry)[] points)
        where TMesh : struct, IMesh
    {
        double sum = 0;
        foreach ((double traffic, double retry) in points)
        {
            sum += TMesh.ResponseTime(traffic, retry);
        }

        return sum;
    }

    /// <summary>The mesh with retry at 0, which marks the routes that take it.</summary>
    internal static Network WithoutRetries<TMesh>() =>
        default(TMesh) switch
        {
            Small => Mesh3.Model(retry: 0),
            Medium => Mesh10.Model(retry: 0),
            Large => Mesh30.Model(retry: 0),
            _ => throw new ArgumentOutOfRangeException(nameof(TMesh)),
        };

    internal static ArgumentOutOfRangeException NoneWith(int nodes) =>
        new(nameof(nodes), nodes, "No mesh has this size.");

    private static double Combine(bool isStable, double responseTime, double headroom, int bottleneck) =>
        isStable ? responseTime : Math.Min(responseTime, headroom + bottleneck);

    public readonly struct Small : IMesh
    {
        public static double ResponseTime(double traffic, double retry) => Mesh3.Analyze(traffic, retry).ResponseTime;

        public static double JobsOfEachNode(double traffic, double retry)
        {
            Mesh3.Analysis result = Mesh3.Analyze(traffic, retry);
            return result.N1.MeanJobs + result.N2.MeanJobs + result.N3.MeanJobs;
        }

        public static double JobsByIndex(double traffic, double retry)
        {
            Mesh3.Analysis result = Mesh3.Analyze(traffic, retry);
            double jobs = 0;
            for (var node = Mesh3.Node.N1; node <= Mesh3.Node.N3; node++)
            {
                jobs += result[node].MeanJobs;
            }

            return jobs;
        }

        public static double Verdict(double traffic, double retry)
        {
            Mesh3.Analysis result = Mesh3.Analyze(traffic, retry);
            return Combine(result.IsStable, result.ResponseTime, result.Headroom, (int)result.Bottleneck);
        }

        public static double P99(double traffic, double retry) =>
            Mesh3.Analyze(traffic, retry).ResponseTimeQuantile(0.99);
    }

    public readonly struct Medium : IMesh
    {
        public static double ResponseTime(double traffic, double retry) => Mesh10.Analyze(traffic, retry).ResponseTime;

        public static double JobsOfEachNode(double traffic, double retry)
        {
            Mesh10.Analysis result = Mesh10.Analyze(traffic, retry);
            return result.N1.MeanJobs
                + result.N2.MeanJobs
                + result.N3.MeanJobs
                + result.N4.MeanJobs
                + result.N5.MeanJobs
                + result.N6.MeanJobs
                + result.N7.MeanJobs
                + result.N8.MeanJobs
                + result.N9.MeanJobs
                + result.N10.MeanJobs;
        }

        public static double JobsByIndex(double traffic, double retry)
        {
            Mesh10.Analysis result = Mesh10.Analyze(traffic, retry);
            double jobs = 0;
            for (var node = Mesh10.Node.N1; node <= Mesh10.Node.N10; node++)
            {
                jobs += result[node].MeanJobs;
            }

            return jobs;
        }

        public static double Verdict(double traffic, double retry)
        {
            Mesh10.Analysis result = Mesh10.Analyze(traffic, retry);
            return Combine(result.IsStable, result.ResponseTime, result.Headroom, (int)result.Bottleneck);
        }

        public static double P99(double traffic, double retry) =>
            Mesh10.Analyze(traffic, retry).ResponseTimeQuantile(0.99);
    }

    public readonly struct Large : IMesh
    {
        public static double ResponseTime(double traffic, double retry) => Mesh30.Analyze(traffic, retry).ResponseTime;

        public static double JobsOfEachNode(double traffic, double retry)
        {
            Mesh30.Analysis result = Mesh30.Analyze(traffic, retry);
            return result.N1.MeanJobs
                + result.N2.MeanJobs
                + result.N3.MeanJobs
                + result.N4.MeanJobs
                + result.N5.MeanJobs
                + result.N6.MeanJobs
                + result.N7.MeanJobs
                + result.N8.MeanJobs
                + result.N9.MeanJobs
                + result.N10.MeanJobs
                + result.N11.MeanJobs
                + result.N12.MeanJobs
                + result.N13.MeanJobs
                + result.N14.MeanJobs
                + result.N15.MeanJobs
                + result.N16.MeanJobs
                + result.N17.MeanJobs
                + result.N18.MeanJobs
                + result.N19.MeanJobs
                + result.N20.MeanJobs
                + result.N21.MeanJobs
                + result.N22.MeanJobs
                + result.N23.MeanJobs
                + result.N24.MeanJobs
                + result.N25.MeanJobs
                + result.N26.MeanJobs
                + result.N27.MeanJobs
                + result.N28.MeanJobs
                + result.N29.MeanJobs
                + result.N30.MeanJobs;
        }

        public static double JobsByIndex(double traffic, double retry)
        {
            Mesh30.Analysis result = Mesh30.Analyze(traffic, retry);
            double jobs = 0;
            for (var node = Mesh30.Node.N1; node <= Mesh30.Node.N30; node++)
            {
                jobs += result[node].MeanJobs;
            }

            return jobs;
        }

        public static double Verdict(double traffic, double retry)
        {
            Mesh30.Analysis result = Mesh30.Analyze(traffic, retry);
            return Combine(result.IsStable, result.ResponseTime, result.Headroom, (int)result.Bottleneck);
        }

        public static double P99(double traffic, double retry) =>
            Mesh30.Analyze(traffic, retry).ResponseTimeQuantile(0.99);
    }
}
