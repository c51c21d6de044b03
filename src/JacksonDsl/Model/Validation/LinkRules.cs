using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;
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
    /// <summary>Sets a signal's key apart, since it may stand beside an ordinary link to the same node.</summary>
    private const long SignalBit = 1L << 62;

    private readonly HashSet<Balancer> _balancers = [];
    private readonly HashSet<long> _fed = new(KeyComparer.Instance);
    private readonly HashSet<long> _ends = new(KeyComparer.Instance);
    private readonly HashSet<long> _rowsWithRest = new(KeyComparer.Instance);

    public static string DescribeBadWays() =>
        $"A balancer chooses among up to {Numbers.Count(Limits.BalancerWays)} nodes, each named once.";

    public static string DescribeSecondRest(string from) =>
        $"'{from}' has two routes that take the rest. Give one of them a probability.";

    public static string DescribeSourceWithoutClass(string node, string example) =>
        $"The network has classes, so the source at '{node}' must name one, as in '{node}[{example}]'.";

    /// <summary>Returns false if there is such a source already.</summary>
    public bool TryAddSource(Pair target) => _fed.Add(KeyOf(target));

    public bool TryAddSignalSource(int node) => _fed.Add(SignalBit | (uint)node);

    /// <summary>Records the route, unless it has a conflict.</summary>
    public RouteConflict TryAddRoute(OutlinedRoute route)
    {
        // A balancer may also stand beside such a link. Its ways take the rest together.
        if (route.Balancer is { } balancer)
        {
            bool isSecondRest = route.IsRest && _balancers.Add(balancer) && !_rowsWithRest.Add(KeyOf(route.From));
            return isSecondRest ? RouteConflict.SecondRest : RouteConflict.None;
        }

        bool keepsClass = route.To.Class == Pair.NoClass;
        Pair target = keepsClass ? route.To with { Class = route.From.Class } : route.To;
        long ends = (KeyOf(route.From) << 32) + KeyOf(target) + (route.IsSignal ? SignalBit : 0);
        if (_ends.Contains(ends))
        {
            return RouteConflict.SameEnds;
        }

        if (route.IsRest && !_rowsWithRest.Add(KeyOf(route.From)))
        {
            return RouteConflict.SecondRest;
        }

        _ends.Add(ends);
        return RouteConflict.None;
    }

    /// <summary>A pair in 31 bits, so that a million routes take little memory.</summary>
    private static long KeyOf(Pair pair) =>
        (long)(pair.Node - Route.Exit) * (Limits.Classes + 1) + (pair.Class - Pair.NoClass);

    /// <summary>
    /// A long's own hash is its two halves combined by exclusive or, which is the same for every self-loop.
    /// </summary>
    private sealed class KeyComparer : IEqualityComparer<long>
    {
        public static readonly KeyComparer Instance = new();

        public bool Equals(long x, long y) => x == y;

        public int GetHashCode(long key) => ((int)(key >> 32), (int)key).GetHashCode();
    }
}
