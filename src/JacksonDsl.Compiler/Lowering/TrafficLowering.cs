using JacksonDsl.Compiler.Naming;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// Eliminates the traffic equations over symbols, in the subtraction-free form that the general solver uses on
/// numbers. A node that nothing returns to has the pivot 1, so a feed-forward part is plain substitution.
/// </summary>
internal sealed class TrafficLowering(InputLowering inputs, Linear[] entries, StepList steps, EliminationOrder order)
{
    private const int MostUpdates = 200_000;
    private const int MostNewTerms = 4 * Lowerer.MostSteps;

    /// <summary>A longer sum is computed once rather than scaled part by part.</summary>
    private const int MostPartsScaled = 2;

    /// <summary>
    /// A pivot taken as 1 less what returns spares all the steps that follow the exits, but magnifies rounding errors
    /// by its reciprocal, and such pivots compound. They are used while their product is surely above this, which
    /// costs at most six bits.
    /// </summary>
    private const double LeastPivotProduct = 1.0 / 64;

    private readonly Topology _topology = inputs.Topology;
    private readonly EliminationGraph _graph = new(inputs.Exits);
    private readonly Linear[] _inflows = [.. entries];
    private readonly Linear[] _visits = Linear.Zeros(inputs.Topology.NodeCount);
    private readonly Groups _routesIn = RoutesByTarget(inputs.Topology);
    private readonly int _termsBefore = steps.Terms.Count;
    private double _pivotProduct = 1;

    private bool IsTooLarge => _graph.Updates > MostUpdates || steps.Terms.Count - _termsBefore > MostNewTerms;

    /// <summary>Returns each node's visits, or null if the elimination grows too large.</summary>
    public Linear[]? Solve(CancellationToken cancellation) => Solve(_ => true, cancellation);

    /// <summary>The same for a part of the graph that no route enters or leaves.</summary>
    public Linear[]? Solve(Func<int, bool> isInPart, CancellationToken cancellation)
    {
        for (int component = 0; component < _topology.Components.Members.Count; component++)
        {
            ReadOnlySpan<int> members = _topology.Components.Members[component];
            if (isInPart(members[0]) && !TrySolveComponent([.. members], cancellation))
            {
                return null;
            }
        }

        return _visits;
    }

    private static Groups RoutesByTarget(Topology topology) =>
        new(topology.NodeCount, Array.ConvertAll(topology.Routes, route => route.To));

    private bool TrySolveComponent(List<int> remaining, CancellationToken cancellation)
    {
        List<int> leavingRoutes = Load(remaining);
        var eliminated = new Stack<EliminatedNode>();
        while (remaining.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int node = _graph.CheapestToEliminate(remaining, order);
            remaining.Remove(node);
            eliminated.Push(Eliminate(node));
            if (IsTooLarge)
            {
                return false;
            }
        }

        while (eliminated.Count > 0)
        {
            FindVisits(eliminated.Pop());
        }

        foreach (int index in leavingRoutes)
        {
            Route route = _topology.Routes[index];
            _inflows[route.To] += steps.Multiply(_visits[route.From], inputs.Probabilities[index]);
        }

        return true;
    }

    /// <summary>
    /// Sets up a component's rows, and returns its routes to other components, which count as exits from it.
    /// </summary>
    private List<int> Load(List<int> members)
    {
        List<int> leavingRoutes = [];
        foreach (int node in members)
        {
            foreach (int route in _topology.Rows[node])
            {
                int target = _topology.Routes[route].To;
                if (target == Route.Exit)
                {
                    continue;
                }

                if (_topology.Components.Of[target] == _topology.Components.Of[node])
                {
                    _graph.Add(node, target, inputs.Probabilities[route]);
                }
                else
                {
                    leavingRoutes.Add(route);
                    _graph.Exits[node] += inputs.Probabilities[route];
                }
            }
        }

        return leavingRoutes;
    }

    /// <summary>Takes a node out, and sends what reached it straight on to where it would have gone next.</summary>
    private EliminatedNode Eliminate(int node)
    {
        string name = _topology.NodeNames[node];
        Linear exit = _graph.Exits[node];
        List<Link> targets = _graph.TargetsOf(node);
        List<Link> feeders = _graph.FeedersOf(node);
        _graph.Remove(node);

        // The sum is taken before its parts are shortened, which would hide their constants.
        Linear wholeLeaving = Sum(exit, targets);
        if (feeders.Count > 0)
        {
            exit = Shorten(exit, name + "Exit");
        }

        targets = targets.ConvertAll(target => Shorten(target, RouteName(node, target.Node)));
        feeders = feeders.ConvertAll(feeder => Shorten(feeder, RouteName(feeder.Node, node)));
        Linear passes = Passes(node, wholeLeaving, Sum(exit, targets));

        _inflows[node] = Shorten(_inflows[node], name + "Inflow");
        Linear flow = steps.Multiply(_inflows[node], passes);
        foreach (Link target in targets)
        {
            _inflows[target.Node] += steps.Multiply(flow, target.Share);
        }

        foreach (Link feeder in feeders)
        {
            Linear through = steps.Multiply(feeder.Share, passes);
            _graph.Exits[feeder.Node] += steps.Multiply(through, exit);
            foreach (Link target in targets)
            {
                _graph.Add(feeder.Node, target.Node, steps.Multiply(through, target.Share));
            }
        }

        return new EliminatedNode(node, passes, feeders);
    }

    /// <summary>How often a job passes the node before it goes on: the reciprocal of the pivot.</summary>
    /// <param name="node">The node.</param>
    /// <param name="wholeLeaving">The chance of going on, with all its parts.</param>
    /// <param name="leaving">The same chance, from the shortened parts.</param>
    private Linear Passes(int node, Linear wholeLeaving, Linear leaving)
    {
        Linear returning = _graph.Returns[node];
        if (returning.IsZero)
        {
            return Linear.One;
        }

        // The constant in the sum is a lower bound on it. Above 0, it also rules a trap out.
        double lowerBound = wholeLeaving.Constant;
        if (!wholeLeaving.IsConstant && _pivotProduct * lowerBound >= LeastPivotProduct)
        {
            _pivotProduct *= lowerBound;
            leaving = Linear.One + -1 * returning;
        }

        string name = _topology.NodeNames[node];
        string comment = $"The chance that a job goes on from {name} without coming back to it first.";
        Linear pivot = steps.Settle(leaving, name + "Leaving", comment);
        if (lowerBound == 0)
        {
            Term variablePart = pivot.IsConstant ? steps.Terms.Zero : pivot.Parts[0].Term;
            steps.Require(variablePart, GuardKind.Above, 0);
        }

        return steps.Settle(steps.Divide(Linear.One, pivot), name + "Passes");
    }

    /// <summary>Substitutes back. The node's feeders were eliminated after it, so their visits are known.</summary>
    private void FindVisits(EliminatedNode eliminated)
    {
        int node = eliminated.Node;
        Linear firstArrivals = _inflows[node];
        foreach (Link feeder in eliminated.Feeders)
        {
            firstArrivals += steps.Multiply(_visits[feeder.Node], feeder.Share);
        }

        Linear visits = steps.Multiply(firstArrivals, eliminated.Passes);
        _visits[node] = steps.Settle(visits, _topology.NodeNames[node] + "Visits", DescribeFeeders(node));
    }

    private static Linear Sum(Linear exit, List<Link> targets) =>
        targets.Aggregate(exit, (sum, target) => sum + target.Share);

    private Link Shorten(Link link, string name) => link with { Share = Shorten(link.Share, name) };

    private Linear Shorten(Linear value, string name) =>
        value.Parts.Length > MostPartsScaled ? steps.Settle(value, name) : value;

    private string RouteName(int from, int to) =>
        _topology.NodeNames[from] + "To" + Identifiers.Pascal(_topology.NodeNames[to]);

    private string DescribeFeeders(int node)
    {
        List<string> feeders = [];
        if (!entries[node].IsZero)
        {
            feeders.Add("a source");
        }

        foreach (int route in _routesIn[node])
        {
            int from = _topology.Routes[route].From;
            string feeder = from == node ? "itself" : _topology.NodeNames[from];
            feeders.Add(feeder);
        }

        return $"{_topology.NodeNames[node]} is fed by {Prose.List(feeders)}.";
    }

    private sealed record EliminatedNode(int Node, Linear Passes, List<Link> Feeders);
}
