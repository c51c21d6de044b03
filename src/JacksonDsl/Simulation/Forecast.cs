using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation;

/// <summary>Works out each node's <see cref="NodeOutlook"/> from the product form, the routes and the scvs.</summary>
internal sealed class Forecast
{
    /// <summary>Passes over the nodes, to carry what one node does to the next round a loop.</summary>
    private const int Sweeps = 4;

    /// <summary>A stream with less than this share of a node's arrivals does not hold up its warm-up.</summary>
    private const double NotableShare = 0.05;

    private readonly SimulationSetup _setup;
    private readonly Network _network;
    private readonly Topology _topology;
    private readonly double[] _rates;
    private readonly int[] _order;
    private readonly Groups _routesInto;

    private Forecast(SimulationSetup setup)
    {
        _setup = setup;
        _network = setup.Network;
        _topology = _network.Topology;
        _rates = setup.Start.Rates;
        _order = [.. SimulationSetup.UpstreamFirst(_topology).Where(node => _rates[node] > 0)];
        _routesInto = new Groups(_topology.NodeCount, Array.ConvertAll(_topology.Routes, route => route.To));
    }

    public static NodeOutlook[] For(SimulationSetup setup, CancellationToken cancellation)
    {
        var forecast = new Forecast(setup);
        double[] bursts = forecast.FindBursts();
        double[] inflows = forecast.FindInflows();
        var outlooks = new NodeOutlook[bursts.Length];
        for (int node = 0; node < outlooks.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            outlooks[node] = setup.IsMeasured(node) ? forecast.Describe(node, bursts[node], inflows) : new();
        }

        forecast.AddWarmUps(outlooks);
        return outlooks;
    }

    private NodeOutlook Describe(int node, double bursts, double[] inflows)
    {
        Station station = _network.Stations[node];
        JobLaw law = _setup.Start.LawOf(node);
        double variability = 1 + bursts + Math.Max(0, station.Scv - 1);
        double returns = ReturnsTo(node, inflows);

        // A count that is all but fixed, as with a closed network's only node, still changes hands once a service.
        double variance = Math.Max(law.Variance, 1e-6 * law.Mean);
        double memory = variance > 0 ? law.LongRunVariance(station) / (2 * variance) : 0;
        memory = Math.Max(memory, 1 / station.RateWith((int)Math.Min(law.Mean + 1, int.MaxValue)));

        double plainWaiting = _setup.NeverWaits(node) ? 0 : law.MeanWaiting(station.Servers);
        double mostJobs = _topology.IsClosed ? _network.Values.Population : double.MaxValue;
        double waiting = Math.Min(mostJobs, plainWaiting * variability);
        double worth = variance > 0 ? law.Mean / variance * law.Mean : 0;
        if (variability > 1)
        {
            // However steady the count looks with exponential times, each long phase must be seen.
            worth = Math.Min(worth, _rates[node] * memory);
        }

        return new NodeOutlook
        {
            Rate = _rates[node],
            Jobs = Math.Min(mostJobs, law.Mean - plainWaiting + waiting),
            Waiting = waiting,
            Variability = variability,
            Returns = returns,
            Memory = memory * variability * returns,
            WorthOfALook = worth,
        };
    }

    /// <summary>How far the scv of each node's arrivals can be above 1. Splitting a stream thins its bursts.</summary>
    private double[] FindBursts()
    {
        double[] fromSources = new double[_rates.Length];
        for (int source = 0; source < _topology.SourceNodes.Length; source++)
        {
            double excess = Math.Max(0, _network.Values.SourceScvs[source] - 1);
            fromSources[_topology.SourceNodes[source]] += _network.Values.SourceRates[source] * excess;
        }

        double[] bursts = new double[_rates.Length];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (int node in _order)
            {
                double sum = fromSources[node];
                foreach (int route in _routesInto[node])
                {
                    int from = _topology.Routes[route].From;
                    Station feeder = _network.Stations[from];
                    double load = Math.Min(1, _rates[from] / feeder.Capacity);
                    double leaving = Math.Max(bursts[from], load * load * (feeder.Scv - 1));
                    sum += FlowOn(route) * _network.Routing.Probabilities[route] * leaving;
                }

                bursts[node] = sum / _rates[node];
            }
        }

        return bursts;
    }

    /// <summary>The rate at which jobs enter each strongly connected component.</summary>
    private double[] FindInflows()
    {
        int[] component = _topology.Components.Of;
        double[] inflows = new double[_topology.Components.Members.Count];
        for (int source = 0; source < _topology.SourceNodes.Length; source++)
        {
            inflows[component[_topology.SourceNodes[source]]] += _network.Values.SourceRates[source];
        }

        for (int route = 0; route < _topology.Routes.Length; route++)
        {
            Route link = _topology.Routes[route];
            if (link.To != Route.Exit && component[link.To] != component[link.From])
            {
                inflows[component[link.To]] += FlowOn(route);
            }
        }

        return inflows;
    }

    private double ReturnsTo(int node, double[] inflows)
    {
        double fromOthers = _rates[node];
        foreach (int route in _routesInto[node])
        {
            if (_topology.Routes[route].From == node)
            {
                fromOthers -= FlowOn(route);
            }
        }

        double fresh = _topology.IsClosed ? fromOthers : Math.Min(fromOthers, inflows[_topology.Components.Of[node]]);
        return fresh > 0 ? Math.Max(1, _rates[node] / fresh) : 1;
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

        for (int sweep = 0; sweep < Sweeps; sweep++)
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
        foreach (int route in _routesInto[node])
        {
            // Random delays scatter their jobs, so their output is about the same from the start.
            int from = _topology.Routes[route].From;
            Station feeder = _network.Stations[from];
            bool scatters = feeder.Kind == StationKind.Delay && feeder.Scv >= 1 && !_setup.Start.StartsEmpty(from);
            if (scatters || FlowOn(route) < NotableShare * _rates[node])
            {
                continue;
            }

            bool isInLoop = _topology.Components.Of[from] == _topology.Components.Of[node];
            double lag = isInLoop ? 0 : outlook.Memory;
            outlook.WarmUp = Math.Max(outlook.WarmUp, outlooks[from].WarmUp + lag);
        }
    }

    private double FlowOn(int route)
    {
        int from = _topology.Routes[route].From;
        return Math.Min(_rates[from], _network.Stations[from].Capacity) * _network.Routing.Probabilities[route];
    }
}
