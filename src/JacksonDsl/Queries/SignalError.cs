using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>
/// The times of the served jobs in a G-network are estimates, within bounds that are proven. At most, the served jobs
/// account for all the time that is spent. At the least, the signals take just the jobs that would have stayed longest.
/// </summary>
internal static class SignalError
{
    /// <summary>Whether a query asks for such a time, or for the chance of waiting.</summary>
    public static bool AppliesTo(Query query, NetworkAnalysis analysis)
    {
        bool isOfServedJobs = query.Figure?.TimePower == 1 || query.Figure == NodeFigures.WaitProbability;
        if (!analysis.Network.Features.HasFlag(Features.Signals) || !isOfServedJobs)
        {
            return false;
        }

        if (!query.Subject.HasNode)
        {
            return analysis.LossProbability > 0 && !double.IsInfinity(query.Answer(analysis, []));
        }

        return analysis[query.Subject.Node] is { IsStable: true, LossProbability: > 0 };
    }

    public static Interval RangeOf(Query query, NetworkAnalysis analysis)
    {
        if (query.RestsOnClassShares(analysis))
        {
            return Interval.NotNegative;
        }

        if (!query.Subject.HasNode)
        {
            return OfJourney(query.Subject, analysis);
        }

        NodeMetrics node = analysis[query.Subject.Node];
        double served = 1 - node.LossProbability;
        double busy = node.Utilization;
        if (query.Figure == NodeFigures.WaitProbability)
        {
            // The share that find the server busy, less at most all that are lost.
            return new(Math.Max(0, busy - node.LossProbability) / served, Math.Min(1, busy / served));
        }

        // Without signals to remove it, a job's visit would be exponential with this mean, and so would a wait.
        double unhindered = node.Station.Time / (1 - busy);
        if (query.Figure!.Name == Subject.WaitTime)
        {
            double waitersServed = Math.Max(0, 1 - node.LossProbability / busy);
            return Interval.Of(busy * unhindered * ShortestPart(waitersServed) / served, busy * unhindered);
        }

        double visits = query.Answer(analysis, []) / node.ResponseTime;
        return Interval.Of(visits * unhindered * ShortestPart(served) / served, visits * unhindered);
    }

    /// <summary>The part of an exponential's mean that a share of its shortest values make up.</summary>
    private static double ShortestPart(double share)
    {
        // The formula loses its digits for a small share, where the first term of its series is a bound too.
        const double SmallShare = 1e-4;
        if (share < SmallShare)
        {
            return share * share / 2;
        }

        return share < 1 ? share + (1 - share) * Math.Log(1 - share) : 1;
    }

    private static Interval OfJourney(Subject subject, NetworkAnalysis analysis)
    {
        double jobs = analysis.MeanJobs;
        double throughput = analysis.Throughput;
        if (subject.HasClass)
        {
            ClassTopology classes = analysis.Network.Topology.Classes!;
            int[] pairs = classes.PairsOfChain[classes.ChainOfClass[subject.Class]].ToArray();
            jobs = pairs.Sum(pair => analysis.Classes!.Pairs[pair].MeanJobs);
            throughput = analysis.Classes!.Totals[subject.Class].Throughput;
        }

        return throughput > 0 ? new(0, jobs / throughput) : Interval.NotNegative;
    }
}
