namespace JacksonDsl.Numerics.Traffic;

/// <summary>An elimination of a whole graph at once, for equations that do not split into components.</summary>
internal sealed class WholePlan
{
    /// <summary>Up to this size, a graph is eliminated to the end however much it fills in.</summary>
    private const int MostNodesFilled = 100;

    public WholePlan(RouteGraph graph, CancellationToken cancellation)
    {
        int nodes = graph.NodeCount;
        int mostUpdates = nodes <= MostNodesFilled ? nodes * nodes : EliminationPlanner.UsualMostUpdates;
        var planner = new EliminationPlanner(nodes, mostUpdates);
        EdgeOfRoute = new int[graph.Routes.Length];
        for (int index = 0; index < EdgeOfRoute.Length; index++)
        {
            Route route = graph.Routes[index];
            bool isEdge = route.To != Route.Exit && route.To != route.From;
            EdgeOfRoute[index] = isEdge ? planner.AddEdge(route.From, route.To) : EliminationPlan.SelfLoop;
        }

        Elimination = planner.Plan(cancellation);
    }

    public EliminationPlan Elimination { get; }

    /// <summary>An exit and a self-loop have no edge.</summary>
    public int[] EdgeOfRoute { get; }
}
