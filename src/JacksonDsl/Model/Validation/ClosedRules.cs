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
        if (!(values.Population is >= 1 and <= Limits.Population && Rounding.IsWhole(values.Population)))
        {
            bool isTooMany = values.Population > Limits.Population && Rounding.IsFinite(values.Population);
            string demand = isTooMany
                ? $"The limit is {Numbers.Count(Limits.Population)}."
                : "It must be a whole number, 1 or more.";
            problems.Add(
                new(
                    isTooMany ? Rule.LimitPassed : Rule.ImpossibleValue,
                    $"The population is {Numbers.Precise(values.Population)}. {demand}",
                    Part.Population
                )
            );
        }

        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            problems.Add(
                new(
                    Rule.NotClosed,
                    $"A closed network has no source, and one feeds {topology.Quote(topology.SourceNodes[source])}. Remove the source, or make the network open.",
                    Part.Source,
                    source
                )
            );
        }

        if (topology.NodeCount == 0)
        {
            problems.Add(
                new(
                    Rule.NotClosed,
                    $"'{topology.Name}' has no nodes. Declare the nodes that its jobs go round.",
                    Part.Network
                )
            );
        }

        bool isWhole = !gaps.HasLostLinks && topology.NodeCount > 0;
        for (int node = 0; node < topology.NodeCount; node++)
        {
            isWhole &= gaps.IsRowComplete(node) && routing.Exits[node] == 0;
            if (gaps.IsRowComplete(node) && routing.Exits[node] > 0)
            {
                string cause = topology.Rows[node].IsEmpty
                    ? $"{topology.Quote(node)} has no routes"
                    : RowRules.Describe(topology, node, values);
                problems.Add(
                    new(
                        Rule.NotClosed,
                        $"{cause}, so {Numbers.Short(100 * routing.Exits[node])}% of its jobs would leave a closed network. Route them to a node; 'rest' takes what is left over.",
                        Part.Row,
                        node
                    )
                );
            }
        }

        if (isWhole)
        {
            CheckConnected(topology, routing, problems);
        }
    }

    private static void CheckConnected(Topology topology, Routing routing, List<Problem> problems)
    {
        Components components = topology.ComponentsUnder(routing);
        int home = components.Of[topology.Reference];
        int[] apart = [.. Enumerable.Range(0, topology.NodeCount).Where(node => components.Of[node] != home)];
        if (apart.Length > 0)
        {
            string message =
                $"Jobs cannot go from {topology.Quote(topology.Reference)} to {Prose.List(apart.Select(topology.Quote), "or")} and come back. "
                + "In a closed network every node must reach every other: add the missing route.";
            problems.Add(new(Rule.NotClosed, message, Part.Node, apart[0]));
        }
    }

    /// <summary>Think time is left out of the response time only at the reference node, so guessing that node could mislead.</summary>
    public static string DescribeMissingReference(string infiniteNode) =>
        $"'{infiniteNode}' has infinite servers, so the closed network must name its reference node. If '{infiniteNode}' is think time, which the response time leaves out, make it the reference.";
}
