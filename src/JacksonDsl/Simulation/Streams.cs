using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation;

/// <summary>How bursty the flows are, and how often jobs come back. With classes, a node here is a pair.</summary>
internal sealed class Streams
{
    /// <summary>Passes over the nodes, to carry what one node does to the next round a loop.</summary>
    public const int Sweeps = 4;

    /// <summary>A stream with less than this share of a node's arrivals does not hold up its warm-up.</summary>
    public const double NotableShare = 0.05;

    private readonly Network _network;
    private readonly Topology _graph;
    private readonly double[] _rates;
    private readonly double[] _outflows;
    private readonly double[] _inflows;

    /// <param name="network">The network.</param>
    /// <param name="rates">The rate into each node.</param>
    /// <param name="outflows">The rate out of it.</param>
    public Streams(Network network, double[] rates, double[] outflows)
    {
        _network = network;
        _graph = network.Topology.Graph;
        _rates = rates;
        _outflows = outflows;
        Order = [.. SimulationSetup.UpstreamFirst(_graph).Where(node => rates[node] > 0)];
        RoutesInto = new Groups(_graph.NodeCount, Array.ConvertAll(_graph.Routes, route => route.To));
        _inflows = FindInflows();
    }

    /// <summary>The nodes that jobs come to, upstream first.</summary>
    public int[] Order { get; }

    public Groups RoutesInto { get; }

    public double FlowOn(int route) => _outflows[_graph.Routes[route].From] * _network.Routing.Probabilities[route];

    /// <summary>How far the scv of each node's arrivals can be above 1. Splitting a stream thins its bursts.</summary>
    /// <param name="addedBy">How far a node's own service can put the scv of its departures above 1.</param>
    public double[] FindBursts(Func<int, double> addedBy)
    {
        double[] fromSources = new double[_rates.Length];
        for (int source = 0; source < _graph.SourceNodes.Length; source++)
        {
            double excess = Math.Max(0, _network.Values.SourceScvs[source] - 1);
            fromSources[_graph.SourceNodes[source]] += _network.Values.SourceRates[source] * excess;
        }

        double[] bursts = new double[_rates.Length];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (int node in Order)
            {
                double sum = fromSources[node];
                foreach (int route in RoutesInto[node])
                {
                    int from = _graph.Routes[route].From;
                    double leaving = Math.Max(bursts[from], addedBy(from));
                    sum += FlowOn(route) * _network.Routing.Probabilities[route] * leaving;
                }

                bursts[node] = sum / _rates[node];
            }
        }

        return bursts;
    }

    /// <inheritdoc cref="NodeOutlook.Returns"/>
    public double ReturnsTo(int node, bool isClosed)
    {
        double fromOthers = _rates[node];
        foreach (int route in RoutesInto[node])
        {
            if (_graph.Routes[route].From == node)
            {
                fromOthers -= FlowOn(route);
            }
        }

        double fresh = isClosed ? fromOthers : Math.Min(fromOthers, _inflows[_graph.Components.Of[node]]);
        return fresh > 0 ? Math.Max(1, _rates[node] / fresh) : 1;
    }

    /// <summary>The rate at which jobs enter each strongly connected component.</summary>
    private double[] FindInflows()
    {
        int[] component = _graph.Components.Of;
        double[] inflows = new double[_graph.Components.Members.Count];
        for (int source = 0; source < _graph.SourceNodes.Length; source++)
        {
            inflows[component[_graph.SourceNodes[source]]] += _network.Values.SourceRates[source];
        }

        for (int route = 0; route < _graph.Routes.Length; route++)
        {
            Route link = _graph.Routes[route];
            if (link.To != Route.Exit && component[link.To] != component[link.From])
            {
                inflows[component[link.To]] += FlowOn(route);
            }
        }

        return inflows;
    }
}
