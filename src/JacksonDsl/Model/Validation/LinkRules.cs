using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>Why a route cannot join those before it.</summary>
internal enum RouteConflict
{
    None,

    /// <summary>There is a route between the same two nodes already.</summary>
    SameEnds,

    /// <summary>Another route from the same node takes the rest already.</summary>
    SecondRest,
}

/// <summary>The rules for sources and routes as they are added, one at a time, from a file or to a builder.</summary>
internal sealed class LinkRules
{
    private readonly HashSet<int> _fedNodes = [];
    private readonly HashSet<(int From, int To)> _ends = [];
    private readonly HashSet<int> _rowsWithRest = [];

    public static string DescribeSecondRest(string from) =>
        $"'{from}' has two routes that take the rest. Give one of them a probability.";

    /// <summary>Returns false if the node has a source already.</summary>
    public bool TryAddSource(int node) => _fedNodes.Add(node);

    /// <summary>Records the route, unless it has a conflict.</summary>
    public RouteConflict TryAddRoute(Route route)
    {
        if (_ends.Contains((route.From, route.To)))
        {
            return RouteConflict.SameEnds;
        }

        if (route.IsRest && !_rowsWithRest.Add(route.From))
        {
            return RouteConflict.SecondRest;
        }

        _ends.Add((route.From, route.To));
        return RouteConflict.None;
    }
}
