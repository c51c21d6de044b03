using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Methods;

/// <summary>The time that a job spends at a node over all its visits, and the part of it spent waiting.</summary>
internal readonly record struct Stay(int Node, double Time, double Wait);

/// <summary>Splits a response time among the nodes that are visited, in their order. Think time is left out.</summary>
internal static class Stays
{
    public static List<Stay> OfNetwork(NetworkAnalysis analysis)
    {
        if (analysis.Classes is { } results)
        {
            return Sum(results, VisitsOfAnyJob(results));
        }

        List<Stay> stays = [];
        for (int node = 0; node < analysis.Nodes.Count; node++)
        {
            NodeMetrics metrics = analysis[node];
            if (node != analysis.Network.ThinkNode && metrics.Visits > 0)
            {
                stays.Add(new Stay(node, metrics.ResidenceTime, metrics.Visits * metrics.WaitTime));
            }
        }

        return stays;
    }

    /// <summary>Of the jobs that start as a class, whatever they become.</summary>
    public static List<Stay> OfClass(NetworkAnalysis analysis, int jobClass)
    {
        ClassResults results = analysis.Classes!;
        return Sum(results, VisitsOfClass(results.Flows, jobClass));
    }

    /// <summary>
    /// What some stays are shares of. They follow the routes as if no job were lost on the way, so with losses they
    /// need not add up to the response time.
    /// </summary>
    public static double Whole(NetworkAnalysis analysis, List<Stay> stays, double responseTime) =>
        LossText.AppliesTo(analysis.Network.Features) ? stays.Sum(stay => stay.Time) : responseTime;

    private static double[] VisitsOfClass(ClassFlows flows, int jobClass)
    {
        int chain = flows.Classes.ChainOfClass[jobClass];
        if (!flows.Classes.Chains[chain].IsClosed)
        {
            return Itinerary.VisitsOf(flows, jobClass);
        }

        return [.. flows.Visits.Select((visits, pair) => flows.Classes.ChainIndexOf(pair) == chain ? visits : 0)];
    }

    /// <summary>The chains count as they do in the network's response time.</summary>
    private static double[] VisitsOfAnyJob(ClassResults results)
    {
        ClassFlows flows = results.Flows;
        double[] weights = new double[flows.Classes.Chains.Length];
        for (int jobClass = 0; jobClass < results.Totals.Length; jobClass++)
        {
            weights[flows.Classes.ChainOfClass[jobClass]] += results.Totals[jobClass].Throughput;
        }

        if (weights.Sum() == 0)
        {
            if (!flows.Network.Topology.IsClosed)
            {
                return flows.VisitsOfOpenJob();
            }

            weights = Array.ConvertAll(weights, _ => 1.0);
        }

        double total = weights.Sum();
        return [.. flows.Visits.Select((visits, pair) => visits * weights[flows.Classes.ChainIndexOf(pair)] / total)];
    }

    private static List<Stay> Sum(ClassResults results, double[] visits)
    {
        ClassTopology classes = results.Flows.Classes;
        Station[] stations = results.Flows.Network.Stations;
        List<Stay> stays = [];
        for (int node = 0; node < stations.Length; node++)
        {
            double time = 0;
            double wait = 0;
            foreach (int pair in classes.PairsOfNode[node])
            {
                bool isThinking = stations[node].Kind == StationKind.Delay && classes.ChainOf(pair).Reference == node;
                if (visits[pair] > 0 && !isThinking)
                {
                    time += visits[pair] * results.Pairs[pair].ResponseTime;
                    wait += visits[pair] * results.Pairs[pair].WaitTime;
                }
            }

            if (time > 0)
            {
                stays.Add(new Stay(node, time, wait));
            }
        }

        return stays;
    }
}
