using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>What makes a network valid, for the build, the tool, the builder and generated code alike.</summary>
internal static class NetworkRules
{
    public static List<Problem> FindErrors(Topology topology, NetworkValues values, Routing routing, Gaps gaps)
    {
        if (topology.Classes is not null)
        {
            return new ClassRules(topology, values, routing, gaps).FindErrors();
        }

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
        }
        else
        {
            OpenRules.Check(topology, values, routing, gaps, problems);
        }

        return problems;
    }

    /// <summary>The warnings that need no solving, and so can stand beside errors.</summary>
    public static List<Problem> FindWarnings(Topology topology, NetworkValues values, Gaps gaps)
    {
        if (topology.Classes is not null)
        {
            return ClassRules.FindWarnings(topology, values, gaps);
        }

        return topology.IsClosed ? [] : OpenRules.FindWarnings(topology, values, gaps);
    }
}
