using JacksonDsl.Formatting;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>Which groups are solved exactly, within the budget that the manual states, and what it all costs.</summary>
internal sealed class SolvingPlan
{
    public const double ExactBudget = 2e9;

    private const double MostBytes = 256e6;
    private const double MostApproximateSteps = 5e10;

    /// <summary>A product with an extended exponent costs about ten plain ones.</summary>
    private const double StepsAWideProduct = 10;

    /// <summary>The lanes that the budget assumes, so that it is the same on every processor.</summary>
    private const int Lanes = 4;

    private const double StepsToStartAPass = 20;

    private readonly List<ChainGroup> _exact = [];
    private readonly List<ChainGroup> _approximate = [];

    /// <summary>The groups that have no approximation come first, and then the cheapest.</summary>
    public SolvingPlan(ChainGroup[] groups, double budget)
    {
        foreach (ChainGroup group in groups.OrderBy(group => group.FallingQueue is null).ThenBy(ExactSteps))
        {
            double steps = ExactSteps(group);
            if (steps <= budget && Bytes(group) <= MostBytes)
            {
                budget -= steps;
                Steps += steps;
                _exact.Add(group);
            }
            else
            {
                Steps += StepsOfLaws(group) + GroupEstimator.Steps(group);
                _approximate.Add(group);
            }
        }
    }

    public IReadOnlyList<ChainGroup> Exact => _exact;

    public IReadOnlyList<ChainGroup> Approximate => _approximate;

    public double Steps { get; }

    /// <summary>Why the groups past the budget have no approximation either; null if they have.</summary>
    public string? FindRefusal(Network network)
    {
        const string TooLarge = "The closed classes are too large to solve exactly";
        const string Remedy = "Lower the populations, merge classes, or simulate the network.";
        if (_approximate.Find(group => group.FallingQueue is not null)?.FallingQueue is { } queue)
        {
            return $"{TooLarge}, and no approximation covers a node whose rate falls as jobs are added, "
                + $"as that of {network.Topology.Quote(queue.Node)} does. {Remedy}";
        }

        if (Steps > MostApproximateSteps)
        {
            return $"{TooLarge}. The approximation would take about {Numbers.Short(Steps, 2)} steps, "
                + $"and the limit is {Numbers.Count(MostApproximateSteps)}. {Remedy}";
        }

        return null;
    }

    private static double StepsOfLaws(ChainGroup group) =>
        StepsAWideProduct
        * group.Queues.Sum(queue => QueueLaw.Products(queue.Station, queue.HasOpenJobs, queue.Population));

    private static double ExactSteps(ChainGroup group)
    {
        double levels = group.Populations.Sum() + 1;
        double blocks = Rows(group) * BlocksInRow(group) * Math.Min(levels, group.Populations[0] + Lanes);
        double products = Math.Max(Lattice.FewestChains, group.Chains.Length) + 1;
        double stepsAProduct = group.FallingQueue is null ? 1 : Lanes * StepsAWideProduct;
        double pass = blocks * products * stepsAProduct + levels * StepsToStartAPass;
        double layout = blocks * products + levels * Rows(group);
        double scaling = Linearizer.StepsToGuess(group) + 2 * StepsAWideProduct * levels * (group.Queues.Length + 1);
        return PassPlan.CountTables(group.Queues) * pass + layout + scaling + StepsOfLaws(group);
    }

    private static double Bytes(ChainGroup group)
    {
        double entries = (Rows(group) + 1) * (BlocksInRow(group) * Lanes + 1);
        double entryBytes = group.FallingQueue is null ? sizeof(double) : 2 * sizeof(double);
        double layout = Rows(group) * (BlocksInRow(group) + 1) * group.Chains.Length * sizeof(int);
        return PassPlan.CountTables(group.Queues) * entries * entryBytes + layout;
    }

    private static double Rows(ChainGroup group) =>
        group.Populations.Skip(2).Aggregate(1.0, (rows, population) => rows * (population + 1));

    private static double BlocksInRow(ChainGroup group) => group.Populations.ElementAtOrDefault(1) / Lanes + 1;
}
