using System.Text.Json.Nodes;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using JacksonDsl.Tests.Support;

namespace JacksonDsl.Benchmarks;

/// <summary>Prints the manual's tables of how far each approximation is from simulation.</summary>
internal static class AccuracyStudy
{
    /// <summary>The method was developed on the cases and on lower seeds, so these are ones that it has not seen.</summary>
    private const int FirstSeed = 2_000;
    private const int FreshNetworks = 160;

    public static void Run()
    {
        Percentiles();
        Console.WriteLine("\n| Networks | Time scales | QNA | Brownian |\n|---|---|---|---|");
        PrintErrors(
            "The 24 cases",
            [
                .. Directory
                    .GetFiles(Repository.PathOf("tests/cases/generalized"), "*.jnet")
                    .Select(file =>
                        (
                            Parsed.Network(File.ReadAllText(file)),
                            (double)
                                JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(file, "json")))!["simulated"]![
                                    "totalWait"
                                ]!["mean"]!
                        )
                    ),
            ]
        );
        List<(Network, double)> all = [];
        int[] outliers = new int[Enum.GetValues<Approximation>().Length];
        foreach (
            IGrouping<string, int> seeds in Enumerable
                .Range(FirstSeed, FreshNetworks)
                .GroupBy(GeneralizedNetworks.KindOf)
        )
        {
            (Network, double)[] simulated =
            [
                .. seeds
                    .Select(seed => Parsed.Network(GeneralizedNetworks.Write(seed)))
                    .Select(network => (network, SimulateTotalWait(network, outliers))),
            ];
            PrintErrors($"{simulated.Length} fresh: {seeds.Key}", simulated);
            all.AddRange(simulated);
        }

        PrintErrors($"All {all.Count} fresh", all);
        Console.WriteLine($"| Nodes outside the range that a warning assumes | {string.Join(" | ", outliers)} |");
    }

    private static void Percentiles()
    {
        const string Diamond =
            "network N\nnode A: time = 0.8\nnode B: time = 1.6\nnode C: time = 0.4\nnode D: time = 0.8\nsource -> A: 1\nA -> B: 0.5\nA -> C: 0.5\nB -> D\nC -> D";
        const string Retries = "network N\nnode A: time = 0.16\nsource -> A: 1\nA -> A: 0.8";
        (string Name, string Text)[] networks =
        [
            ("Two ways that rejoin", Diamond),
            .. (
                (string[])
                    [
                        "open/delay",
                        "open/checkout",
                        "speed/mesh-10",
                        "speed/mesh-3",
                        "open/gunther-feedback",
                        "open/lazowska-p113",
                    ]
            ).Select(name => (name, Repository.Read($"tests/cases/{name}.jnet"))),
            ("One node at 80% load, 80% feedback", Retries),
        ];
        Console.WriteLine("| Network | p50 | p90 | p99 | p99.9 |\n|---|---|---|---|---|");
        foreach ((string name, string text) in networks)
        {
            Network network = Parsed.Network(text);
            SimulationResult simulated = network.Simulate(new() { Precision = 0, MaxEvents = 100_000_000 });
            IEnumerable<double> errors = ((double[])[0.5, 0.9, 0.99, 0.999]).Select(level =>
                network.Analyze().ResponseTimeQuantile(level) / simulated.ResponseTimeQuantile(level).Mean - 1
            );
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", errors.Select(error => FormattableString.Invariant($"{error:+0.0%;-0.0%;0.0%}")))} |"
            );
        }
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
                outliers[(int)method] += isOutside ? 1 : 0;
            }
        }

        return network.NodeNames.Sum(node => result[node].Visits.Mean * result[node].WaitTime.Mean);
    }

    private static void PrintErrors(string label, IReadOnlyList<(Network Network, double TotalWait)> simulated)
    {
        IEnumerable<string> cells = Enum.GetValues<Approximation>()
            .Select(method =>
            {
                double[] errors =
                [
                    .. simulated.Select(item =>
                        item.Network.Analyze(method) is var analysis
                            ? Math.Abs(
                                item.Network.NodeNames.Sum(node => analysis[node].Visits * analysis[node].WaitTime)
                                    / item.TotalWait
                                    - 1
                            )
                            : 0
                    ),
                ];
                return FormattableString.Invariant($"{errors.Average():0.0%} ({errors.Max():0%})");
            });
        Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");
    }
}
