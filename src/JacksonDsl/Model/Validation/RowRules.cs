using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>The rules for the routes out of one node.</summary>
internal static class RowRules
{
    private const double SuspiciousLeak = 0.002;

    /// <summary>Reports the row's errors, and returns whether it has none.</summary>
    public static bool Check(Topology topology, int node, NetworkValues values, Gaps gaps, List<Problem> problems)
    {
        int before = problems.Count;
        foreach (int route in topology.Rows[node])
        {
            double probability = values.Probabilities[route];
            if (probability is not (>= -Rounding.Tolerance and <= 1 + Rounding.Tolerance))
            {
                problems.Add(OutOfRange(topology, route, probability));
            }
        }

        if (problems.Count > before)
        {
            return false;
        }

        double leftover = values.Leftovers[node];
        if (leftover < -Rounding.Tolerance)
        {
            problems.Add(
                new(Rule.RowAboveOne, $"{Describe(topology, node, values)}. They may total at most 1.", Part.Row, node)
            );
        }
        else if (leftover > Rounding.Tolerance && MustBeFull(topology, node) && gaps.IsRowComplete(node))
        {
            string message =
                $"{Describe(topology, node, values)}. A row that names exit must total 1: place the other {Numbers.Precise(leftover)}, or give one route 'rest'.";
            problems.Add(new(Rule.RowBelowOne, message, Part.Row, node));
        }

        return problems.Count == before;
    }

    public static void CheckNearlyFull(Topology topology, int node, NetworkValues values, List<Problem> problems)
    {
        double leftover = values.Leftovers[node];
        if (
            leftover is > Rounding.Tolerance and <= SuspiciousLeak + Rounding.Tolerance
            && topology.Rows[node].Length >= 2
            && LeftoverExits(topology, node)
        )
        {
            string message =
                $"{Describe(topology, node, values)}, so {Numbers.Short(100 * leftover)}% of its jobs leave the network. "
                + $"If that is rounding, write fractions such as 1/3 or give one route 'rest'. If it is meant, add '{topology.NodeNames[node]} -> exit: rest'.";
            problems.Add(new(Rule.RowNearlyFull, message, Part.Row, node));
        }
    }

    /// <summary>Whether the row names its exit and has no <c>rest</c> to take up what is left.</summary>
    public static bool MustBeFull(Topology topology, int node) =>
        Has(topology, node, route => route.To == Route.Exit) && !Has(topology, node, route => route.IsRest);

    /// <summary>Whether the row names neither an exit nor a <c>rest</c>, so that what is left leaves the network.</summary>
    public static bool LeftoverExits(Topology topology, int node) =>
        !Has(topology, node, route => route.To == Route.Exit || route.IsRest);

    public static string Describe(Topology topology, int node, NetworkValues values)
    {
        IEnumerable<string> shares = topology
            .Rows[node]
            .ToArray()
            .Where(route => !topology.Routes[route].IsRest)
            .Select(route => $"{topology.TargetName(route)} {Numbers.Precise(values.Probabilities[route])}");
        return $"Routes from {topology.Quote(node)} total {Numbers.Precise(1 - values.Leftovers[node])} ({Prose.Commas(shares)})";
    }

    private static bool Has(Topology topology, int node, Func<Route, bool> test)
    {
        foreach (int route in topology.Rows[node])
        {
            if (test(topology.Routes[route]))
            {
                return true;
            }
        }

        return false;
    }

    private static Problem OutOfRange(Topology topology, int route, double probability)
    {
        string value = Numbers.Precise(probability);
        string message =
            $"The probability from {topology.Quote(topology.Routes[route].From)} to '{topology.TargetName(route)}' is {value}. It must lie between 0 and 1."
            + (
                probability is >= 2 and <= 100
                    ? $" For a percentage, write {value}%, which is {Numbers.Precise(probability / 100)}."
                    : ""
            );
        return new(
            Rounding.IsFinite(probability) ? Rule.ProbabilityOutOfRange : Rule.ImpossibleValue,
            message,
            Part.Probability,
            route
        );
    }
}
