using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Closed jobs that go round together.</summary>
/// <param name="Pairs">Where they keep coming, by node and then by class.</param>
internal sealed record ClosedChain(IReadOnlyList<Pair> Pairs)
{
    /// <summary>The classes whose populations end up here.</summary>
    public List<DraftClass> Starters { get; } = [];
}

/// <summary>
/// Finds the loop that each closed class ends up in. What its jobs pass only on the way there has no part.
/// </summary>
internal sealed class ClosedChains
{
    private readonly JobFlow _flow;
    private readonly Dictionary<Pair, int> _componentOf = [];

    /// <summary>The components that jobs can leave.</summary>
    private readonly HashSet<int> _passing = [];

    private readonly Dictionary<int, ClosedChain> _chains = [];

    public ClosedChains(JobFlow flow)
    {
        _flow = flow;
        Pair[] pairs = [.. flow.Rows.Keys];
        Dictionary<Pair, int> indexes = pairs.Select(KeyValuePair.Create).ToDictionary();
        List<Route> routes = [];
        foreach ((Pair pair, Row row) in flow.Rows)
        {
            routes.AddRange(row.Stops.Select(stop => new Route(indexes[pair], indexes[stop], IsRest: false)));
        }

        int[] components = new RouteGraph(pairs.Length, [.. routes]).Components.Of;
        foreach ((Pair pair, int index) in indexes)
        {
            _componentOf[pair] = components[index];
        }

        IEnumerable<Route> leaving = routes.Where(route => components[route.From] != components[route.To]);
        _passing.UnionWith(leaving.Select(route => components[route.From]));
    }

    public IEnumerable<ClosedChain> All => _chains.Values;

    public void Add(DraftClass starter, IEnumerable<Pair> starts)
    {
        HashSet<Pair> reached = _flow.Follow(starts);
        if (reached.Any(pair => _flow.Rows[pair].ContainsKey(Target.Exit)))
        {
            throw new ImportException(
                starter.Line,
                $"Jobs of the closed class {starter} can turn into an open class and leave, so none would remain."
            );
        }

        Pair[] lasting = [.. reached.Where(pair => !_passing.Contains(_componentOf[pair]))];
        int component = _componentOf[lasting[0]];
        if (Array.Exists(lasting, pair => _componentOf[pair] != component))
        {
            throw new ImportException(
                starter.Line,
                $"Jobs of the closed class {starter} end up in separate loops. Give each loop a class of its own."
            );
        }

        _chains.TryAdd(component, new ClosedChain([.. lasting.OrderBy(pair => (pair.Node, pair.Class))]));
        _chains[component].Starters.Add(starter);
    }
}
