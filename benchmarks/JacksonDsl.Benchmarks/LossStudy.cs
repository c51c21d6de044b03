using System.Diagnostics;
using JacksonDsl.Queries;
using JacksonDsl.Tests.Support;

namespace JacksonDsl.Benchmarks;

/// <summary>The error of the approximation of losses against simulation, as the table in the manual.</summary>
internal static class LossStudy
{
    /// <summary>Lower seeds were used in developing the method.</summary>
    private const int FirstSeed = 1_000;

    private const int Count = 30;
    private const long Events = 1_000_000;

    /// <summary>A run sees too few rarer losses or waits to judge them.</summary>
    private const double Rare = 0.01;

    private static readonly string[] Columns =
    [
        "Network's loss",
        "Network's jobs",
        "Response time",
        "A node's loss",
        "A node's jobs",
        "A node's wait",
        "Its p90",
    ];

    public static void Run()
    {
        Console.WriteLine($"| Networks | {string.Join(" | ", Columns)} |");
        List<double> times = [];
        Tally all = new();
        foreach (string kind in LossyNetworks.Kinds)
        {
            Tally tally = new();
            for (int seed = FirstSeed; seed < FirstSeed + Count; seed++)
            {
                Network network = LossyNetworks.Build(kind, seed);
                long start = Stopwatch.GetTimestamp();
                NetworkAnalysis analysis = network.Analyze();
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                var options = new SimulationOptions
                {
                    Precision = 0.001,
                    MaxEvents = Events,
                    MaxThreads = 1,
                };
                network.NodeNames.ToList().ForEach(options.TracedNodes.Add);
                Compare(analysis, network.Simulate(options), tally);
            }

            Console.WriteLine($"| {Count} fresh: {kind} | {string.Join(" | ", tally.Errors.Select(Describe))} |");
            all.Checked += tally.Checked;
            all.Outside += tally.Outside;
        }

        times.Sort();
        Console.WriteLine($"{all.Outside} of {all.Checked} figures lie outside the range of JNET0403.");
        Console.WriteLine(
            $"An analysis takes {times[times.Count / 2]:F1} ms in the median, and at most {times[^1]:F0}."
        );
    }

    private static void Compare(NetworkAnalysis analysis, SimulationResult run, Tally tally)
    {
        void Add(int column, Query query, Estimate truth, bool isCounted, params double[] operands)
        {
            if (query.IsExact(analysis))
            {
                return;
            }

            var range = ErrorRange.Of(query, analysis, operands);
            tally.Checked++;
            tally.Outside +=
                truth.Mean + truth.HalfWidth < range.Low || truth.Mean - truth.HalfWidth > range.High ? 1 : 0;
            if (isCounted)
            {
                tally.Errors[column].Add(query.Answer(analysis, operands) / truth.Mean - 1);
            }
        }

        Add(0, Query.For(LossFigures.OfNetwork), run.LossProbability, run.LossProbability.Mean >= Rare);
        Add(1, Query.For(NetworkFigures.MeanJobs), run.MeanJobs, isCounted: true);
        Add(2, Query.For(NetworkFigures.ResponseTime), run.ResponseTime, isCounted: true);
        for (int node = 0; node < analysis.Nodes.Count; node++)
        {
            SimulatedNode seen = run[node];
            var percentile = new Query(QueryKind.Quantile, [new Subject(node, Subject.WaitTime)]);
            Add(3, Query.For(LossFigures.OfNode, node), seen.LossProbability, seen.LossProbability.Mean >= Rare);
            Add(4, Query.For(NodeFigures.MeanJobs, node), seen.MeanJobs, isCounted: true);
            Add(5, Query.For(NodeFigures.WaitTime, node), seen.WaitTime, seen.WaitProbability.Mean >= 0.1);
            Add(6, percentile, seen.WaitTimeQuantile(0.9), seen.WaitProbability.Mean >= 0.25, 0.9);
        }
    }

    private static string Describe(List<double> errors) =>
        errors.Count == 0 ? "" : $"{100 * errors.Average(Math.Abs):F1}% ({100 * errors.MaxBy(Math.Abs):+0.0;-0.0}%)";

    private sealed class Tally
    {
        public List<double>[] Errors { get; } = [.. Columns.Select(_ => new List<double>())];

        public int Checked { get; set; }

        public int Outside { get; set; }
    }
}
