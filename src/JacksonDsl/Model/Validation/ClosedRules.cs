using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>What makes a closed network valid: a fixed number of jobs, each of which can get everywhere.</summary>
internal static class ClosedRules
{
    public static void Check(
        Topology topology,
        NetworkValues values,
        Routing routing,
        Gaps gaps,
        List<Problem> problems
    )
    {
        if (CheckPopulation(values.Population, "The population", fewest: 1) is { } impossible)
        {
            problems.Add(impossible);
        }

        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            string message =
                $"A closed network has no source, and one feeds {topology.Quote(topology.SourceNodes[source])}. "
                + "Remove the source, or make the network open.";
            problems.Add(new(Rule.NotClosed, message, Part.Source, source));
        }

        if (topology.NodeCount == 0)
        {
            string message = $"'{topology.Name}' has no nodes. Declare the nodes that its jobs go round.";
            problems.Add(new(Rule.NotClosed, message, Part.Network));
            return;
        }

        bool areRoutesWhole = !gaps.HasLostLinks;
        for (int node = 0; node < topology.NodeCount; node++)
        {
            if (!gaps.IsRowComplete(node))
            {
                areRoutesWhole = false;
            }
            else if (routing.Exits[node] > 0)
            {
                areRoutesWhole = false;
                problems.Add(Leak(topology, node, values, routing.Exits[node], "network"));
            }
        }

        IEnumerable<int> nodes = Enumerable.Range(0, topology.NodeCount);
        if (areRoutesWhole && FindApart(topology, routing, topology.Reference, nodes) is { } apart)
        {
            problems.Add(apart);
        }
    }

    /// <summary>Think time is left out only at the reference node, so guessing that node could mislead.</summary>
    public static string DescribeMissingReference(string infiniteNode) =>
        $"'{infiniteNode}' has infinite servers, so the closed network must name its reference node. "
        + $"If '{infiniteNode}' is think time, which the response time leaves out, make it the reference.";

    public static Problem? CheckPopulation(double population, string subject, int fewest)
    {
        string start = $"{subject} is {Numbers.Precise(population)}.";
        if (population > Limits.Population && Rounding.IsFinite(population))
        {
            return new(Rule.LimitPassed, $"{start} The limit is {Numbers.Count(Limits.Population)}.", Part.Population);
        }

        if (!(population >= fewest && Rounding.IsWhole(population)))
        {
            return new(Rule.ImpossibleValue, $"{start} It must be a whole number, {fewest} or more.", Part.Population);
        }

        return null;
    }

    public static Problem Leak(Topology topology, int node, NetworkValues values, double share, string closed)
    {
        string cause = $"{topology.Quote(node)} has no routes";
        if (!topology.Rows[node].IsEmpty)
        {
            cause = RowRules.Describe(topology, node, values);
        }

        string message =
            $"{cause}, so {Numbers.Short(100 * share)}% of its jobs would leave a closed {closed}. "
            + "Route them to a node; 'rest' takes what is left over.";
        return new(Rule.NotClosed, message, Part.Row, node);
    }

    /// <summary>The error if jobs cannot go from home to each of some nodes and come back.</summary>
    public static Problem? FindApart(Topology topology, Routing routing, int home, IEnumerable<int> nodes)
    {
        Components components = topology.ComponentsUnder(routing);
        int[] apart = [.. nodes.Where(node => components.Of[node] != components.Of[home])];
        if (apart.Length == 0)
        {
            return null;
        }

        string names = Prose.List(apart.Select(topology.Quote), "or");
        string message =
            $"Jobs cannot go from {topology.Quote(home)} to {names} and come back. "
            + "In a closed network every node must reach every other: add the missing route.";
        return new(Rule.NotClosed, message, Part.Node, apart[0]);
    }
}
