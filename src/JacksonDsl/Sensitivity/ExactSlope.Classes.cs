using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Sensitivity;

// With classes, a job's time at a pool is its demand there, over all classes, stretched by the pool's load.
internal sealed partial class ExactSlope
{
    private ClassTopology Classes => _network.Topology.Classes!;

    private double FindWithClasses(double arrivalsSlope)
    {
        ClassFlows flows = analysis.Classes!.Flows;
        double[] visits = flows.VisitsOfOpenJob();
        double[] feeds = EntrySlopes(arrivalsSlope);
        SpreadOverVisitCounts(feeds, flows.SourceShares(_ => 0));
        double[] visitSlopes = VisitSlopes(feeds, pair => visits[pair]);
        double total = 0;
        for (int node = 0; node < _network.Topology.NodeCount; node++)
        {
            total += definition.Stations[node].IsStateDependent
                ? SlopeAtStateDependentNode(node, visitSlopes, arrivalsSlope)
                : SlopeAtPool(node, visits, visitSlopes, arrivalsSlope);
        }

        return total;
    }

    /// <summary>A class that is given by visits enters each of its pairs as often as it visits it.</summary>
    private void SpreadOverVisitCounts(double[] feeds, double[] shares)
    {
        for (int source = 0; source < shares.Length; source++)
        {
            int first = Classes.Graph.SourceNodes[source];
            if (!Classes.ChainOf(first).IsByVisits)
            {
                continue;
            }

            double shareSlope = feeds[first];
            foreach (int pair in Classes.PairsOfChain[Classes.ChainIndexOf(first)])
            {
                double countSlope = direction.Of(definition.Classes!.Visits[pair]);
                feeds[pair] = shareSlope * _network.Values.Classes!.Visits[pair] + shares[source] * countSlope;
            }
        }
    }

    private double SlopeAtStateDependentNode(int node, double[] visitSlopes, double arrivalsSlope)
    {
        NodeMetrics metrics = analysis[node];
        double visitSlope = 0;
        foreach (int pair in Classes.PairsOfNode[node])
        {
            visitSlope += visitSlopes[pair];
        }

        double rateSlope = arrivalsSlope * metrics.Visits + _network.ArrivalRate * visitSlope;
        double timeSlope = VisitTimeSlope(metrics, direction.OfService(node), rateSlope);
        return visitSlope * metrics.ResponseTime + metrics.Visits * timeSlope;
    }

    private double SlopeAtPool(int node, double[] visits, double[] visitSlopes, double arrivalsSlope)
    {
        double demand = 0;
        double demandSlope = 0;
        foreach (int pair in Classes.PairsOfNode[node])
        {
            Station own = _network.Values.Stations[pair];
            double speedSlope = direction.Of(definition.Classes!.Services[pair].Values[0]);
            double timeSlope = own.IsGivenByTime ? speedSlope : -speedSlope * own.Time * own.Time;
            demand += visits[pair] * own.Time;
            demandSlope += visitSlopes[pair] * own.Time + visits[pair] * timeSlope;
        }

        Station pool = _network.Stations[node];
        if (pool.Kind == StationKind.Delay)
        {
            return demandSlope;
        }

        double utilization = analysis[node].Utilization;
        double loadSlope = (arrivalsSlope * demand + _network.ArrivalRate * demandSlope) / pool.Servers;
        return demandSlope * Erlang.Stretch(pool.Servers, utilization)
            + demand * Erlang.StretchSlope(pool.Servers, utilization) * loadSlope;
    }
}
