namespace JacksonDsl.Numerics.Traffic;

/// <summary>The order in which a graph's traffic equations are solved, which no probability changes.</summary>
internal sealed class TrafficPlan
{
    public TrafficPlan(RouteGraph graph, CancellationToken cancellation)
    {
        Components components = graph.Components;
        int[] positions = new int[graph.NodeCount];
        Loops = new EliminationPlan?[components.Members.Count];
        RouteSlots = new int[graph.Routes.Length];
        for (int component = 0; component < Loops.Length; component++)
        {
            ReadOnlySpan<int> members = components.Members[component];
            if (members.Length == 1)
            {
                continue;
            }

            for (int position = 0; position < members.Length; position++)
            {
                positions[members[position]] = position;
            }

            var planner = new EliminationPlanner(members.Length);
            foreach (int node in members)
            {
                foreach (int route in graph.Rows[node])
                {
                    int target = graph.Routes[route].To;
                    if (target != Route.Exit && target != node && components.Of[target] == component)
                    {
                        RouteSlots[route] = planner.AddEdge(positions[node], positions[target]);
                    }
                }
            }

            Loops[component] = planner.Plan(cancellation);
        }
    }

    /// <summary>For each component of more than one node, how to eliminate it.</summary>
    public EliminationPlan?[] Loops { get; }

    /// <summary>For each route inside such a component, its edge in that plan.</summary>
    public int[] RouteSlots { get; }
}
