using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Simulation.Classes;

/// <summary>Works out the outlooks of the nodes and the pairs of a network with classes.</summary>
internal sealed class ClassForecast
{
    /// <summary>Regular service moves a closed chain's queues more slowly, by up to one over this.</summary>
    private const double LeastScv = 0.05;

    private readonly SimulationSetup _setup;
    private readonly ClassSetup _classes;
    private readonly ClassTopology _topology;
    private readonly Station[] _services;
    private readonly double[] _rates;
    private readonly Streams _streams;
    private readonly double[] _bursts;
    private readonly double[] _returns;

    public ClassForecast(SimulationSetup setup, CancellationToken cancellation)
    {
        _setup = setup;
        _classes = setup.Classes!;
        _topology = _classes.Topology;
        _services = setup.Network.Values.Stations;
        _rates = setup.Start.Rates;
        double[] outflows = [.. _rates.Select((rate, pair) => rate * _classes.Flows.Carried.ServedShare(NodeOf(pair)))];
        _streams = new Streams(setup.Network, _rates, outflows);
        _bursts = _streams.FindBursts(pair => BurstsAddedBy(NodeOf(pair)));
        _returns = [.. _rates.Select((_, pair) => _streams.ReturnsTo(pair, _topology.ChainOf(pair).IsClosed))];
        Nodes = new NodeOutlook[setup.Stations.Length];
        Pairs = new PairOutlook[_rates.Length];
        for (int node = 0; node < Nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            Nodes[node] = setup.IsMeasured(node) ? Describe(node) : new();
        }

        AddWarmUps();
    }

    public NodeOutlook[] Nodes { get; }

    public PairOutlook[] Pairs { get; }

    /// <summary>Far more jobs than a stable network would ever hold, yet few enough to keep in memory.</summary>
    public int FindRunawayJobs()
    {
        double jobs = Nodes.Sum(node => node.Jobs);
        double behindLongJobs = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            NodeOutlook node = Nodes[NodeOf(pair)];
            double longJob = node.Waiting > 0 ? Pairs[pair].Time * Pairs[pair].Clumping : 0;
            behindLongJobs = Math.Max(behindLongJobs, node.Rate * longJob);
        }

        double margin = Math.Max(100_000, Math.Min(1_000_000, 50 * (jobs + behindLongJobs)));
        return (int)Math.Min(0.99 * Replication.MostJobs, jobs + margin);
    }

    private int NodeOf(int pair) => _topology.Pairs[pair].Node;

    private double BurstsAddedBy(int node)
    {
        Station station = _setup.Stations[node];
        double load = Math.Min(1, _setup.Rates[node] / station.Capacity);
        return station.IsSharing ? 0 : load * load * (station.Scv - 1);
    }

    private NodeOutlook Describe(int node)
    {
        int[] pairs = Array.FindAll(_topology.PairsOfNode[node].ToArray(), pair => _rates[pair] > 0);
        double MeanOf(double[] values) => pairs.Sum(pair => _rates[pair] / _setup.Rates[node] * values[pair]);

        Station station = _setup.Stations[node];
        double allHoldUp = pairs.Sum(HoldUp);
        foreach (int pair in pairs)
        {
            Station own = _services[pair];
            Pairs[pair] = new PairOutlook
            {
                Rate = _rates[pair],
                Time = 1 / own.RateWith(1),
                WaitRatio = own.IsSharing ? own.Time / station.Time : 1,
                Influence = allHoldUp > 0 ? HoldUp(pair) / allHoldUp : 0,
                Clumping = (Math.Max(1, own.Scv) + _bursts[pair]) * _returns[pair],
            };
        }

        // The jobs in service are judged by pair, unless their number depends on the queue.
        NodeOutlook outlook = Forecast.Describe(_setup, node, MeanOf(_bursts), MeanOf(_returns));
        return outlook with { Stake = station.Rates is null ? outlook.Waiting : outlook.Jobs };
    }

    /// <summary>A job holds up a queue by the square of its time, and a sharing node by the time itself.</summary>
    private double HoldUp(int pair)
    {
        Station own = _services[pair];
        double ratio = own.Time / _setup.Stations[NodeOf(pair)].Time;
        return _rates[pair] * (own.IsSharing ? ratio : ratio * ratio * (1 + own.Scv));
    }

    private void AddWarmUps()
    {
        int[] cold = Array.FindAll(_streams.Order, pair =>
            Pairs[pair].Rate > 0 && !_setup.Start.IsExactAt(NodeOf(pair))
        );
        foreach (int pair in cold)
        {
            Pairs[pair] = Pairs[pair] with { WarmUp = OwnWarmUp(pair) };
        }

        for (int sweep = 0; sweep < Streams.Sweeps; sweep++)
        {
            foreach (int pair in cold.Where(pair => !_topology.ChainOf(pair).IsClosed))
            {
                Pairs[pair] = Pairs[pair] with { WarmUp = InheritedWarmUp(pair) };
            }
        }

        foreach (int pair in cold)
        {
            NodeOutlook outlook = Nodes[NodeOf(pair)];
            bool isNotable = Pairs[pair].Influence * _topology.PairsOfNode[NodeOf(pair)].Length >= Streams.NotableShare;
            outlook.StartError = _setup.Start.StartsEmpty(NodeOf(pair)) ? outlook.Jobs : outlook.Stake;
            outlook.WarmUp = Math.Max(outlook.WarmUp, isNotable ? Pairs[pair].WarmUp : outlook.Memory);
        }
    }

    private double OwnWarmUp(int pair)
    {
        NodeOutlook node = Nodes[NodeOf(pair)];
        Station station = _setup.Stations[NodeOf(pair)];
        double ofQueue = node.Waiting > 0 ? node.Memory : 0;
        if (_topology.ChainOf(pair).IsClosed)
        {
            ofQueue /= Math.Max(LeastScv, Math.Min(1, station.Scv));
        }

        double wait = node.Waiting / node.Rate * Pairs[pair].WaitRatio;
        return Math.Max(ofQueue, wait + Pairs[pair].Time * Pairs[pair].Clumping);
    }

    private double InheritedWarmUp(int pair)
    {
        Topology graph = _topology.Graph;
        double warmUp = Pairs[pair].WarmUp;
        foreach (int route in _streams.RoutesInto[pair])
        {
            // Random delays scatter their jobs, so their output is about the same from the start.
            int from = graph.Routes[route].From;
            bool scatters = _services[from].Kind == StationKind.Delay && _services[from].Scv >= 1;
            scatters &= !_setup.Start.StartsEmpty(NodeOf(from));
            if (!scatters && _streams.FlowOn(route) >= Streams.NotableShare * _rates[pair])
            {
                bool isInLoop = graph.Components.Of[from] == graph.Components.Of[pair];
                warmUp = Math.Max(warmUp, Pairs[from].WarmUp + (isInLoop ? 0 : OwnWarmUp(pair)));
            }
        }

        return warmUp;
    }
}
