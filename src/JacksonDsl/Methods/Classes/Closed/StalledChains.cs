using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>The closed chains that visit a node which open jobs overload. All their jobs end up there.</summary>
internal sealed class StalledChains
{
    private readonly ClassFlows _flows;
    private readonly ClassTopology _classes;

    /// <summary>For each chain, its work in one cycle at overloaded nodes.</summary>
    private readonly Wide[] _heldWork;

    public StalledChains(ClassFlows flows)
    {
        _flows = flows;
        _classes = flows.Classes;
        _heldWork = new Wide[_classes.Chains.Length];
        for (int pair = 0; pair < _classes.Pairs.Length; pair++)
        {
            _heldWork[_classes.ChainIndexOf(pair)] += HeldWorkAt(pair);
        }
    }

    public bool Contains(int chain) => !_heldWork[chain].IsZero;

    /// <summary>The jobs that a stalled chain has at a pair. They are taken to spread as its work does.</summary>
    public double JobsAt(int pair)
    {
        int chain = _classes.ChainIndexOf(pair);
        return PopulationOf(chain) * (HeldWorkAt(pair) / _heldWork[chain]).ToDouble();
    }

    /// <summary>The nodes whose figures rest on how overloaded nodes share themselves out; null if none do.</summary>
    public bool[]? FindUncertainNodes()
    {
        if (_flows.Carried.IsStable)
        {
            return null;
        }

        bool[] isUncertain = [.. _flows.Carried.IsBehindOverload ?? new bool[_flows.Network.Topology.NodeCount]];
        int[][] rounds = [.. Enumerable.Range(0, _heldWork.Length).Where(HasJobs).Select(NodesOf)];

        // A chain that is not surely stalled carries the doubt at one of its nodes to all the others.
        List<int[]> carriers = [.. rounds.Where(nodes => !nodes.Any(node => IsOverloaded(node) && !isUncertain[node]))];
        while (carriers.Find(nodes => nodes.Any(node => isUncertain[node])) is { } reached)
        {
            carriers.Remove(reached);
            Array.ForEach(reached, node => isUncertain[node] = true);
        }

        // No formula says how a chain's jobs divide between two overloaded nodes.
        foreach (int[] holders in rounds.Select(nodes => Array.FindAll(nodes, IsOverloaded)))
        {
            Array.ForEach(holders, node => isUncertain[node] |= holders.Length > 1);
        }

        return isUncertain.Contains(true) ? isUncertain : null;
    }

    private double PopulationOf(int chain) => _flows.Network.Values.Classes!.Populations[chain];

    private bool HasJobs(int chain) => PopulationOf(chain) > 0;

    private bool IsOverloaded(int node) => !_flows.Carried.IsStableAt(node);

    private int[] NodesOf(int chain)
    {
        IEnumerable<int> visited = _classes.PairsOfChain[chain].ToArray().Where(pair => _flows.Visits[pair] > 0);
        return [.. visited.Select(pair => _classes.Pairs[pair].Node).Distinct()];
    }

    private Wide HeldWorkAt(int pair)
    {
        bool isHeld = _classes.ChainOf(pair).IsClosed && IsOverloaded(_classes.Pairs[pair].Node);
        return isHeld ? (Wide)_flows.Visits[pair] / _flows.Network.Values.Stations[pair].Capacity : 0;
    }
}
