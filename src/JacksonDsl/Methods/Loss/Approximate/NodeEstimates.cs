using JacksonDsl.Methods.Generalized;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>Reads a node's figures from its steady state.</summary>
internal static class NodeEstimates
{
    /// <param name="node">A node of the fixed point.</param>
    /// <param name="arrivalRate">Its rate under the traffic equations, which hold to more digits.</param>
    public static SolvedNode Read(EstimatedNode node, double arrivalRate)
    {
        NodeSteps steps = node.Steps;
        Station station = steps.Station;
        if (node.Occupancy is not { } occupancy)
        {
            return LossyNode.Solve(station, node.IsStable ? arrivalRate : Math.Max(arrivalRate, station.Capacity));
        }

        double throughput = arrivalRate * node.ServedShare;
        double queue = occupancy.Mean(steps.Waiting);
        double busy = throughput * station.Time;
        double utilization = throughput / station.Capacity;
        if (station.Kind == StationKind.StateDependent)
        {
            busy = occupancy.Mean(state => Math.Min(state, steps.Places));
            utilization = busy / steps.Places;
        }

        var found = new FoundQueues(node, occupancy);
        double wait = steps.Impatience > 0 ? steps.Stride * found.MeanWait() : queue / throughput;
        var means = new NodeMeans(Math.Min(1, utilization), found.Waiting, wait, wait + busy / throughput);
        JobDistribution jobs = steps.Stride == 1 ? new EstimatedJobs(occupancy) : UnknownJobs.Instance;
        bool isInOrder = station.Rates is null && !station.IsSharing;
        double abandoned = occupancy.Mean(steps.Abandonment) / node.ArrivalRate;
        double lost = Math.Min(1, abandoned + RefusedRate(node, occupancy) / node.ArrivalRate);
        return new SolvedNode(station, isStable: true, means, jobs)
        {
            Losses = steps.Sheds
                ? new NodeLosses(lost, Math.Min(lost, abandoned), throughput, busy + queue, queue)
                : null,
            EstimatedWaits = isInOrder ? new EstimatedWait(found, wait) : null,
        };
    }

    private static double RefusedRate(EstimatedNode node, Occupancy occupancy) =>
        occupancy.Mean(state =>
        {
            double offered = node.OfferedIn(state);
            return offered * (1 - node.Steps.Admitted(state, offered));
        });

    private sealed class EstimatedJobs(Occupancy occupancy) : JobDistribution
    {
        protected override double Sum(double low, double high)
        {
            double[] chances = occupancy.Chances;
            double ratio = occupancy.TailRatio;
            double last = occupancy.Last;
            double ofLast = low <= last && last <= high ? 1 : 0;
            if (ratio > 0)
            {
                ofLast = (1 - ratio) * Geometric(ratio, Math.Max(low - last, 0), high - last);
            }

            double sum = chances[chances.Length - 1] * ofLast;
            for (double jobs = Math.Min(high, last - 1); jobs >= Math.Max(low, occupancy.First); jobs--)
            {
                sum += chances[(int)(jobs - occupancy.First)];
            }

            return sum;
        }
    }
}
