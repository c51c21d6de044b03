using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>The figures that hold whatever the distributions are. Each method returns null for any other.</summary>
internal sealed class KnownFigures(Layout layout)
{
    /// <summary>A figure of the network that a run cannot measure, or need not.</summary>
    public double? OfNetwork(string figure) =>
        figure switch
        {
            "isStable" => layout.IsStable ? 1 : 0,
            Subject.ResponseTime or "meanJobs" when !layout.IsStable => double.PositiveInfinity,
            "meanJobs" when layout.Flows is null => layout.Network.Values.Population,
            "headroom" => RequireFlows().Headroom,
            "maxArrivalRate" => RequireFlows().MaxArrivalRate,
            _ => null,
        };

    /// <summary>A figure of a node that a run cannot measure, or need not.</summary>
    public double? OfNode(int node, string figure)
    {
        if (figure == "isStable")
        {
            return layout.IsOverloaded[node] ? 0 : 1;
        }

        if (layout.Flows is { } flows)
        {
            bool isEndless = layout.IsOverloaded[node] && figure is not ("arrivalRate" or "throughput");
            if (isEndless || layout.Visits[node] == 0 || (figure == "visits" && !flows.IsStable))
            {
                return Figures.OfNode.Find(figure)!.Read(flows[node]);
            }
        }

        return figure switch
        {
            Subject.WaitTime or "meanQueueLength" or "waitProbability" when layout.NeverWaits(node) => 0,
            "utilization" when layout.Network.Stations[node].Kind == Queues.StationKind.Delay => 0,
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
                "throughput" => layout.Flows?.Throughput,
                Subject.ResponseTime => TimeWithoutWaits(),
                "meanJobs" => TimeWithoutWaits() * layout.Flows?.Throughput,
                _ => null,
            };
        }

        int node = subject.Node;
        Station station = layout.Network.Stations[node];
        double? stay = layout.NeverWaits(node) ? 1 / station.RateWith(1) : null;
        return subject.Name switch
        {
            "visits" => layout.Visits[node],
            "arrivalRate" => layout.Flows?[node].ArrivalRate,
            "throughput" => layout.Flows?[node].Throughput,
            "utilization" when station.Rates is null => layout.Flows?[node].ArrivalRate / station.Capacity,
            Subject.ResponseTime => stay,
            "residenceTime" => stay * layout.Visits[node],
            "meanJobs" => stay * layout.Flows?[node].ArrivalRate,
            _ => null,
        };
    }

    private double? TimeWithoutWaits()
    {
        double time = 0;
        for (int node = 0; node < layout.Visits.Length; node++)
        {
            if (layout.Visits[node] > 0 && !layout.NeverWaits(node))
            {
                return null;
            }

            if (node != layout.Network.ThinkNode)
            {
                time += layout.Visits[node] / layout.Network.Stations[node].RateWith(1);
            }
        }

        return time;
    }

    private NetworkAnalysis RequireFlows()
    {
        if (layout.Flows is null)
        {
            throw NetworkAnalysis.NoHeadroom();
        }

        return layout.Flows;
    }
}
