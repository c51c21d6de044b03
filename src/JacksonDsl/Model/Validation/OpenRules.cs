using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>What makes an open network valid: jobs arrive, and every one of them can leave.</summary>
internal static class OpenRules
{
    public static void Check(
        Topology topology,
        NetworkValues values,
        Routing routing,
        Gaps gaps,
        List<Problem> problems
    )
    {
        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            CheckSource($"at {topology.Quote(topology.SourceNodes[source])}", topology.Unit, source, values, problems);
        }

        if (!HasArrivals(values) && !gaps.HasLostSources)
        {
            problems.Add(new(Rule.NoArrivals, DescribeNoArrivals(topology), Part.Network));
        }

        // With no source at all, loops without an exit are most likely a closed network that does not say so.
        if (topology.SourceNodes.Length > 0)
        {
            FindTraps(topology, routing, gaps, problems);
        }
    }

    public static List<Problem> FindWarnings(Topology topology, NetworkValues values, Gaps gaps)
    {
        List<Problem> problems = [];
        bool isReachKnown = !gaps.HasLostLinks && topology.SourceNodes.Length > 0;
        bool[] isReached = topology.Reach(topology.SourceNodes);
        for (int node = 0; node < topology.NodeCount; node++)
        {
            if (isReachKnown && !isReached[node])
            {
                string message =
                    $"No route from a source reaches {topology.Quote(node)}, so it never gets a job. "
                    + "Add a route to it, or remove it.";
                problems.Add(new(Rule.Unreachable, message, Part.Node, node));
            }

            if (gaps.IsRowComplete(node))
            {
                RowRules.CheckNearlyFull(topology, node, values, problems);
            }
        }

        return problems;
    }

    public static bool HasArrivals(NetworkValues values) =>
        values.IdleSourceRates is not null || Array.Exists(values.SourceRates, rate => rate != 0);

    public static void CheckSource(
        string where,
        TimeUnit unit,
        int source,
        NetworkValues values,
        List<Problem> problems
    )
    {
        double rate = values.SourceRates[source];
        if (!(rate >= 0 && Rounding.IsFinite(rate)))
        {
            string message =
                $"The arrival rate {where} is {unit.FormatRate(rate)}. " + "It must be a finite number, 0 or more.";
            problems.Add(new(Rule.ImpossibleValue, message, Part.SourceRate, source));
        }

        double scv = values.SourceScvs[source];
        if (!StationRules.IsValidScv(scv))
        {
            string message = StationRules.DescribeBadScv($"arrivals {where}", scv);
            problems.Add(new(Rule.ImpossibleValue, message, Part.SourceScv, source));
        }
    }

    public static string DescribeNoArrivals(Topology topology)
    {
        string start = $"Nothing arrives in '{topology.Name}'";
        if (topology.SourceNodes.Length > 0)
        {
            return $"{start}: every source has rate 0. Give at least one a rate above 0.";
        }

        if (topology.NodeCount == 0)
        {
            return $"{start}: it has no nodes. Declare a node and a source that feeds it.";
        }

        string example = $"source -> {topology.NodeNames[0]}: 10/{topology.Unit.Symbol}";
        return $"{start}. Add a source, such as '{example}', or declare the network 'closed' with a population.";
    }

    public static void FindTraps(Topology topology, Routing routing, Gaps gaps, List<Problem> problems)
    {
        Components components = topology.ComponentsUnder(routing);
        for (int component = 0; component < components.Members.Count; component++)
        {
            ReadOnlySpan<int> members = components.Members[component];
            if (!HasWayOut(members))
            {
                problems.Add(Trap(topology, members.ToArray()));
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
                    int target = topology.Routes[route].To;
                    if (routing.Probabilities[route] > 0 && components.Of[target] != components.Of[node])
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }

    private static Problem Trap(Topology topology, int[] members)
    {
        string names = Prose.List(members.Select(topology.Quote));
        string remedy = "They send every job to each other; let one of them send some elsewhere or to exit.";
        if (members.Length == 1)
        {
            remedy = "It sends every job back to itself; let some go elsewhere or exit.";
        }

        string message = $"Jobs can never leave {names}, so the network is not open. {remedy}";
        return new(Rule.Trap, message, Part.Node, members[0]);
    }
}
