namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// Numbered nodes and the routes between them. What is derived from those is worked out once, and shared by all the
/// points of a sweep or a search.
/// </summary>
internal class RouteGraph(int nodeCount, Route[] routes)
{
    private Components? _components;
    private TrafficPlan? _trafficPlan;
    private WholePlan? _wholePlan;

    public int NodeCount => Rows.Count;

    /// <summary>All routes in declaration order.</summary>
    public Route[] Routes { get; } = routes;

    /// <summary>The routes out of each node.</summary>
    public Groups Rows { get; } = new(nodeCount, Array.ConvertAll(routes, route => route.From));

    public Components Components => _components ??= new Components(this);

    /// <summary>The components without the routes whose probability is 0.</summary>
    public Components ComponentsUnder(Routing routing)
    {
        bool usesEveryRoute = Array.IndexOf(routing.Probabilities, 0.0) < 0;
        return usesEveryRoute ? Components : new Components(this, routing.Probabilities);
    }

    public TrafficPlan GetTrafficPlan(CancellationToken cancellation) =>
        _trafficPlan ??= new TrafficPlan(this, cancellation);

    public WholePlan GetWholePlan(CancellationToken cancellation) => _wholePlan ??= new WholePlan(this, cancellation);

    /// <summary>Which nodes the declared routes lead to from the given ones.</summary>
    public bool[] Reach(IEnumerable<int> starts)
    {
        bool[] reached = new bool[NodeCount];
        var pending = new Stack<int>(starts);
        while (pending.Count > 0)
        {
            int node = pending.Pop();
            if (node == Route.Exit || reached[node])
            {
                continue;
            }

            reached[node] = true;
            foreach (int route in Rows[node])
            {
                pending.Push(Routes[route].To);
            }
        }

        return reached;
    }
}
