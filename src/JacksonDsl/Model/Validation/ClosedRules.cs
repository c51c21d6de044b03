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
        CheckPopulation(values.Population, problems);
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
                problems.Add(Leak(topology, node, values, routing.Exits[node]));
            }
        }

        if (areRoutesWhole)
        {
            CheckConnected(topology, routing, problems);
        }
    }

    /// <summary>Think time is left out only at the reference node, so guessing that node could mislead.</summary>
    public static string DescribeMissingReference(string infiniteNode) =>
        $"'{infiniteNode}' has infinite servers, so the closed network must name its reference node. "
        + $"If '{infiniteNode}' is think time, which the response time leaves out, make it the reference.";

    private static void CheckPopulation(double population, List<Problem> problems)
    {
        if (population > Limits.Population && Rounding.IsFinite(population))
        {
            Report(Rule.LimitPassed, $"The limit is {Numbers.Count(Limits.Population)}.");
        }
        else if (!(population >= 1 && Rounding.IsWhole(population)))
        {
            Report(Rule.ImpossibleValue, "It must be a whole number, 1 or more.");
        }

        void Report(Rule rule, string demand) =>
            problems.Add(new(rule, $"The population is {Numbers.Precise(population)}. {demand}", Part.Population));
    }

    private static Problem Leak(Topology topology, int node, NetworkValues values, double share)
    {
        string cause = $"{topology.Quote(node)} has no routes";
        if (!topology.Rows[node].IsEmpty)
        {
            cause = RowRules.Describe(topology, node, values);
        }

        string message =
            $"{cause}, so {Numbers.Short(100 * share)}% of its jobs would leave a closed network. "
            + "Route them to a node; 'rest' takes what is left over.";
        return new(Rule.NotClosed, message, Part.Row, node);
    }

    private static void CheckConnected(Topology topology, Routing routing, List<Problem> problems)
    {
        Components components = topology.ComponentsUnder(routing);
        int home = components.Of[topology.Reference];
        int[] apart = [.. Enumerable.Range(0, topology.NodeCount).Where(node => components.Of[node] != home)];
        if (apart.Length == 0)
        {
            return;
        }

        string names = Prose.List(apart.Select(topology.Quote), "or");
        string message =
            $"Jobs cannot go from {topology.Quote(topology.Reference)} to {names} and come back. "
            + "In a closed network every node must reach every other: add the missing route.";
        problems.Add(new(Rule.NotClosed, message, Part.Node, apart[0]));
    }
}
