using System.Text.Json.Nodes;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using JacksonDsl.Tests.Support;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>Prints the manual's tables of how far each approximation is from simulation.</summary>
internal static class AccuracyStudy
{
    /// <summary>
    /// The method was developed on the cases and on lower seeds, so these are ones that it has not seen.
    /// </summary>
    private const int FirstSeed = 2_000;
    private const int FreshNetworks = 160;

    private const string Diamond = """
        network N
        node A: time = 0.8
        node B: time = 1.6
        node C: time = 0.4
        node D: time = 0.8
        source -> A: 1
        A -> B: 0.5
        A -> C: 0.5
        B -> D
        C -> D
        """;

    private const string Retries = """
        network N
        node A: time = 0.16
        source -> A: 1
        A -> A: 0.8
        """;

    private static readonly string[] PercentileCases =
    [
        "open/delay",
        "open/checkout",
        "speed/mesh-10",
        "speed/mesh-3",
        "open/gunther-feedback",
        "open/lazowska-p113",
    ];

    private static readonly double[] Levels = [0.5, 0.9, 0.99, 0.999];

    public static void Run()
    {
        PrintPercentileTable();
        PrintWaitTable();
    }

    private static void PrintPercentileTable()
    {
        Console.WriteLine("| Network | p50 | p90 | p99 | p99.9 |\n|---|---|---|---|---|");
        PrintPercentileErrors("Two ways that rejoin", Diamond);
        foreach (string name in PercentileCases)
        {
            PrintPercentileErrors(name, Repository.Read($"tests/cases/{name}.jnet"));
        }

        PrintPercentileErrors("One node at 80% load, 80% feedback", Retries);
    }

    private static void PrintPercentileErrors(string label, string text)
    {
        Network network = Parsed.Network(text);
        NetworkAnalysis analysis = network.Analyze();
        SimulationResult simulated = network.Simulate(new() { Precision = 0, MaxEvents = 100_000_000 });
        List<string> cells = [];
        foreach (double level in Levels)
        {
            double error = analysis.ResponseTimeQuantile(level) / simulated.ResponseTimeQuantile(level).Mean - 1;
            cells.Add(Invariant($"{error:+0.0%;-0.0%;0.0%}"));
        }

        PrintRow(label, cells);
    }

    private static void PrintWaitTable()
    {
        Console.WriteLine("\n| Networks | Time scales | QNA | Brownian |\n|---|---|---|---|");
        string[] cases = Directory.GetFiles(Repository.PathOf("tests/cases/generalized"), "*.jnet");
        PrintErrors("The 24 cases", [.. cases.Select(ReadCase)]);

        List<Simulated> all = [];
        int[] outliers = new int[Enum.GetValues<Approximation>().Length];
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
        foreach (Approximation method in Enum.GetValues<Approximation>())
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
        foreach (Approximation method in Enum.GetValues<Approximation>())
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
