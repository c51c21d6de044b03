using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Classes.Closed;
using JacksonDsl.Tests.Support;
using static System.FormattableString;

namespace JacksonDsl.Benchmarks;

/// <summary>Prints the manual's table of how far Linearizer is from the exact solution.</summary>
internal static class LinearizerStudy
{
    /// <summary>The method was developed on lower seeds, so these are ones that it has not seen.</summary>
    private const int FirstSeed = 20_000;
    private const int Networks = 1_000;

    public static void Run()
    {
        Console.WriteLine(
            "| Networks | Class throughput | Class response time | A class's time at a node | Wait probability |"
        );
        Console.WriteLine("|---|---|---|---|---|");
        foreach (string kind in ClosedClassNetworks.Kinds)
        {
            List<double>[] errors =
            [
                [],
                [],
                [],
                [],
            ];
            for (int seed = FirstSeed; seed < FirstSeed + Networks; seed++)
            {
                AddErrors(ClosedClassNetworks.Build(kind, seed), errors);
            }

            IEnumerable<string> cells = errors.Select(of =>
                Invariant($"{100 * of.Average():F2}% ({100 * of.Max():F1}%)")
            );
            Console.WriteLine($"| {Networks}: {kind} | {string.Join(" | ", cells)} |");
        }
    }

    private static void AddErrors(Network network, List<double>[] errors)
    {
        var flows = new ClassFlows(network, CancellationToken.None);
        NetworkAnalysis exact = network.Analyze();
        NetworkAnalysis estimate = ClosedClassSolver.Solve(flows, budget: 0, CancellationToken.None);
        if (!exact.IsExact)
        {
            throw new InvalidOperationException("A network of the study is past the budget.");
        }

        for (int index = 0; index < network.ClassNames.Count; index++)
        {
            if (flows.Classes.Chains[index].IsClosed)
            {
                errors[0].Add(Error(exact.OfClass(index).Throughput, estimate.OfClass(index).Throughput));
            }

            errors[1].Add(Error(exact.OfClass(index).ResponseTime, estimate.OfClass(index).ResponseTime));
        }

        for (int pair = 0; pair < flows.Visits.Length; pair++)
        {
            errors[2].Add(Error(exact.Classes!.Pairs[pair].ResponseTime, estimate.Classes!.Pairs[pair].ResponseTime));
        }

        for (int node = 0; node < network.NodeNames.Count; node++)
        {
            errors[3].Add(Math.Abs(exact[node].WaitProbability - estimate[node].WaitProbability));
        }
    }

    private static double Error(double exact, double estimate) => Math.Abs(estimate / exact - 1);
}
