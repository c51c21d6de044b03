using System.Text.Json.Nodes;
using JacksonDsl.Tests.Support;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>Prints the manual's table of how far approximate percentiles are from the true ones.</summary>
internal static class PercentileStudy
{
    /// <summary>No network from this generator was used in developing the method.</summary>
    private const int FirstSeed = 1_000;
    private const int FreshNetworks = 120;
    private const long Events = 60_000_000;

    private static readonly double[] Levels = [0.5, 0.9, 0.99, 0.999];
    private static readonly string[] Keys = ["50%", "90%", "99%", "99.9%"];
    private static readonly double[] Shares = [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99];

    public static void Run()
    {
        Console.WriteLine("| Networks | p50 | p90 | p99 | p99.9 |\n|---|---|---|---|---|");
        List<double[]> exact = [];
        foreach (double load in Shares)
        {
            exact.AddRange(Shares.Select(feedback => AgainstTakacs(new Takacs(load, feedback))));
        }

        PrintRow($"{exact.Count} single servers, against Takács's formula", exact);
        string[] cases = Directory.GetFiles(Repository.PathOf("tests/cases/tails"), "*.jnet");
        PrintRow($"The {cases.Length} cases", [.. cases.Select(AgainstCase)]);

        List<double[]> all = [];
        foreach (var seeds in Enumerable.Range(FirstSeed, FreshNetworks).GroupBy(LoopNetworks.KindOf))
        {
            List<double[]> ofKind = [.. seeds.Select(seed => AgainstSimulation(LoopNetworks.Write(seed)))];
            PrintRow($"{ofKind.Count} fresh: {seeds.Key}", ofKind);
            all.AddRange(ofKind);
        }

        PrintRow($"All {all.Count} fresh", all);
    }

    private static double[] AgainstTakacs(Takacs queue) =>
        Errors(queue.Network, Array.ConvertAll(Levels, queue.Quantile));

    private static double[] AgainstCase(string file)
    {
        JsonNode known = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(file, "json")))!;
        double[] quantiles = Array.ConvertAll(Keys, key => (double)known[key]!["mean"]!);
        return Errors(Parsed.Network(File.ReadAllText(file)), quantiles);
    }

    private static double[] AgainstSimulation(string text)
    {
        Network network = Parsed.Network(text);
        SimulationResult run = network.Simulate(new() { Precision = 0, MaxEvents = Events });
        return Errors(network, Array.ConvertAll(Levels, level => run.ResponseTimeQuantile(level).Mean));
    }

    private static double[] Errors(Network network, double[] quantiles)
    {
        NetworkAnalysis analysis = network.Analyze();
        return [.. Levels.Select((level, index) => analysis.ResponseTimeQuantile(level) / quantiles[index] - 1)];
    }

    private static void PrintRow(string label, List<double[]> errors)
    {
        List<string> cells = [label];
        for (int index = 0; index < Levels.Length; index++)
        {
            double[] column = [.. errors.Select(row => row[index])];
            cells.Add(Invariant($"{column.Average(Math.Abs):0.0%} ({column.MaxBy(Math.Abs):+0.0%;-0.0%})"));
        }

        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }
}
