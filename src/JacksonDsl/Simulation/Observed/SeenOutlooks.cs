namespace JacksonDsl.Simulation.Observed;

/// <summary>Each node's outlook from what a window saw there, where no formula foresees it.</summary>
internal static class SeenOutlooks
{
    /// <summary>So many visits may have been due at a place although none came.</summary>
    private const double UnseenVisits = 3;

    /// <summary>A count that hardly varies says nothing of how long its node remembers.</summary>
    private const double LeastVariance = 0.25;

    public static NodeOutlook[] Of(SimulationSetup setup, Window window) =>
        [.. setup.Stations.Select((_, node) => setup.IsMeasured(node) ? At(setup, window, node) : new NodeOutlook())];

    private static NodeOutlook At(SimulationSetup setup, Window window, int node)
    {
        double[] jobTimes = window.Each(sample => sample.Nodes[node].JobTime);
        double seenJobs = jobTimes.Sum() / window.Duration;
        Service service = ServiceAt(setup, window, node);
        double jobs = Math.Max(seenJobs, service.Jobs);
        double variance = Variance(window, node);

        // A count that moves by ones, at the rate of the arrivals that stay, takes this long to cross its range.
        double crossing = 2 * variance / service.Rate;
        double memory = Math.Max(Math.Max(crossing, jobs / service.Rate), service.Residual);

        // Averages that differ as much as single looks do show a memory as long as the window.
        double[] means = [.. jobTimes.Select((time, run) => time / Math.Max(window.Durations[run], double.Epsilon))];
        double error = Statistics.StandardError(means);
        double spread = error * error * means.Length;
        memory = Math.Max(memory, window.Length * spread / (2 * (variance + LeastVariance)));
        return new NodeOutlook
        {
            Rate = service.Rate,
            Jobs = jobs,
            Waiting = window.Total(sample => sample.Nodes[node].WaitingTime) / window.Duration,
            Stake = jobs,
            Variability = Math.Max(1, service.Residual / setup.Stations[node].Time),
            Memory = memory,
            WorthOfALook = jobs * jobs / Math.Max(variance, Math.Min(1, jobs)),
            StartError = jobs,
            WarmUp = memory,
        };
    }

    private static double Variance(Window window, int node)
    {
        double looks = Math.Max(1, window.Total(sample => sample.Nodes[node].Arrivals));
        double mean = window.Total(sample => sample.Crowds[node].Sum) / looks;
        return Math.Max(0, window.Total(sample => sample.Crowds[node].Squares) / looks - mean * mean);
    }

    /// <summary>A class that is seldom or never seen still counts, since its times may be long.</summary>
    private static Service ServiceAt(SimulationSetup setup, Window window, int node)
    {
        ObservedSetup observed = setup.Observed!;
        double rate = 0;
        double work = 0;
        double residualWork = 0;
        foreach (int pair in setup.Layout.PairsOfNode[node])
        {
            Station own = setup.Network.Values.Stations[pair];
            double passed = window.Total(sample => Passed(sample.Classes!.Pairs[pair])) / window.Duration;
            double cycles = setup.Layout.IsClosed(pair) ? Math.Max(1, window.Entries) / window.Duration : 1;
            double unseen = Math.Min(observed.Flows[pair] * cycles, UnseenVisits / window.Duration);
            double pairRate = Math.Max(passed, unseen);
            rate += pairRate;
            work += pairRate * own.Time;
            residualWork += pairRate * own.Time * own.Time * (1 + own.Scv) / 2;
        }

        double residual = work > 0 ? residualWork / work : setup.Stations[node].Time;
        return new Service(Math.Max(rate, double.Epsilon), Math.Min(work, setup.Stations[node].Places), residual);
    }

    private static double Passed(in Tally tally) => tally.Departures + tally.Abandons;

    /// <param name="Rate">The rate at which jobs pass through.</param>
    /// <param name="Jobs">The jobs in service.</param>
    /// <param name="Residual">The mean time that is left of a service under way.</param>
    private readonly record struct Service(double Rate, double Jobs, double Residual);
}
