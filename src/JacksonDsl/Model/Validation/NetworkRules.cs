using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>The one home of what makes a network valid, for the build, the tool, the builder and generated code.</summary>
internal static class NetworkRules
{
    public static List<Problem> FindErrors(Topology topology, NetworkValues values, Routing routing, Gaps gaps)
    {
        List<Problem> problems = [];
        for (int node = 0; node < topology.NodeCount; node++)
        {
            StationRules.Check(topology, node, values.Stations[node], problems);
            if (!RowRules.Check(topology, node, values, gaps, problems))
            {
                gaps.Rows.Add(node);
            }
        }

        if (topology.IsClosed)
        {
            ClosedRules.Check(topology, values, routing, gaps, problems);
            return problems;
        }

        CheckSources(topology, values, gaps, problems);

        // With no source at all, loops without an exit are most likely a closed network that does not say so.
        if (topology.SourceNodes.Length > 0)
        {
            FindTraps(topology, routing, gaps, problems);
        }

        return problems;
    }

    /// <summary>The warnings that need no solving, and so can stand beside errors.</summary>
    public static List<Problem> FindWarnings(Topology topology, NetworkValues values, Gaps gaps)
    {
        List<Problem> problems = [];
        bool[]? reached =
            gaps.HasLostLinks || topology.SourceNodes.Length == 0 ? null : topology.Reach(topology.SourceNodes);
        for (int node = 0; node < topology.NodeCount && !topology.IsClosed; node++)
        {
            if (reached?[node] == false)
            {
                problems.Add(
                    new(
                        Rule.Unreachable,
                        $"No route from a source reaches {topology.Quote(node)}, so it never gets a job. Add a route to it, or remove it.",
                        Part.Node,
                        node
                    )
                );
            }

            if (gaps.IsRowComplete(node))
            {
                RowRules.CheckNearlyFull(topology, node, values, problems);
            }
        }

        return problems;
    }

    private static void CheckSources(Topology topology, NetworkValues values, Gaps gaps, List<Problem> problems)
    {
        bool arrives = values.IdleSourceRates is not null || gaps.HasLostSources;
        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            double rate = values.SourceRates[source];
            arrives |= rate != 0;
            if (!(rate >= 0 && Rounding.IsFinite(rate)))
            {
                string message =
                    $"The arrival rate at {topology.Quote(topology.SourceNodes[source])} is {topology.Unit.FormatRate(rate)}. It must be a finite number, 0 or more.";
                problems.Add(new(Rule.ImpossibleValue, message, Part.SourceRate, source));
            }

            if (!StationRules.IsValidScv(values.SourceScvs[source]))
            {
                string subject = $"arrivals at {topology.Quote(topology.SourceNodes[source])}";
                problems.Add(
                    new(
                        Rule.ImpossibleValue,
                        StationRules.DescribeBadScv(subject, values.SourceScvs[source]),
                        Part.SourceScv,
                        source
                    )
                );
            }
        }

        if (!arrives)
        {
            string message =
                topology.SourceNodes.Length > 0
                    ? $"Nothing arrives in '{topology.Name}': every source has rate 0. Give at least one a rate above 0."
                : topology.NodeCount == 0
                    ? $"Nothing arrives in '{topology.Name}': it has no nodes. Declare a node and a source that feeds it."
                : $"Nothing arrives in '{topology.Name}'. Add a source, such as 'source -> {topology.NodeNames[0]}: 10/{topology.Unit.Symbol}', or declare the network 'closed' with a population.";
            problems.Add(new(Rule.NoArrivals, message, Part.Network));
        }
    }

    private static void FindTraps(Topology topology, Routing routing, Gaps gaps, List<Problem> problems)
    {
        Components components = topology.ComponentsUnder(routing);
        for (int component = 0; component < components.Members.Count; component++)
        {
            ReadOnlySpan<int> members = components.Members[component];
            if (!HasWayOut(members))
            {
                string names = Prose.List(members.ToArray().Select(topology.Quote));
                string remedy =
                    members.Length == 1
                        ? "It sends every job back to itself; let some go elsewhere or exit."
                        : "They send every job to each other; let one of them send some elsewhere or to exit.";
                problems.Add(
                    new(
                        Rule.Trap,
                        $"Jobs can never leave {names}, so the network is not open. {remedy}",
                        Part.Node,
                        members[0]
                    )
                );
            }
        }

        bool HasWayOut(ReadOnlySpan<int> members)
        {
            foreach (int node in members)
            {
                if (routing.Exits[node] > 0 || !gaps.IsRowComplete(node))
                {
                    return true;
                }

                foreach (int route in topology.Rows[node])
                {
                    if (
                        routing.Probabilities[route] > 0
                        && components.Of[topology.Routes[route].To] != components.Of[node]
                    )
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }
}
