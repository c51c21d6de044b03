using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Classes;

/// <summary>
/// Follows the declarations from where jobs start, so that the work grows only with the pairs reached.
/// </summary>
internal sealed class PairFinder
{
    private readonly ClassOutline _outline;
    private readonly Dictionary<Pair, List<int>> _rows = [];
    private readonly HashSet<Pair> _reached = [];

    /// <summary>For each class, the first node at which it has routes of its own.</summary>
    private readonly Dictionary<int, int> _firstOwnRows = [];

    private readonly ILookup<int, Pair> _visitsByClass;
    private long _routeCount;

    public PairFinder(ClassOutline outline)
    {
        _outline = outline;
        _visitsByClass = outline.Visits.Keys.ToLookup(pair => pair.Class);
        for (int route = 0; route < outline.Routes.Count; route++)
        {
            AddToRow(route);
        }

        IsByVisits = [.. Enumerable.Range(0, outline.Classes.Count).Select(UsesVisits)];
    }

    /// <summary>For each class, whether it is given by visit counts.</summary>
    public bool[] IsByVisits { get; }

    /// <summary>Whether the search stopped at a limit.</summary>
    public bool IsTooLarge => _reached.Count > Limits.Pairs || _routeCount > Limits.PairRoutes;

    public bool HasOwnRoutes(int jobClass) => _firstOwnRows.ContainsKey(jobClass);

    /// <summary>A class's own routes from a node replace the plain ones.</summary>
    public IReadOnlyList<int> RowOf(Pair pair)
    {
        if (IsByVisits[pair.Class])
        {
            return [];
        }

        return _rows.TryGetValue(pair, out List<int>? row) || _rows.TryGetValue(Plain(pair), out row) ? row : [];
    }

    public Pair TargetOf(int route, int jobClass)
    {
        Pair target = _outline.Routes[route].IsSignal ? OutlinedRoute.Exit : _outline.Routes[route].To;
        return target.Class == Pair.NoClass ? target with { Class = jobClass } : target;
    }

    /// <summary>The pairs that jobs can reach, by class and then by node.</summary>
    public Pair[] Find()
    {
        foreach (Pair source in _outline.Sources)
        {
            Explore(source);
        }

        for (int jobClass = 0; jobClass < _outline.Classes.Count; jobClass++)
        {
            foreach (int node in StartsOf(jobClass).TakeWhile(_ => !IsTooLarge))
            {
                Explore(new Pair(node, jobClass));
            }
        }

        return [.. _reached.OrderBy(pair => pair.Class).ThenBy(pair => pair.Node)];
    }

    private static Pair Plain(Pair pair) => pair with { Class = Pair.NoClass };

    private void AddToRow(int route)
    {
        Pair from = _outline.Routes[route].From;
        if (!_rows.TryGetValue(from, out List<int>? row))
        {
            row = [];
            _rows.Add(from, row);
        }

        row.Add(route);
        if (!_firstOwnRows.TryGetValue(from.Class, out int first) || from.Node < first)
        {
            _firstOwnRows[from.Class] = from.Node;
        }
    }

    private bool UsesVisits(int jobClass)
    {
        OutlinedClass declared = _outline.Classes[jobClass];
        if (declared.HasArrivals || _visitsByClass.Contains(jobClass))
        {
            return true;
        }

        bool mayTakePlainVisits = declared.Name.Length == 0 || (declared.HasPopulation && !HasOwnRoutes(jobClass));
        return mayTakePlainVisits && _visitsByClass.Contains(Pair.NoClass);
    }

    private IEnumerable<int> StartsOf(int jobClass)
    {
        OutlinedClass declared = _outline.Classes[jobClass];
        if (IsByVisits[jobClass])
        {
            return NodesWithVisits(jobClass);
        }

        // Without classes, every node is checked and solved, as in a Jackson network.
        if (declared.Name.Length == 0)
        {
            return Enumerable.Range(0, _outline.Nodes.Count);
        }

        return declared.HasPopulation && _outline.Nodes.Count > 0 ? [StartOfClosed(jobClass)] : [];
    }

    private IEnumerable<int> NodesWithVisits(int jobClass)
    {
        foreach (Pair given in _visitsByClass[jobClass].Concat(_visitsByClass[Pair.NoClass]))
        {
            bool isReplaced = given.Class != jobClass && _outline.Visits.ContainsKey(given with { Class = jobClass });
            if (!isReplaced && _outline.Visits[given])
            {
                yield return given.Node;
            }
        }
    }

    /// <summary>The reference node, unless jobs come there only in another class.</summary>
    private int StartOfClosed(int jobClass)
    {
        int reference = _outline.Classes[jobClass].Reference;
        bool hasReference = reference != Topology.NoReference;
        if (hasReference && RowOf(new Pair(reference, jobClass)).Count > 0)
        {
            return reference;
        }

        if (_firstOwnRows.TryGetValue(jobClass, out int first))
        {
            return first;
        }

        if (hasReference)
        {
            return reference;
        }

        return _firstOwnRows.TryGetValue(Pair.NoClass, out first) ? first : 0;
    }

    private void Explore(Pair start)
    {
        var pending = new Stack<Pair>([start]);
        while (pending.Count > 0 && !IsTooLarge)
        {
            Pair pair = pending.Pop();
            if (pair.Node == Route.Exit || !_reached.Add(pair))
            {
                continue;
            }

            foreach (int route in RowOf(pair))
            {
                _routeCount++;
                pending.Push(TargetOf(route, pair.Class));
            }
        }
    }
}
