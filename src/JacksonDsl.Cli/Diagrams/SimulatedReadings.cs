using JacksonDsl.Methods;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>A diagram's figures, from a simulation of a network that has a <see cref="ClassTopology"/>.</summary>
internal sealed class SimulatedReadings : Readings
{
    private readonly SimulationResult _simulation;
    private readonly NodeReading[] _nodes;

    public SimulatedReadings(SimulationResult simulation)
        : base(simulation.Setup.Network)
    {
        _simulation = simulation;
        var losses = new LossText(Network);
        int[] nodes = [.. Enumerable.Range(0, Network.Topology.NodeCount)];
        _nodes = Array.ConvertAll(nodes, node => Read(simulation[node], losses.CanLose(node)));
        Bottleneck = nodes.MaxBy(Busyness);
    }

    /// <summary>No formula gives the demands, so it is the busiest node.</summary>
    public override int Bottleneck { get; }

    public override string[] Notes
    {
        get
        {
            const string Origin = "Flows and loads are from a simulation.";
            if (!_simulation.IsStable)
            {
                return [Origin, "It has no steady state: 'jnet simulate' says why."];
            }

            return _simulation.IsSettled ? [Origin] : [Origin, "It has not settled, so they may be far off."];
        }
    }

    public override NodeReading OfNode(int node) => _nodes[node];

    public override double Busyness(int node) => _nodes[node].IsStable ? _nodes[node].Utilization : double.MaxValue;

    public override double? OverloadOf(int node) => null;

    public override double ThroughputOf(int vertex) => Seen(OfPair(vertex).Throughput);

    public override double VisitsOfPair(int pair) => Seen(OfPair(pair).Visits);

    public override double ThroughputOfClass(int jobClass) =>
        Seen(new SimulatedClass(_simulation, jobClass).Throughput);

    private static NodeReading Read(SimulatedNode node, bool canLose)
    {
        double lost = canLose ? Seen(node[LossFigures.OfNode]) : 0;
        return new NodeReading(node.IsStable, Seen(node.Utilization), Seen(node.ArrivalRate), lost);
    }

    /// <summary>A run has no estimate of what it never saw.</summary>
    private static double Seen(Estimate estimate) => double.IsFinite(estimate.Mean) ? estimate.Mean : 0;

    private SimulatedPair OfPair(int index)
    {
        Pair pair = Network.Topology.Classes!.Pairs[index];
        return new SimulatedPair(_simulation, pair.Node, pair.Class);
    }
}
