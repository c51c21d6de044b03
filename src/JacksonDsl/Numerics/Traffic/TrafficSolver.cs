namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// Solves the traffic equations component by component, upstream first, so that a feed-forward part is plain
/// substitution.
/// </summary>
internal sealed class TrafficSolver(RouteGraph graph, Routing routing, CancellationToken cancellation)
{
    /// <summary>How often, on average, each node may be looked at while a release spreads.</summary>
    private const long SpreadVisitsANode = 8;

    /// <summary>Reading so many routes counts as one more such visit.</summary>
    private const int RoutesAVisit = 8;

    /// <summary>A fall in a node's output by a smaller share than this is not carried on.</summary>
    private const double LeastFall = 1e-9;

    private readonly TrafficPlan _plan = graph.GetTrafficPlan(cancellation);
    private readonly Components _components = graph.Components;

    /// <summary>Each node's total rate, given what enters it from outside. No inflow may be negative.</summary>
    public double[] Solve(double[] inflows)
    {
        double[] pending = [.. inflows];
        double[] rates = new double[inflows.Length];
        for (int component = 0; component < _plan.Loops.Length; component++)
        {
            SolveComponent(component, pending, rates, capacities: null);
            PassDownstream(component, pending, rates, capacities: null);
        }

        return rates;
    }

    /// <summary>
    /// Each node's arrival rate when overloaded nodes pass on only their capacity (Goodman and Massey). Rates start
    /// from the offered ones and only fall, so a node that is released is never held again.
    /// </summary>
    public double[] SolveOverloaded(double[] inflows, double[] offered, double[] capacities)
    {
        double[] pending = [.. inflows];
        double[] rates = [.. offered];
        Groups? feeds = null;
        for (int component = 0; component < _plan.Loops.Length; component++)
        {
            ReadOnlySpan<int> members = _components.Members[component];
            int held = CountHeld(members, rates, capacities);
            while (true)
            {
                SolveComponent(component, pending, rates, capacities);
                int stillHeld = CountHeld(members, rates, capacities);
                if (stillHeld >= held)
                {
                    break;
                }

                if (members.Length > 1 && stillHeld > 0)
                {
                    feeds ??= GroupInternalRoutesByTarget();
                    SpreadRelease(members, feeds, pending, rates, capacities);
                }

                held = CountHeld(members, rates, capacities);
            }

            PassDownstream(component, pending, rates, capacities);
        }

        return rates;
    }

    private static bool IsHeld(int node, double[] rates, double[]? capacities) =>
        capacities is not null && !Rounding.IsBelowCapacity(rates[node], capacities[node]);

    private static double Output(int node, double[] rates, double[]? capacities) =>
        IsHeld(node, rates, capacities) ? capacities![node] : rates[node];

    private static int CountHeld(ReadOnlySpan<int> members, double[] rates, double[] capacities)
    {
        int held = 0;
        foreach (int node in members)
        {
            if (IsHeld(node, rates, capacities))
            {
                held++;
            }
        }

        return held;
    }

    private bool IsInternal(Route route) =>
        route.To != Route.Exit && _components.Of[route.To] == _components.Of[route.From];

    private Groups GroupInternalRoutesByTarget()
    {
        int[] targets = Array.ConvertAll(graph.Routes, route => IsInternal(route) ? route.To : Groups.NoGroup);
        return new Groups(graph.NodeCount, targets);
    }

    /// <summary>
    /// Carries a fall in rates along the routes, for a bounded amount of work. Rates stay upper bounds, and a chain of
    /// nodes that release each other then takes one linear solution instead of one each.
    /// </summary>
    private void SpreadRelease(
        ReadOnlySpan<int> members,
        Groups feeds,
        double[] inflows,
        double[] rates,
        double[] capacities
    )
    {
        var changed = new Queue<int>(members.ToArray());
        long budget = SpreadVisitsANode * members.Length;
        while (budget > 0 && changed.Count > 0)
        {
            int node = changed.Dequeue();
            double before = Output(node, rates, capacities);
            double rate = inflows[node];
            foreach (int route in feeds[node])
            {
                rate += Output(graph.Routes[route].From, rates, capacities) * routing.Probabilities[route];
            }

            budget -= 1 + feeds[node].Length / RoutesAVisit;
            rates[node] = Math.Min(rates[node], rate);
            if (Output(node, rates, capacities) < before * (1 - LeastFall))
            {
                foreach (int route in graph.Rows[node])
                {
                    if (IsInternal(graph.Routes[route]))
                    {
                        changed.Enqueue(graph.Routes[route].To);
                    }
                }
            }
        }
    }

    /// <summary>A held node absorbs what reaches it, and feeds its routes at capacity as a source would.</summary>
    private void SolveComponent(int component, double[] inflows, double[] rates, double[]? capacities)
    {
        ReadOnlySpan<int> members = _components.Members[component];
        if (_plan.Loops[component] is not { } loop)
        {
            SolveAlone(members[0], inflows, rates, capacities);
            return;
        }

        double[] probabilities = new double[loop.EdgeCount];
        double[] exits = new double[members.Length];
        double[] flows = new double[members.Length];
        for (int position = 0; position < members.Length; position++)
        {
            int node = members[position];
            bool isHeld = IsHeld(node, rates, capacities);
            flows[position] += inflows[node];
            exits[position] = isHeld ? 1 : routing.Exits[node];
            foreach (int index in graph.Rows[node])
            {
                Route route = graph.Routes[index];
                double probability = routing.Probabilities[index];
                if (!IsInternal(route))
                {
                    if (!isHeld && route.To != Route.Exit)
                    {
                        exits[position] += probability;
                    }
                }
                else if (isHeld)
                {
                    flows[members.BinarySearch(route.To)] += capacities![node] * probability;
                }
                else if (route.To != node)
                {
                    probabilities[_plan.RouteSlots[index]] = probability;
                }
            }
        }

        loop.Solve(probabilities, exits, flows, cancellation);
        for (int position = 0; position < members.Length; position++)
        {
            rates[members[position]] = flows[position];
        }
    }

    private void SolveAlone(int node, double[] inflows, double[] rates, double[]? capacities)
    {
        double leaving = routing.Exits[node];
        double returning = 0;
        foreach (int route in graph.Rows[node])
        {
            int target = graph.Routes[route].To;
            if (target == node)
            {
                returning += routing.Probabilities[route];
            }
            else if (target != Route.Exit)
            {
                leaving += routing.Probabilities[route];
            }
        }

        if (returning == 0)
        {
            rates[node] = inflows[node];
        }
        else if (IsHeld(node, rates, capacities))
        {
            rates[node] = inflows[node] + capacities![node] * returning;
        }
        else
        {
            rates[node] = inflows[node] / leaving;
        }
    }

    private void PassDownstream(int component, double[] inflows, double[] rates, double[]? capacities)
    {
        foreach (int node in _components.Members[component])
        {
            foreach (int route in graph.Rows[node])
            {
                int target = graph.Routes[route].To;
                if (target != Route.Exit && _components.Of[target] != component)
                {
                    inflows[target] += Output(node, rates, capacities) * routing.Probabilities[route];
                }
            }
        }
    }
}
