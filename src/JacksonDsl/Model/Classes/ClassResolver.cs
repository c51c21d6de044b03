using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Classes;

/// <summary>Turns declarations into pairs, their routes and their chains, for a file and a builder alike.</summary>
internal sealed class ClassResolver
{
    private readonly ClassOutline _outline;
    private readonly PairFinder _finder;
    private readonly Pair[] _pairs;
    private readonly Dictionary<Pair, int> _indexes = [];
    private readonly List<Route> _routes = [];
    private readonly List<int> _origins = [];

    /// <summary>A forest over the classes, in which each chain is a tree whose root is its first class.</summary>
    private readonly int[] _parents;

    private ClassResolver(ClassOutline outline)
    {
        _outline = outline;
        _finder = new PairFinder(outline);
        _pairs = _finder.Find();
        _parents = [.. Enumerable.Range(0, outline.Classes.Count)];
        for (int index = 0; index < _pairs.Length; index++)
        {
            _indexes.Add(_pairs[index], index);
        }
    }

    public static ClassResolution Resolve(ClassOutline outline) => new ClassResolver(outline).Resolve();

    private ClassResolution Resolve()
    {
        // Past a limit some targets are unknown, and the one error is the limit.
        List<int> sources = [];
        List<int> withArrivals = [];
        if (!_finder.IsTooLarge)
        {
            AddRoutes();
            sources.AddRange(_outline.Sources.Select(source => _indexes[source]));
            AddArrivals(sources, withArrivals);
        }

        string[] classNames = [.. _outline.Classes.Select(declared => declared.Name)];
        string[] nodeNames = [.. _outline.Nodes.Select(node => node.Name)];
        string[] pairNames = Array.ConvertAll(_pairs, pair =>
            ClassTopology.NameOf(nodeNames[pair.Node], classNames[pair.Class])
        );
        SpecialLinks links = FindSpecialLinks(sources.Count);
        var graph = new Topology(
            _outline.Name,
            _outline.Unit,
            pairNames,
            [.. sources],
            [.. _routes.Select(links.Mark)]
        );
        int[] chainOfClass = NumberChains();
        Chain[] chains = DescribeChains(chainOfClass);
        var classes = new ClassTopology(classNames, nodeNames.Length, _pairs, graph, chains, chainOfClass)
        {
            Links = links,
        };
        var topology = new Topology(_outline.Name, _outline.Unit, nodeNames, [], []) { Classes = classes };

        var rules = new OutlineRules(_outline, _finder, topology);
        List<Problem> errors = rules.FindErrors();
        List<Problem> warnings = errors.Count == 0 ? rules.FindWarnings() : [];
        return new ClassResolution(topology, [.. _origins], [.. withArrivals], errors, warnings);
    }

    private void AddRoutes()
    {
        for (int from = 0; from < _pairs.Length; from++)
        {
            foreach (int origin in _finder.RowOf(_pairs[from]))
            {
                Pair target = _finder.TargetOf(origin, _pairs[from].Class);
                int to = target.Node == Route.Exit ? Route.Exit : _indexes[target];
                _routes.Add(new Route(from, to, _outline.Routes[origin].IsRest));
                _origins.Add(origin);
                Join(_pairs[from].Class, target.Class);
            }
        }
    }

    private SpecialLinks FindSpecialLinks(int sourceCount)
    {
        List<OutlinedRoute> routes = _origins.ConvertAll(origin => _outline.Routes[origin]);
        return new SpecialLinks(
            [.. routes.Select(route => route.Balancer)],
            [.. Enumerable.Range(0, sourceCount).Select(source => _outline.SourceBalancers.ElementAtOrDefault(source))],
            [.. routes.Select(route => route.IsSignal ? route.To.Node : (int?)null)],
            [.. _outline.SignalSources]
        );
    }

    private void AddArrivals(List<int> sources, List<int> withArrivals)
    {
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            int jobClass = _pairs[pair].Class;
            bool isFirstOfClass = pair == 0 || _pairs[pair - 1].Class != jobClass;
            if (isFirstOfClass && _outline.Classes[jobClass].HasArrivals)
            {
                sources.Add(pair);
                withArrivals.Add(jobClass);
            }
        }
    }

    private void Join(int one, int other)
    {
        int oneRoot = RootOf(one);
        int otherRoot = RootOf(other);
        _parents[Math.Max(oneRoot, otherRoot)] = Math.Min(oneRoot, otherRoot);
    }

    private int RootOf(int jobClass)
    {
        while (_parents[jobClass] != jobClass)
        {
            _parents[jobClass] = _parents[_parents[jobClass]];
            jobClass = _parents[jobClass];
        }

        return jobClass;
    }

    private int[] NumberChains()
    {
        int[] chainOfClass = new int[_parents.Length];
        int count = 0;
        for (int jobClass = 0; jobClass < _parents.Length; jobClass++)
        {
            int root = RootOf(jobClass);
            chainOfClass[jobClass] = root == jobClass ? count : chainOfClass[root];
            count = Math.Max(count, chainOfClass[jobClass] + 1);
        }

        return chainOfClass;
    }

    private Chain[] DescribeChains(int[] chainOfClass)
    {
        var open = new Chain(Pair.NoClass, Topology.NoReference, IsByVisits: false);
        Chain[] chains = [.. Enumerable.Repeat(open, chainOfClass.Max() + 1)];
        for (int jobClass = 0; jobClass < chainOfClass.Length; jobClass++)
        {
            ref Chain chain = ref chains[chainOfClass[jobClass]];
            chain = chain with { IsByVisits = chain.IsByVisits || _finder.IsByVisits[jobClass] };
            if (_outline.Classes[jobClass].HasPopulation && !chain.IsClosed)
            {
                chain = chain with { Owner = jobClass, Reference = _outline.Classes[jobClass].Reference };
            }
        }

        // A class's pairs are in the order of their nodes, so the default reference is the first that it visits.
        foreach (Pair pair in _pairs)
        {
            ref Chain chain = ref chains[chainOfClass[pair.Class]];
            if (chain.Owner == pair.Class && chain.Reference == Topology.NoReference)
            {
                chain = chain with { Reference = pair.Node };
            }
        }

        return chains;
    }
}
