using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>Parts the closed chains into groups that do not delay each other.</summary>
internal sealed class GroupFinder
{
    private readonly Network _network;
    private readonly ClassTopology _classes;
    private readonly Func<int, bool> _isVisited;

    /// <summary>For each chain, a name that it shares with the others of its group.</summary>
    private readonly int[] _labels;

    /// <summary>The queues, whose visitors are still indexes in the network.</summary>
    private readonly List<SharedQueue> _queues = [];

    private GroupFinder(Network network, Func<int, bool> isVisited)
    {
        _network = network;
        _classes = network.Topology.Classes!;
        _isVisited = isVisited;
        _labels = [.. Enumerable.Range(0, _classes.Chains.Length)];
    }

    /// <summary>The groups as they are known before any flow is. The true ones are no larger.</summary>
    public static ChainGroup[] Foresee(Network network)
    {
        ClassTopology classes = network.Topology.Classes!;
        return Find(network, pair => !classes.ChainOf(pair).IsByVisits || network.Values.Classes!.Visits[pair] > 0);
    }

    /// <param name="network">A network with classes.</param>
    /// <param name="isVisited">Whether the jobs of a closed chain, if it has any, come to a pair.</param>
    public static ChainGroup[] Find(Network network, Func<int, bool> isVisited) =>
        new GroupFinder(network, isVisited).Find();

    private ChainGroup[] Find()
    {
        for (int node = 0; node < _network.Topology.NodeCount; node++)
        {
            AddIfQueue(node);
        }

        IEnumerable<int> running = Enumerable
            .Range(0, _labels.Length)
            .Where(chain => _classes.PairsOfChain[chain].ToArray().Any(HasClosedJobs));
        ILookup<int, SharedQueue> queues = _queues.ToLookup(queue => _labels[queue.Visitors[0]]);
        return [.. running.GroupBy(chain => _labels[chain]).Select(chains => Describe(chains, queues[chains.Key]))];
    }

    private int PopulationOf(int chain) => (int)_network.Values.Classes!.Populations[chain];

    private bool HasClosedJobs(int pair) => PopulationOf(_classes.ChainIndexOf(pair)) > 0 && _isVisited(pair);

    private void AddIfQueue(int node)
    {
        Station station = _network.Stations[node];
        int[] pairs = _classes.PairsOfNode[node].ToArray();
        int[] visitors = [.. pairs.Where(HasClosedJobs).Select(_classes.ChainIndexOf).Distinct()];
        int population = visitors.Sum(PopulationOf);
        bool hasOpenJobs = Array.Exists(pairs, pair => !_classes.ChainOf(pair).IsClosed);
        bool hasSpareServer = station.Kind == StationKind.Pool && station.Servers > population && !hasOpenJobs;
        if (population == 0 || station.Kind == StationKind.Delay || hasSpareServer)
        {
            return;
        }

        _queues.Add(new SharedQueue(node, station, visitors, population, hasOpenJobs));
        foreach (int chain in visitors)
        {
            Relabel(_labels[chain], _labels[visitors[0]]);
        }
    }

    private void Relabel(int from, int to)
    {
        for (int chain = 0; from != to && chain < _labels.Length; chain++)
        {
            _labels[chain] = _labels[chain] == from ? to : _labels[chain];
        }
    }

    private ChainGroup Describe(IEnumerable<int> members, IEnumerable<SharedQueue> queues)
    {
        int[] chains = [.. members.OrderByDescending(PopulationOf)];
        int[] PlacesOf(int[] visitors) => Array.ConvertAll(visitors, chain => Array.IndexOf(chains, chain));

        return new ChainGroup(
            chains,
            Array.ConvertAll(chains, PopulationOf),
            [.. queues.Select(queue => queue with { Visitors = PlacesOf(queue.Visitors) })]
        );
    }
}
