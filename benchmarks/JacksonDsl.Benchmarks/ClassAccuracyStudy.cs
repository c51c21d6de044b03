using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using JacksonDsl.Tests.Support;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>Prints the manual's tables of how far waits and percentiles by class are from simulation.</summary>
internal static class ClassAccuracyStudy
{
    /// <summary>No network from this generator was used in developing the methods.</summary>
    private const int FirstSeed = 3_000;
    private const int NetworksForWaits = 80;
    private const int NetworksForPercentiles = 45;
    private const long Visits = 6_000_000;

    private static readonly Approximation[] Methods = AccuracyStudy.Methods;
    private static readonly double[] Levels = [0.5, 0.9, 0.99, 0.999];

    public static void Run()
    {
        PrintWaits();
        Console.WriteLine();
        PrintPercentiles();
    }

    private static void PrintWaits()
    {
        Console.WriteLine("| Error in | Time scales | QNA | Brownian |\n|---|---|---|---|");
        List<Simulated> all = [];
        foreach (IGrouping<string, int> seeds in SeedsByKind(NetworksForWaits, hasProductForm: false))
        {
            List<Simulated> ofKind = [.. seeds.Select(Simulate)];
            PrintErrors($"Total wait, {ofKind.Count} fresh: {seeds.Key}", ofKind, TotalErrors);
            all.AddRange(ofKind);
        }

        PrintErrors($"Total wait, all {all.Count}", all, TotalErrors);
        PrintErrors($"Response time of each of {all.Sum(item => item.Responses.Count)} classes", all, ClassErrors);
        PrintRow(
            $"Waits outside the range that a warning assumes, of {all.Sum(item => item.Waits.Length)} pairs",
            Methods.Select(method => all.Sum(item => CountOutliers(item, item.Analyses[method])))
        );
        PrintRow(
            "Networks whose error is taken as unknown",
            Methods.Select(method => all.Count(item => item.Analyses[method].Estimates!.Delays[0].IsErrorUnknown))
        );
    }

    private static void PrintPercentiles()
    {
        Console.WriteLine("| Classes | p50 | p90 | p99 | p99.9 |\n|---|---|---|---|---|");
        List<double[]> exact = [];
        int outliers = 0;
        foreach (IGrouping<string, int> seeds in SeedsByKind(NetworksForPercentiles, hasProductForm: true))
        {
            List<double[]> ofKind = [];
            foreach (int seed in seeds)
            {
                Network network = Parsed.Network(OpenClassNetworks.Write(seed, hasProductForm: true));
                NetworkAnalysis analysis = network.Analyze();
                var run = new OpenClassRun(network, Visits);
                foreach (int index in Entering(network))
                {
                    ClassMetrics jobs = analysis.OfClass(index);
                    double[] errors =
                    [
                        .. Levels.Select(p => jobs.ResponseTimeQuantile(p) / run.QuantileOf(index, p) - 1),
                    ];
                    (jobs.IsResponseTimeDistributionExact ? exact : ofKind).Add(errors);
                    outliers += jobs.IsResponseTimeDistributionExact ? 0 : CountOutliers(analysis, index, errors);
                }
            }

            PrintLevels($"{ofKind.Count} approximate: {seeds.Key}", ofKind);
        }

        PrintLevels($"{exact.Count} exact, which shows the noise of the runs", exact);
        Console.WriteLine($"Percentiles outside the range that a warning assumes: {outliers}");
    }

    private static IEnumerable<IGrouping<string, int>> SeedsByKind(int count, bool hasProductForm) =>
        Enumerable.Range(FirstSeed, count).GroupBy(seed => OpenClassNetworks.KindOf(seed, hasProductForm));

    private static IEnumerable<int> Entering(Network network) =>
        Enumerable.Range(0, network.ClassNames.Count).Where(network.Topology.Classes!.StartsJobs);

    /// <summary>A network that happens to have the product form gives way to another of its kind.</summary>
    private static Simulated Simulate(int seed)
    {
        Network network = Parsed.Network(OpenClassNetworks.Write(seed, hasProductForm: false));
        if (network.Analyze().IsExact)
        {
            return Simulate(seed + NetworksForWaits);
        }

        var run = new OpenClassRun(network, Visits);
        return new Simulated(
            Methods.ToDictionary(method => method, method => network.Analyze(method)),
            run.TotalWait,
            Entering(network).ToDictionary(index => index, run.ResponseTimeOf),
            [.. network.Topology.Classes!.Pairs.Select((_, pair) => run.WaitOf(pair))]
        );
    }

    private static IEnumerable<double> TotalErrors(Simulated simulated, NetworkAnalysis analysis) =>
        [analysis.Nodes.Sum(node => node.Visits * node.WaitTime) / simulated.TotalWait - 1];

    private static IEnumerable<double> ClassErrors(Simulated simulated, NetworkAnalysis analysis) =>
        simulated.Responses.Select(response => analysis.OfClass(response.Key).ResponseTime / response.Value - 1);

    private static int CountOutliers(Simulated simulated, NetworkAnalysis analysis)
    {
        const double ClockError = 1e-6;
        bool IsOutside(Pair pair, int index)
        {
            Interval range = ErrorRange.Of(Query.For(PairFigures.WaitTime, pair.Node, pair.Class), analysis);
            return simulated.Waits[index] < range.Low - ClockError || simulated.Waits[index] > range.High + ClockError;
        }

        return analysis.Network.Topology.Classes!.Pairs.Where(IsOutside).Count();
    }

    private static int CountOutliers(NetworkAnalysis analysis, int jobClass, double[] errors)
    {
        bool IsOutside(double level, int index)
        {
            Interval multiples = analysis.JourneyOfClass(jobClass).ErrorAt(level);
            double multiple = 1 / (1 + errors[index]);
            return multiple < multiples.Low || multiple > multiples.High;
        }

        return Levels.Where(IsOutside).Count();
    }

    private static void PrintErrors(
        string label,
        List<Simulated> simulated,
        Func<Simulated, NetworkAnalysis, IEnumerable<double>> errorsOf
    )
    {
        string Cell(Approximation method) =>
            Summarize([.. simulated.SelectMany(item => errorsOf(item, item.Analyses[method]))]);

        PrintRow(label, Methods.Select(Cell));
    }

    private static void PrintLevels(string label, List<double[]> errors) =>
        PrintRow(label, Levels.Select((_, index) => Summarize([.. errors.Select(row => row[index])])));

    private static string Summarize(double[] errors) =>
        Invariant($"{errors.Average(Math.Abs):0.0%} ({errors.Min():+0%;-0%;0%} to {errors.Max():+0%;-0%;0%})");

    private static void PrintRow<T>(string label, IEnumerable<T> cells) =>
        Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");

    private sealed record Simulated(
        Dictionary<Approximation, NetworkAnalysis> Analyses,
        double TotalWait,
        Dictionary<int, double> Responses,
        double[] Waits
    );
}
