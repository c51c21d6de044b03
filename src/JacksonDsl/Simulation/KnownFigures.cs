using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>The figures that hold whatever the distributions are. Each method returns null for any other.</summary>
internal sealed class KnownFigures(SimulationSetup setup)
{
    /// <summary>A figure of the network that a run cannot measure, or need not.</summary>
    public double? OfNetwork(string figure) =>
        figure switch
        {
            "isStable" => setup.IsStable ? 1 : 0,
            Subject.ResponseTime or "meanJobs" when !setup.IsStable => double.PositiveInfinity,
            "meanJobs" when setup.Flows is null => setup.Network.Values.Population,
            "headroom" => RequireFlows().Headroom,
            "maxArrivalRate" => RequireFlows().MaxArrivalRate,
            _ => null,
        };

    /// <summary>A figure of a node that a run cannot measure, or need not.</summary>
    public double? OfNode(int node, string figure)
    {
        if (figure == "isStable")
        {
            return setup.IsOverloaded[node] ? 0 : 1;
        }

        if (setup.Flows is { } flows)
        {
            bool isEndless = setup.IsOverloaded[node] && figure is not ("arrivalRate" or "throughput");
            if (isEndless || setup.Visits[node] == 0 || (figure == "visits" && !flows.IsStable))
            {
                return Figures.OfNode.Find(figure)!.Read(flows[node]);
            }
        }

        return figure switch
        {
            Subject.WaitTime or "meanQueueLength" or "waitProbability" when setup.NeverWaits(node) => 0,
            "utilization" when setup.Network.Stations[node].Kind == StationKind.Delay => 0,
            _ => null,
        };
    }

    /// <summary>A figure that a run measures, but that the traffic equations give without error.</summary>
    public double? FromFlows(Subject subject)
    {
        if (subject.Node == Subject.WholeNetwork)
        {
            return subject.Name switch
            {
                "throughput" => setup.Flows?.Throughput,
                Subject.ResponseTime => TimeWithoutWaits(),
                "meanJobs" => TimeWithoutWaits() * setup.Flows?.Throughput,
                _ => null,
            };
        }

        int node = subject.Node;
        Station station = setup.Network.Stations[node];
        double? stay = setup.NeverWaits(node) ? 1 / station.RateWith(1) : null;
        return subject.Name switch
        {
            "visits" => setup.Visits[node],
            "arrivalRate" => setup.Flows?[node].ArrivalRate,
            "throughput" => setup.Flows?[node].Throughput,
            "utilization" when station.Rates is null => setup.Flows?[node].ArrivalRate / station.Capacity,
            Subject.ResponseTime => stay,
            "residenceTime" => stay * setup.Visits[node],
            "meanJobs" => stay * setup.Flows?[node].ArrivalRate,
            _ => null,
        };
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
                time += setup.Visits[node] / setup.Network.Stations[node].RateWith(1);
            }
        }

        return time;
    }

    private NetworkAnalysis RequireFlows()
    {
        if (setup.Flows is null)
        {
            throw NetworkAnalysis.NoHeadroom();
        }

        return setup.Flows;
    }
}
