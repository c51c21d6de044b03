using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// What is certain about the waits at nodes with constant service. Constant sources and constant servers space their
/// jobs out, and a node that is fed by such streams alone has a longest wait, which is often 0.
/// </summary>
internal sealed class ConstantService
{
    private const int NoNode = -1;
    private const int NoSource = -1;

    /// <summary>Dropping a pace only weakens a bound, and keeps the work on a long line linear.</summary>
    private const int MostPaces = 8;

    private readonly Network _network;
    private readonly Station[] _pools;
    private readonly Groups _routesIn;
    private readonly int[] _sourceOf;
    private readonly Spacing[] _departures;
    private readonly double[] _longestWaits;
    private readonly int[] _lastQueues;
    private readonly int[] _queuesAhead;
    private readonly IReadOnlyList<NodeMetrics> _flows;

    public ConstantService(Network network, IReadOnlyList<NodeMetrics> flows)
    {
        Topology topology = network.Topology;
        _network = network;
        _flows = flows;
        _pools = [.. flows.Select(node => EquivalentPool.Of(node.Station, node.ArrivalRate))];
        _routesIn = new Groups(topology.NodeCount, [.. topology.Routes.Select(TargetIfUsed)]);
        _sourceOf = Array.ConvertAll(_pools, _ => NoSource);
        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            if (network.Values.SourceRates[source] > 0)
            {
                _sourceOf[topology.SourceNodes[source]] = source;
            }
        }

        _longestWaits = Dense.Filled(_pools.Length, double.PositiveInfinity);
        _lastQueues = Array.ConvertAll(_pools, _ => NoNode);
        _queuesAhead = Array.ConvertAll(_pools, _ => NoNode);
        _departures = [.. Enumerable.Range(0, _pools.Length).Select(SpacingByServers)];
        foreach (int node in UpstreamFirst().Where(IsConstant))
        {
            Follow(node);
            JoinLine(node);
        }
    }

    /// <summary>No job waits longer than this at the node. It is infinite where nothing is certain.</summary>
    public double LongestWait(int node) => _longestWaits[node];

    /// <summary>
    /// The lines of constant single servers that each send all their jobs to the next, perhaps through nodes where
    /// nobody waits. The waits along one add up to the wait that its slowest server would have alone (Friedman, 1965).
    /// </summary>
    public List<int[]> FindLines()
    {
        HashSet<int> followed = [.. _queuesAhead];
        List<int[]> lines = [];
        for (int last = 0; last < _queuesAhead.Length; last++)
        {
            if (_queuesAhead[last] == NoNode || followed.Contains(last))
            {
                continue;
            }

            var line = new Stack<int>();
            for (int node = last; node != NoNode; node = _queuesAhead[node])
            {
                line.Push(node);
            }

            lines.Add([.. line]);
        }

        return lines;
    }

    /// <summary>The source that is all that feeds the node, if one is.</summary>
    public int? OnlySource(int node) => _routesIn[node].IsEmpty && HasSource(node) ? _sourceOf[node] : null;

    private bool HasSource(int node) => _sourceOf[node] != NoSource;

    private int TargetIfUsed(Route route, int index)
    {
        double flow = _network.Routing.Probabilities[index] * _flows[route.From].Throughput;
        return flow > 0 ? route.To : Groups.NoGroup;
    }

    private bool IsConstant(int node)
    {
        Station station = _network.Stations[node];
        return station.Scv == 0 && (station.Rates is null || EquivalentPool.IsExact(station.Rates));
    }

    /// <summary>In a loop, a node whose turn has not come yet counts with what its own servers guarantee.</summary>
    private IEnumerable<int> UpstreamFirst()
    {
        Topology topology = _network.Topology;
        bool[] isListed = new bool[topology.NodeCount];
        List<int> order = [];
        foreach (int entry in topology.SourceNodes)
        {
            Add(entry);
        }

        for (int position = 0; position < order.Count; position++)
        {
            foreach (int route in topology.Rows[order[position]])
            {
                Add(topology.Routes[route].To);
            }
        }

        int[] components = topology.ComponentsUnder(_network.Routing).Of;
        return order.OrderBy(node => components[node]);

        void Add(int node)
        {
            if (node != Route.Exit && !isListed[node])
            {
                isListed[node] = true;
                order.Add(node);
            }
        }
    }

    private Spacing SpacingByServers(int node)
    {
        Station pool = _pools[node];
        if (!IsConstant(node) || pool.Kind != StationKind.Pool)
        {
            return Spacing.Unknown;
        }

        return new(pool.Servers, pool.Capacity, [new Pace(pool.Servers, pool.Time)]);
    }

    private Spacing SpacingOfSource(int source)
    {
        bool isConstant = _network.Values.SourceScvs[source] == 0;
        return isConstant ? new Spacing(1, _network.Values.SourceRates[source], []) : Spacing.Unknown;
    }

    private List<Spacing> Inputs(int node)
    {
        List<Spacing> inputs = [];
        if (HasSource(node))
        {
            inputs.Add(SpacingOfSource(_sourceOf[node]));
        }

        foreach (int route in _routesIn[node])
        {
            inputs.Add(_departures[_network.Topology.Routes[route].From]);
        }

        return inputs;
    }

    private void Follow(int node)
    {
        Station pool = _pools[node];
        List<Spacing> inputs = Inputs(node);
        Spacing arrivals = Spacing.Merge(inputs);
        Pace[] ownPaces = _departures[node].Paces;
        if (inputs.Sum(input => input.MostIn(pool.Time)) <= pool.Servers)
        {
            // Nobody waits, so the jobs leave as they came, a service time later.
            _longestWaits[node] = 0;
            _departures[node] = arrivals with { Paces = [.. arrivals.Paces.Concat(ownPaces).Take(MostPaces)] };
        }
        else if (!Rounding.IsAboveCapacity(arrivals.Rate, pool.Capacity))
        {
            // A job starts once the one that came as many places before it as there are servers is done.
            double longest = Math.Max(0, pool.Time - (pool.Servers + 1 - arrivals.Burst) / arrivals.Rate);
            _longestWaits[node] = longest;
            _departures[node] = new(arrivals.Burst + arrivals.Rate * longest, arrivals.Rate, ownPaces);
        }
    }

    private void JoinLine(int node)
    {
        int ahead = NoNode;
        if (!HasSource(node) && _routesIn[node] is [int route] && _network.Routing.Probabilities[route] == 1)
        {
            ahead = _lastQueues[_network.Topology.Routes[route].From];
        }

        if (_longestWaits[node] == 0)
        {
            _lastQueues[node] = ahead;
        }
        else if (_pools[node].Servers == 1 && Rounding.IsBelowCapacity(_flows[node].ArrivalRate, _pools[node].Capacity))
        {
            _queuesAhead[node] = ahead;
            _lastQueues[node] = node;
        }
    }
}
