using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>The figures that hold whatever the distributions are. Each method returns null for any other.</summary>
internal sealed class KnownFigures(SimulationSetup setup)
{
    /// <summary>Whether the nodes' visits and mixed times rest on the rates of closed classes.</summary>
    public bool HasRoughVisits => setup.Classes?.HasCirculatingJobs == true;

    /// <summary>A figure of the network that a run cannot measure, or need not.</summary>
    public double? OfNetwork(Figure<NetworkAnalysis> figure)
    {
        if (figure == NetworkFigures.IsStable)
        {
            return setup.IsStable ? 1 : 0;
        }

        if (figure.Measurement.Kind == MeasurementKind.Known && setup.Flows is { } flows)
        {
            return figure.Read(flows);
        }

        if (figure.Basis == FigureBasis.Stay && !setup.IsStable)
        {
            return double.PositiveInfinity;
        }

        if (figure == NetworkFigures.MeanJobs && setup.Network.Topology.IsClosed)
        {
            return setup.Classes?.Populations.Sum() ?? setup.Network.Values.Population;
        }

        return null;
    }

    /// <summary>A figure of a node that a run cannot measure, or need not.</summary>
    public double? OfNode(int node, Figure<NodeMetrics> figure)
    {
        if (figure == NodeFigures.IsStable)
        {
            return setup.IsOverloaded[node] ? 0 : 1;
        }

        if (setup.Classes is not null && setup.Visits[node] == 0)
        {
            return figure.Read(new NodeMetrics(setup.Stations[node], 0, 0));
        }

        if (setup.Flows is { } flows && IsBeyondARun(node, figure))
        {
            return figure.Read(flows[node]);
        }

        if (figure.Basis == FigureBasis.Waiting && setup.NeverWaits(node))
        {
            return 0;
        }

        if (figure.Basis == FigureBasis.Load && setup.Stations[node].Kind == StationKind.Delay)
        {
            return 0;
        }

        return null;
    }

    /// <summary>A figure that a run measures, but that the traffic equations give without error.</summary>
    public double? FromFlows(Figure figure, int node)
    {
        if (setup.Classes is not null && (HasRoughVisits || !setup.IsStable))
        {
            return null;
        }

        if (figure is Figure<NodeMetrics> ofNode)
        {
            return FromFlowsAtNode(ofNode, node);
        }

        if (figure is Figure<NetworkAnalysis> { Basis: FigureBasis.Flows } ofNetwork && setup.Flows is { } flows)
        {
            return ofNetwork.Read(flows);
        }

        if (figure.Basis == FigureBasis.Stay)
        {
            return TimeWithoutWaits() * StaysFor(figure, visits: 1, setup.Flows?.Throughput);
        }

        return null;
    }

    /// <summary>How many stays count towards a figure: one, those of a job, or those in a unit of time.</summary>
    private static double? StaysFor(Figure figure, double visits, double? rate) =>
        figure.Measurement.Bottom switch
        {
            Total.Arrivals => 1,
            Total.Entries => visits,
            Total.Duration => rate,
            _ => null,
        };

    /// <summary>An overloaded node's queue is not kept, and it makes the jobs after it fewer than entered.</summary>
    private bool IsBeyondARun(int node, Figure figure)
    {
        MeasurementKind kind = figure.Measurement.Kind;
        if (kind == MeasurementKind.Count && HasRoughVisits)
        {
            return false;
        }

        bool isEndless = setup.IsOverloaded[node] && kind != MeasurementKind.Rate;
        return isEndless || setup.Visits[node] == 0 || (kind == MeasurementKind.Count && !setup.IsStable);
    }

    private double? FromFlowsAtNode(Figure<NodeMetrics> figure, int node)
    {
        Station station = setup.Stations[node];
        if (figure == NodeFigures.Visits)
        {
            return setup.Visits[node];
        }

        if (figure.Basis == FigureBasis.Stay && setup.NeverWaits(node))
        {
            return 1 / station.RateWith(1) * StaysFor(figure, setup.Visits[node], setup.Flows?[node].ArrivalRate);
        }

        bool isLoadOfServers = figure.Basis == FigureBasis.Load && station.Kind != StationKind.StateDependent;
        if (setup.Flows is { } flows && (figure.Basis == FigureBasis.Flows || isLoadOfServers))
        {
            return figure.Read(flows[node]);
        }

        return null;
    }

    private double? TimeWithoutWaits()
    {
        double time = 0;
        for (int node = 0; node < setup.Visits.Length; node++)
        {
            if (setup.Visits[node] > 0 && !setup.NeverWaits(node))
            {
                return null;
            }

            if (node != setup.Network.ThinkNode)
            {
                time += setup.Visits[node] / setup.Stations[node].RateWith(1);
            }
        }

        return time;
    }
}
