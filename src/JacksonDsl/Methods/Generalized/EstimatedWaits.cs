using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Generalized;

/// <summary>An approximation's result, with what it estimated kept apart, so that its error can be tried out.</summary>
/// <param name="flows">The Jackson network with the same rates.</param>
/// <param name="delays">One for each node.</param>
/// <param name="method">The method that estimated those.</param>
/// <param name="requested">The method that was asked for, if one was.</param>
internal sealed class EstimatedWaits(
    NetworkAnalysis flows,
    Delay[] delays,
    Approximation method,
    Approximation? requested
)
{
    public IReadOnlyList<Delay> Delays => delays;

    public Approximation Method => method;

    public Approximation? Requested => requested;

    public NetworkAnalysis Analysis() => Analysis(node => Math.Min(delays[node].Most, delays[node].Estimate));

    /// <summary>The network's figures with a given delay at each node.</summary>
    public NetworkAnalysis Analysis(Func<int, double> delayAt)
    {
        NodeMetrics[] nodes = [.. delays.Select((_, node) => Node(node, delayAt(node)))];
        double responseTime = nodes.Sum(node => node.ResidenceTime);
        return new NetworkAnalysis(flows.Network, nodes, flows.Throughput, responseTime) { Estimates = this };
    }

    /// <summary>A node's figures with a given delay.</summary>
    public NodeMetrics Node(int node, double delay)
    {
        NodeMetrics jackson = flows[node];
        if (!jackson.IsStable)
        {
            return jackson;
        }

        if (!Rounding.IsFinite(delay))
        {
            throw new SolverLimitException(
                $"The wait at {flows.Network.Topology.Quote(node)} is beyond the largest number that can be held. "
                    + "Lower the scv values around it."
            );
        }

        Station station = jackson.Station;
        NodeMeans means;
        if (station.Rates is { } rates)
        {
            means = OfStateDependent(jackson, rates, delay);
        }
        else
        {
            means = OfPool(jackson, delay, delays[node].Variability);
        }

        return new NodeMetrics(station, jackson.Visits, jackson.ArrivalRate, means, UnknownJobs.Instance);
    }

    private static NodeMeans OfPool(in NodeMetrics jackson, double wait, double variability)
    {
        double waitProbability = WaitProbabilityAtOneServer(jackson, wait);
        if (jackson.Station.Servers > 1 && wait > 0 && !jackson.IsAtCapacity)
        {
            // Once all servers are busy they work as one, and a job that waits does so for variability / spare rate.
            waitProbability = Math.Min(1, wait * jackson.SpareRate / variability);
        }

        return new(jackson.Utilization, waitProbability, wait, wait + jackson.Station.Time);
    }

    /// <summary>The node is reported as one server, which is busy for no more of a visit than the whole.</summary>
    private static NodeMeans OfStateDependent(in NodeMetrics jackson, double[] rates, double delay)
    {
        double steadyTime = EquivalentPool.SteadyTime(rates, jackson.ArrivalRate);
        double response = Math.Max(EquivalentPool.LeastTime(rates), steadyTime + delay);
        double wait = Math.Max(0, response - (jackson.ResponseTime - jackson.WaitTime));
        double utilization = Math.Min(jackson.Utilization, jackson.ArrivalRate * response);
        return new(utilization, WaitProbabilityAtOneServer(jackson, wait), wait, response);
    }

    /// <summary>
    /// An arrival meets the load at which Poisson arrivals would wait as long. That is exact for M/G/1 and for GI/M/1.
    /// </summary>
    private static double WaitProbabilityAtOneServer(in NodeMetrics jackson, double wait)
    {
        if (wait == 0 || jackson.WaitTime == 0)
        {
            return 0;
        }

        if (jackson.IsAtCapacity)
        {
            return jackson.WaitProbability;
        }

        double factor = wait / jackson.WaitTime;
        double odds = jackson.Utilization / (1 - jackson.Utilization) * factor * 2 / (1 + jackson.Station.Scv);
        return 1 / (1 + 1 / odds);
    }
}
