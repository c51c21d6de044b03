using JacksonDsl.Formatting;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Signals;

/// <summary>Names the nodes of a G-network that service and signals together do not keep empty.</summary>
internal sealed class SignalStability(NetworkAnalysis analysis)
{
    private readonly Network _network = analysis.Network;
    private readonly RouteGraph _influences = SignalMethod.Influences(analysis.Network);
    private readonly double[] _fromOutside = SignalFlows.FromOutside(analysis.Network);

    private TimeUnit Unit => _network.Topology.Unit;

    public IEnumerable<Problem> Check()
    {
        for (int node = 0; node < _network.Topology.NodeCount; node++)
        {
            if (!analysis[node].IsStable)
            {
                string overload = $"{DescribeOverload(analysis[node])}. {Remedy(node)}";
                yield return new(
                    Rule.Unstable,
                    $"{_network.Topology.Quote(node)} is unstable: {overload}",
                    Part.Node,
                    node
                );
            }
        }
    }

    private string DescribeOverload(in NodeMetrics node)
    {
        string arrivals = $"{Unit.FormatRate(node.ArrivalRate)} arrive";
        string capacity = Unit.FormatRate(node.Station.Capacity);
        if (node.LossProbability == 0)
        {
            return $"{arrivals}, and it serves at most {capacity}";
        }

        string removed = Unit.FormatRate(node.ArrivalRate * node.LossProbability);
        return $"{arrivals}, its server handles {capacity} and signals remove {removed}";
    }

    /// <summary>
    /// A faster node changes what comes back to it. There, the advice is for the most jobs and the fewest signals that
    /// can come, which is enough but may be more than is needed.
    /// </summary>
    private string Remedy(int node)
    {
        NodeMetrics metrics = analysis[node];
        if (!IsInLoop(node) && analysis.Classes!.IsBehindOverload?[node] != true)
        {
            double spared = metrics.ArrivalRate * (1 - metrics.LossProbability);
            return $"It needs {DescribeService(node, metrics.Station, spared)}.";
        }

        ClassFlows flows = analysis.Classes!.Flows;
        double offered = MergedClasses.SumAt(flows.Classes, node, flows.Offered);
        Station station = MergedClasses.StationOf(_network, node, flows.Offered);
        return $"It is sure to keep up with {DescribeService(node, station, offered - _fromOutside[node])}.";
    }

    private bool IsInLoop(int node)
    {
        Components components = _influences.Components;
        foreach (int route in _influences.Rows[node])
        {
            if (components.Of[_influences.Routes[route].To] == components.Of[node])
            {
                return true;
            }
        }

        return false;
    }

    private string DescribeService(int node, in Station station, double rate)
    {
        if (station.Kind == StationKind.StateDependent)
        {
            return $"a last rate above {Unit.FormatRate(rate)}";
        }

        string speed = station.IsGivenByTime
            ? $"a service time under {Unit.FormatTime(station.Servers / rate)}"
            : $"a service rate above {Unit.FormatRate(rate / station.Servers)}";

        // No formula would solve the network with more servers at a node that signals go to.
        if (_network.Topology.Classes!.Links.SignalledNodes.Contains(node))
        {
            return speed;
        }

        return $"{Numbers.Count(StabilityRules.ServersNeeded(station, rate))} servers, or {speed}";
    }
}
