using JacksonDsl.Compiler.Naming;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// Eliminates the traffic equations over symbols, in the subtraction-free form that the general solver uses on numbers. A node
/// that nothing returns to has the pivot 1, so a feed-forward part is plain substitution.
/// </summary>
internal sealed class TrafficLowering(Topology topology, StepList steps, InputLowering inputs, EliminationOrder order)
{
    private const int MostUpdates = 200_000;

    /// <summary>A longer sum is computed once rather than scaled part by part.</summary>
    private const int MostPartsScaled = 2;

    /// <summary>
    /// A pivot taken as 1 less what returns spares all the steps that follow the exits, but magnifies rounding errors by its
    /// reciprocal, and such pivots compound. They are used while their product is surely above this, which costs at most six bits.
    /// </summary>
    private const double LeastPivotProduct = 1.0 / 64;

    private readonly Linear[] _inflows = [.. inputs.Entries];
    private readonly Linear[] _exits = [.. inputs.Exits];
    private readonly Linear[] _visits = new Linear[topology.NodeCount];
    private readonly Linear[] _returns = [.. inputs.Exits.Select(_ => Linear.Zero)];
    private readonly SortedDictionary<int, Linear>[] _rows =
    [
        .. topology.NodeNames.Select(_ => new SortedDictionary<int, Linear>()),
    ];
    private readonly SortedSet<int>[] _feeders = [.. topology.NodeNames.Select(_ => new SortedSet<int>())];
    private readonly Groups _routesIn = new(topology.NodeCount, Array.ConvertAll(topology.Routes, route => route.To));
    private readonly int _termsBefore = steps.Terms.Count;
    private int _updates;
    private double _pivotProduct = 1;

    /// <summary>Returns each node's visits, or null if the elimination grows too large.</summary>
    public Linear[]? Solve(CancellationToken cancellation)
    {
        for (int component = 0; component < topology.Components.Members.Count; component++)
        {
            List<int> remaining = [.. topology.Components.Members[component]];
            List<int> leavingRoutes = Load(remaining);
            var eliminated = new Stack<(int Node, Linear Passes, (int Feeder, Linear Share)[] Feeds)>();
            while (remaining.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                int node = remaining
                    .Min(candidate =>
                        (
                            Rank(candidate),
                            _feeders[candidate].Count * _rows[candidate].Count,
                            -candidate,
                            Node: candidate
                        )
                    )
                    .Node;
                remaining.Remove(node);
                eliminated.Push(Eliminate(node));
                if (_updates > MostUpdates || steps.Terms.Count - _termsBefore > 4 * Lowerer.MostSteps)
                {
                    return null;
                }
            }

            foreach ((int node, Linear passes, (int Feeder, Linear Share)[] feeds) in eliminated)
            {
                Linear firstArrivals = feeds.Aggregate(_inflows[node], (sum, feed) =>
                    sum + steps.Multiply(_visits[feed.Feeder], feed.Share)
                );
                _visits[node] = steps.Settle(
                    steps.Multiply(firstArrivals, passes),
                    topology.NodeNames[node] + "Visits",
                    DescribeFeeds(node)
                );
            }

            foreach (int route in leavingRoutes)
            {
                _inflows[topology.Routes[route].To] += steps.Multiply(
                    _visits[topology.Routes[route].From],
                    inputs.Probabilities[route]
                );
            }
        }

        return _visits;
    }

    private int Rank(int node)
    {
        if (order == EliminationOrder.FewestUpdates)
        {
            return 0;
        }

        int variableOut = _rows[node].Values.Append(_exits[node]).Count(probability => !probability.IsConstant);
        int variableIn = _feeders[node].Count(feeder => !_rows[feeder][node].IsConstant);
        return order == EliminationOrder.ConstantsFirst ? Math.Min(1, variableOut)
            : variableOut > 0 && !_returns[node].IsZero ? 8 + _feeders[node].Count * (_rows[node].Count + 1)
            : variableIn * variableOut;
    }

    /// <summary>Sets up a component's rows, and returns its routes to other components, which count as exits from it.</summary>
    private List<int> Load(List<int> members)
    {
        List<int> leavingRoutes = [];
        foreach (int node in members)
        {
            foreach (int route in topology.Rows[node])
            {
                int target = topology.Routes[route].To;
                if (target != Route.Exit && topology.Components.Of[target] == topology.Components.Of[node])
                {
                    AddRoute(node, target, inputs.Probabilities[route]);
                }
                else if (target != Route.Exit)
                {
                    leavingRoutes.Add(route);
                    _exits[node] += inputs.Probabilities[route];
                }
            }
        }

        return leavingRoutes;
    }

    private void AddRoute(int from, int to, Linear probability)
    {
        _updates++;
        if (from == to)
        {
            _returns[from] += probability;
        }
        else if (!probability.IsZero)
        {
            _rows[from][to] = _rows[from].TryGetValue(to, out Linear before) ? before + probability : probability;
            _feeders[to].Add(from);
        }
    }

    private (int, Linear, (int, Linear)[]) Eliminate(int node)
    {
        string name = topology.NodeNames[node];
        Linear total = _rows[node].Values.Aggregate(_exits[node], (sum, share) => sum + share);
        bool isShared = _feeders[node].Count > 0;
        Linear exit = !isShared ? _exits[node] : Share(_exits[node], name + "Exit");
        (int Target, Linear Share)[] onward =
        [
            .. _rows[node].Select(route => (route.Key, Share(route.Value, RouteName(node, route.Key)))),
        ];
        (int Feeder, Linear Share)[] feeds =
        [
            .. _feeders[node].Select(feeder => (feeder, Share(_rows[feeder][node], RouteName(feeder, node)))),
        ];
        Linear passes = Linear.One;
        if (!_returns[node].IsZero)
        {
            // The constant in the sum is a lower bound on it. Above 0, it also rules a trap out.
            bool subtracts = !total.IsConstant && _pivotProduct * total.Constant >= LeastPivotProduct;
            _pivotProduct *= subtracts ? total.Constant : 1;
            Linear chance = subtracts
                ? Linear.One + -1 * _returns[node]
                : onward.Aggregate(exit, (sum, route) => sum + route.Share);
            Linear leaving = steps.Settle(
                chance,
                name + "Leaving",
                $"The chance that a job goes on from {name} without coming back to it first."
            );
            if (total.Constant == 0)
            {
                steps.Require(leaving.IsConstant ? steps.Terms.Zero : leaving.Parts[0].Term, Test.Above);
            }

            passes = steps.Settle(steps.Divide(Linear.One, leaving), name + "Passes");
        }

        _inflows[node] = Share(_inflows[node], name + "Inflow");
        Linear flow = steps.Multiply(_inflows[node], passes);
        foreach ((int target, Linear share) in onward)
        {
            _feeders[target].Remove(node);
            _inflows[target] += steps.Multiply(flow, share);
        }

        foreach ((int feeder, Linear share) in feeds)
        {
            Linear through = steps.Multiply(share, passes);
            _rows[feeder].Remove(node);
            _exits[feeder] += steps.Multiply(through, exit);
            foreach ((int target, Linear next) in onward)
            {
                AddRoute(feeder, target, steps.Multiply(through, next));
            }
        }

        return (node, passes, feeds);
    }

    private Linear Share(Linear value, string name) =>
        value.Parts.Length > MostPartsScaled ? steps.Settle(value, name) : value;

    private string RouteName(int from, int to) =>
        topology.NodeNames[from] + "To" + Identifiers.Pascal(topology.NodeNames[to]);

    private string DescribeFeeds(int node)
    {
        IEnumerable<string> feeders = _routesIn[node]
            .ToArray()
            .Select(route => topology.Routes[route].From)
            .Select(from => from == node ? "itself" : topology.NodeNames[from]);
        return $"{topology.NodeNames[node]} is fed by {Prose.List(inputs.Entries[node].IsZero ? feeders : feeders.Prepend("a source"))}.";
    }
}
