using System.Text.Json.Nodes;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using JacksonDsl.Tests.Support;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>Prints the manual's table of how far each approximation of waits is from simulation.</summary>
internal static class AccuracyStudy
{
    /// <summary>
    /// The method was developed on the cases and on lower seeds, so these are ones that it has not seen.
    /// </summary>
    private const int FirstSeed = 2_000;
    private const int FreshNetworks = 160;

    public static Approximation[] Methods { get; } =
    [Approximation.TimeScales, Approximation.Qna, Approximation.Brownian];

    public static void Run()
    {
        Console.WriteLine("| Networks | Time scales | QNA | Brownian |\n|---|---|---|---|");
        string[] cases = Directory.GetFiles(Repository.PathOf("tests/cases/generalized"), "*.jnet");
        PrintErrors("The 24 cases", [.. cases.Select(ReadCase)]);

        List<Simulated> all = [];
        int[] outliers = new int[Methods.Length];
        var seedsByKind = Enumerable.Range(FirstSeed, FreshNetworks).GroupBy(GeneralizedNetworks.KindOf);
        foreach (IGrouping<string, int> seeds in seedsByKind)
        {
            List<Simulated> ofKind = [];
            foreach (int seed in seeds)
            {
                Network network = Parsed.Network(GeneralizedNetworks.Write(seed));
                ofKind.Add(new Simulated(network, SimulateTotalWait(network, outliers)));
            }

            PrintErrors($"{ofKind.Count} fresh: {seeds.Key}", ofKind);
            all.AddRange(ofKind);
        }

        PrintErrors($"All {all.Count} fresh", all);
        PrintRow("Nodes outside the range that a warning assumes", outliers);
    }

    private static Simulated ReadCase(string file)
    {
        JsonNode known = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(file, "json")))!;
        double totalWait = (double)known["simulated"]!["totalWait"]!["mean"]!;
        return new Simulated(Parsed.Network(File.ReadAllText(file)), totalWait);
    }

    private static double SimulateTotalWait(Network network, int[] outliers)
    {
        SimulationResult result = network.Simulate(new() { Precision = 0.015, MaxEvents = 100_000_000 });
        foreach (Approximation method in Methods)
        {
            IReadOnlyList<Delay> delays = network.Analyze(method).Estimates?.Delays ?? [];
            for (int node = 0; node < delays.Count; node++)
            {
                Interval range = ErrorRange.OfDelay(delays[node], method);
                Estimate wait = result[node].WaitTime;
                double slack = wait.HalfWidth + 1e-9;
                bool isOutside = wait.Mean + slack < range.Low || wait.Mean - slack > range.High;
                if (isOutside)
                {
                    outliers[(int)method]++;
                }
            }
        }

        return network.NodeNames.Sum(node => result[node].Visits.Mean * result[node].WaitTime.Mean);
    }

    private static void PrintErrors(string label, List<Simulated> simulated)
    {
        List<string> cells = [];
        foreach (Approximation method in Methods)
        {
            double[] errors = [.. simulated.Select(item => item.ErrorOf(method))];
            cells.Add(Invariant($"{errors.Average():0.0%} ({errors.Max():0%})"));
        }

        PrintRow(label, cells);
    }

    private static void PrintRow<T>(string label, IEnumerable<T> cells) =>
        Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");

    private sealed record Simulated(Network Network, double TotalWait)
    {
        public double ErrorOf(Approximation method)
        {
            NetworkAnalysis analysis = Network.Analyze(method);
            double estimate = Network.NodeNames.Sum(node => analysis[node].Visits * analysis[node].WaitTime);
            return Math.Abs(estimate / TotalWait - 1);
        }
    }
}
