using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Simulation;

/// <summary>Works out each node's <see cref="NodeOutlook"/> from the product form, the routes and the scvs.</summary>
internal sealed class Forecast
{
    private readonly SimulationSetup _setup;
    private readonly Network _network;
    private readonly Topology _topology;
    private readonly double[] _rates;
    private readonly int[] _order;
    private readonly Streams _streams;

    private Forecast(SimulationSetup setup)
    {
        _setup = setup;
        _network = setup.Network;
        _topology = _network.Topology;
        _rates = setup.Start.Rates;
        double[] outflows = [.. _rates.Select((rate, node) => Math.Min(rate, _network.Stations[node].Capacity))];
        _streams = new Streams(_network, _rates, outflows);
        _order = _streams.Order;
    }

    public static NodeOutlook[] For(SimulationSetup setup, CancellationToken cancellation)
    {
        var forecast = new Forecast(setup);
        double[] bursts = forecast._streams.FindBursts(forecast.BurstsAddedBy);
        var outlooks = new NodeOutlook[bursts.Length];
        for (int node = 0; node < outlooks.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            double returns = forecast._streams.ReturnsTo(node, setup.Network.Topology.IsClosed);
            outlooks[node] = setup.IsMeasured(node) ? Describe(setup, node, bursts[node], returns) : new();
        }

        forecast.AddWarmUps(outlooks);
        return outlooks;
    }

    /// <summary>A node's outlook, but for its warm-up.</summary>
    public static NodeOutlook Describe(SimulationSetup setup, int node, double bursts, double returns)
    {
        Station station = setup.Stations[node];
        JobLaw law = setup.Start.LawOf(node);
        double variability = 1 + bursts + Math.Max(0, station.Scv - 1);

        // A count that is all but fixed, as with a closed network's only node, still changes hands once a service.
        double variance = Math.Max(law.Variance, 1e-6 * law.Mean);
        double memory = variance > 0 ? law.LongRunVariance(station) / (2 * variance) : 0;
        memory = Math.Max(memory, 1 / station.RateWith((int)Math.Min(law.Mean + 1, int.MaxValue)));

        // With sharing, long jobs lengthen the memory but not the queue.
        double plainWaiting = setup.NeverWaits(node) ? 0 : law.MeanWaiting(station.Servers);
        double mostJobs = Math.Min(setup.MostJobs(node), double.MaxValue);
        double waiting = Math.Min(mostJobs, plainWaiting * (station.IsSharing ? 1 + bursts : variability));
        double jobs = Math.Min(mostJobs, law.Mean - plainWaiting + waiting);
        double worth = variance > 0 ? law.Mean / variance * law.Mean : 0;
        if (variability > 1)
        {
            // However steady the count looks with exponential times, each long phase must be seen.
            worth = Math.Min(worth, setup.Rates[node] * memory);
        }

        return new NodeOutlook
        {
            Rate = setup.Rates[node],
            Jobs = jobs,
            Stake = jobs,
            Waiting = waiting,
            Variability = variability,
            Returns = returns,
            Memory = memory * variability * returns,
            WorthOfALook = worth,
        };
    }

    private double BurstsAddedBy(int node)
    {
        Station station = _network.Stations[node];
        double load = Math.Min(1, _rates[node] / station.Capacity);
        return load * load * (station.Scv - 1);
    }

    /// <summary>The start is the steady state up to the first node or source that breaks the product form.</summary>
    private void AddWarmUps(NodeOutlook[] outlooks)
    {
        IEnumerable<int> generalSources = _topology.SourceNodes.Where(
            (_, source) => _network.Values.SourceScvs[source] != 1 && _network.Values.SourceRates[source] > 0
        );
        bool[] isOff = _topology.Reach(_order.Where(BreaksProductForm).Concat(generalSources));
        bool[] isStarved = _topology.Reach(_order.Where(_setup.Start.StartsEmpty));
        double allWaiting = outlooks.Sum(outlook => outlook.Waiting);
        int[] nodes = Array.FindAll(_order, node => isOff[node] && _setup.IsMeasured(node));
        int bottleneck = _setup.Bottleneck;
        foreach (int node in nodes)
        {
            // Little's law fixes the jobs in service, except that a closed network's queues take theirs from the rest.
            NodeOutlook outlook = outlooks[node];
            double displaced = _topology.IsClosed ? allWaiting * outlook.Jobs / _network.Values.Population : 0;
            double error = Math.Min(outlook.Jobs, outlook.Waiting + displaced);
            outlook.StartError = isStarved[node] ? outlook.Jobs : error;
            outlook.WarmUp = Math.Max(outlook.Memory, DrainTime(node, outlook, bottleneck));
        }

        for (int sweep = 0; sweep < Streams.Sweeps; sweep++)
        {
            foreach (int node in nodes)
            {
                InheritWarmUp(node, outlooks);
            }
        }
    }

    private bool BreaksProductForm(int node)
    {
        Station station = _network.Stations[node];
        return !_setup.Start.IsExactAt(node) || (station.Scv != 1 && station.Kind != StationKind.Delay);
    }

    /// <summary>
    /// With regular service, a closed network's queues move to the bottleneck more slowly, not faster.
    /// </summary>
    private double DrainTime(int node, NodeOutlook outlook, int bottleneck)
    {
        if (!_topology.IsClosed || node == bottleneck || outlook.Waiting == 0)
        {
            return 0;
        }

        Station station = _network.Stations[node];
        Station slowest = _network.Stations[bottleneck];
        double spare = station.Capacity - slowest.Capacity * _setup.Visits[node] / _setup.Visits[bottleneck];
        bool isSlower = spare > station.Capacity * Rounding.Tolerance;
        double byDrift = isSlower ? outlook.Waiting / spare : double.PositiveInfinity;
        double byChance = outlook.Memory * 2 / (station.Scv + slowest.Scv);
        double time = Math.Min(byDrift, byChance);

        // Between equal constant nodes nothing moves, so there is nothing to wait for.
        return double.IsInfinity(time) ? 0 : time;
    }

    private void InheritWarmUp(int node, NodeOutlook[] outlooks)
    {
        NodeOutlook outlook = outlooks[node];
        foreach (int route in _streams.RoutesInto[node])
        {
            // Random delays scatter their jobs, so their output is about the same from the start.
            int from = _topology.Routes[route].From;
            Station feeder = _network.Stations[from];
            bool scatters = feeder.Kind == StationKind.Delay && feeder.Scv >= 1 && !_setup.Start.StartsEmpty(from);
            if (scatters || _streams.FlowOn(route) < Streams.NotableShare * _rates[node])
            {
                continue;
            }

            bool isInLoop = _topology.Components.Of[from] == _topology.Components.Of[node];
            double lag = isInLoop ? 0 : outlook.Memory;
            outlook.WarmUp = Math.Max(outlook.WarmUp, outlooks[from].WarmUp + lag);
        }
    }
}
