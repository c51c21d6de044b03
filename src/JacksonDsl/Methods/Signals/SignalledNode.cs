using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Signals;

/// <summary>
/// One exponential server at which a signal removes the job that came last. Its jobs are geometric in any G-network.
/// The times of those that are served hold for Poisson jobs and signals (Harrison and Pitel), so they are estimates.
/// </summary>
internal static class SignalledNode
{
    public static SolvedNode Solve(in Station station, double arrivalRate, double signalRate)
    {
        double outflow = station.Rate + signalRate;
        if (!Rounding.IsBelowCapacity(arrivalRate, outflow))
        {
            const double Endless = double.PositiveInfinity;
            return new SolvedNode(station, isStable: false, NodeMeans.Unstable, jobs: null)
            {
                Losses = new NodeLosses(signalRate / arrivalRate, 0, station.Rate, Endless, Endless),
            };
        }

        double busy = arrivalRate / outflow;
        double idle = (outflow - arrivalRate) / outflow;
        double response = 1 / (idle * (station.Rate + signalRate * idle));
        double wait = Math.Max(0, response - ServiceTime(station.Rate / outflow, busy, idle) / outflow);
        var means = new NodeMeans(busy, WaitProbability: busy, busy > 0 ? wait : 0, response);
        double jobs = busy / idle;
        return new SolvedNode(station, isStable: true, means, new PoolJobs(servers: 1, busy))
        {
            Losses = new NodeLosses(signalRate / outflow, 0, busy * station.Rate, jobs, busy * jobs),
        }.WithEstimatedTimes();
    }

    /// <summary>
    /// The mean service of a job that is served, times the rate of services and signals together. A short service is
    /// likelier to be finished.
    /// </summary>
    private static double ServiceTime(double servedShare, double busy, double idle)
    {
        // The chance that a job in service, with none behind it, finishes before signals have reached it.
        double finishes = 2 * servedShare / (idle + Math.Sqrt(idle * idle + 4 * busy * servedShare));
        return finishes / (servedShare * (idle + busy * finishes));
    }
}
