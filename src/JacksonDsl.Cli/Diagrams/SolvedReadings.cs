using JacksonDsl.Cli.Rendering;
using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>A diagram's figures, from an analysis.</summary>
internal sealed class SolvedReadings(NetworkAnalysis analysis) : Readings(analysis.Network)
{
    public override int Bottleneck => analysis.Bottleneck;

    public override string[] Notes => Caveats.AreFlowsExact(analysis) ? [] : ["Some flows and loads are approximate."];

    public override NodeReading OfNode(int node)
    {
        NodeMetrics metrics = analysis[node];
        return new NodeReading(metrics.IsStable, metrics.Utilization, metrics.ArrivalRate, metrics.LossProbability);
    }

    public override double Busyness(int node) => analysis.Busyness(node);

    public override double? OverloadOf(int node)
    {
        // Jobs that are lost on the way bring no work.
        if (LossText.AppliesTo(Network.Features))
        {
            return analysis[node].ArrivalRate / analysis[node].Station.Capacity;
        }

        double? loadOfClasses = analysis.Classes?.Flows.Carried.Loads[node];
        return loadOfClasses ?? analysis[node].ArrivalRate / Network.Stations[node].Capacity;
    }

    public override double ThroughputOf(int vertex) =>
        analysis.Classes?.Pairs[vertex].Throughput ?? analysis[vertex].Throughput;

    public override double VisitsOfPair(int pair) => analysis.Classes!.Pairs[pair].Visits;

    public override double ThroughputOfClass(int jobClass) => analysis.Classes!.Totals[jobClass].Throughput;
}
