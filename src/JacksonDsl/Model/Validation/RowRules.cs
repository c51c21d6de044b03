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
        bool areInRange = true;
        foreach (int route in topology.Rows[node])
        {
            double probability = values.Probabilities[route] * topology.Routes[route].Ways;
            if (probability is not (>= -Rounding.Tolerance and <= 1 + Rounding.Tolerance))
            {
                problems.Add(OutOfRange(topology, route, probability));
                areInRange = false;
            }
        }

        if (!areInRange)
        {
            return false;
        }

        double leftover = values.Leftovers[node];
        if (leftover < -Rounding.Tolerance)
        {
            string message = $"{Describe(topology, node, values)}. They may total at most 1.";
            problems.Add(new(Rule.RowAboveOne, message, Part.Row, node));
            return false;
        }

        if (leftover > Rounding.Tolerance && MustBeFull(topology, node) && gaps.IsRowComplete(node))
        {
            string message =
                $"{Describe(topology, node, values)}. A row that names exit must total 1: "
                + $"place the other {Numbers.Precise(leftover)}, or give one route 'rest'.";
            problems.Add(new(Rule.RowBelowOne, message, Part.Row, node));
            return false;
        }

        return true;
    }

    /// <summary>A caller words the exit route if the row's name is not how it was declared.</summary>
    public static void CheckNearlyFull(
        Topology topology,
        int node,
        NetworkValues values,
        List<Problem> problems,
        string? exitRoute = null
    )
    {
        double leftover = values.Leftovers[node];
        bool isNearlyFull = leftover is > Rounding.Tolerance and <= SuspiciousLeak + Rounding.Tolerance;
        if (!isNearlyFull || topology.Rows[node].Length < 2 || !LeftoverExits(topology, node))
        {
            return;
        }

        exitRoute ??= $"'{topology.NodeNames[node]} -> exit: rest'";
        string message =
            $"{Describe(topology, node, values)}, so {Numbers.Short(100 * leftover)}% of its jobs leave the network. "
            + "If that is rounding, write fractions such as 1/3 or give one route 'rest'. "
            + $"If it is meant, add {exitRoute}.";
        problems.Add(new(Rule.RowNearlyFull, message, Part.Row, node));
    }

    /// <summary>Whether the row names its exit and has no <c>rest</c> to take up what is left.</summary>
    public static bool MustBeFull(Topology topology, int node) =>
        Has(topology, node, NamesExit) && !Has(topology, node, route => route.IsRest);

    /// <summary>Whether the row names neither an exit nor a <c>rest</c>, so that what is left over leaves.</summary>
    public static bool LeftoverExits(Topology topology, int node) =>
        !Has(topology, node, route => NamesExit(route) || route.IsRest);

    /// <summary>Whether a number that is no probability would be a likely percentage.</summary>
    public static bool LooksLikePercentage(double probability) => probability is >= 2 and <= 100;

    public static string Describe(Topology topology, int node, NetworkValues values)
    {
        List<string> shares = [];
        foreach (int route in topology.Rows[node])
        {
            if (!topology.Routes[route].IsRest)
            {
                shares.Add($"{topology.TargetName(route)} {Numbers.Precise(values.Probabilities[route])}");
            }
        }

        string total = Numbers.Precise(1 - values.Leftovers[node]);
        return $"Routes from {topology.Quote(node)} total {total} ({Prose.Commas(shares)})";
    }

    private static bool NamesExit(Route route) => route.To == Route.Exit && !route.IsSignal;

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
        string from = topology.Quote(topology.Routes[route].From);
        string message =
            $"The probability from {from} to '{topology.TargetName(route)}' is {value}. It must lie between 0 and 1.";
        if (LooksLikePercentage(probability))
        {
            message += $" For a percentage, write {value}%, which is {Numbers.Precise(probability / 100)}.";
        }

        if (probability >= 2 && Rounding.IsFinite(probability))
        {
            message += $" For a count, write 'visits = {value}' on the node in place of routes.";
        }

        Rule rule = Rounding.IsFinite(probability) ? Rule.ProbabilityOutOfRange : Rule.ImpossibleValue;
        return new(rule, message, Part.Probability, route);
    }
}
