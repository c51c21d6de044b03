using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>Chooses the rounds that are dropped because they still show how the run began.</summary>
internal sealed class WarmUp(SimulationSetup setup)
{
    /// <summary>Percentiles lose little if at most this share of the journeys began before the run.</summary>
    private const double MostUntimed = 1e-4;

    /// <summary>A change by less than this share is no drift, however well the replications agree on it.</summary>
    private const double LeastDrift = 1e-3;

    /// <summary>The nodes that do not start in their steady state. The others have no warm-up.</summary>
    private readonly int[] _nodes = [.. Enumerable.Range(0, setup.Stations.Length).Where(node => WarmsUp(setup, node))];

    /// <summary>Drops rounds while any node drifts, and more if that gets rid of what is left of the start.</summary>
    /// <param name="window">The rounds to choose from.</param>
    /// <param name="tolerance">The share of the response time that the start may still account for.</param>
    public Settling Choose(Window window, double tolerance)
    {
        Dictionary<int, double> drifts = [];
        while (window.RoundCount > 1)
        {
            Window later = window.LaterRounds();
            drifts = FindDrifts(window.FirstRound(), later);
            if (drifts.Count == 0)
            {
                break;
            }

            window = later;
        }

        Window clean = window;
        while (!IsClean(clean, tolerance) && clean.RoundCount > 1)
        {
            clean = clean.LaterRounds();
        }

        return new Settling(setup, IsClean(clean, tolerance) ? clean : window, drifts, tolerance);
    }

    /// <summary>Whether the jobs that were placed at the start are all but gone from the percentiles.</summary>
    public bool AreJourneysTimed(Window window) =>
        !setup.IsStable || window.Total(sample => sample.Journeys.Untimed) <= MostUntimed * window.Entries;

    private static bool WarmsUp(SimulationSetup setup, int node) =>
        setup.Observed is null ? setup.Outlooks[node].WarmUp > 0 : setup.IsMeasured(node);

    private NodeOutlook[] OutlooksIn(Window window) =>
        setup.Observed is null ? setup.Outlooks : SeenOutlooks.Of(setup, window);

    private bool IsClean(Window window, double tolerance)
    {
        NodeOutlook[] outlooks = OutlooksIn(window);
        double left = 0;
        foreach (int node in _nodes)
        {
            NodeOutlook outlook = outlooks[node];
            left += outlook.StartError * outlook.StartLeft(window.Start, window.Length);
        }

        double jobs = window.Total(sample => sample.JobTime) / window.Duration;
        return left <= tolerance * jobs && AreJourneysTimed(window);
    }

    /// <summary>The nodes whose mean jobs differ between two windows by more than chance, and by how much.</summary>
    private Dictionary<int, double> FindDrifts(Window early, Window late)
    {
        Dictionary<int, double> drifts = [];
        NodeOutlook[] outlooks = OutlooksIn(late);
        double t = Statistics.ForTests(_nodes.Length);
        foreach (int node in _nodes)
        {
            // A few observations are mostly below their mean, which would look like a drift.
            if (outlooks[node].Observations(early.Duration) < Settling.EnoughObservations / 4)
            {
                continue;
            }

            double[] before = early.Each(sample => sample.Nodes[node].JobTime);
            double[] after = late.Each(sample => sample.Nodes[node].JobTime);
            double earlyJobs = before.Sum() / early.Duration;
            double lateJobs = after.Sum() / late.Duration;
            double[] residuals = new double[before.Length];
            for (int run = 0; run < residuals.Length; run++)
            {
                residuals[run] = (after[run] - lateJobs * late.Durations[run]) / late.Length;
                residuals[run] -= (before[run] - earlyJobs * early.Durations[run]) / early.Length;
            }

            double drift = Math.Abs(lateJobs - earlyJobs);
            if (drift > t * Statistics.StandardError(residuals) + LeastDrift * lateJobs)
            {
                drifts[node] = drift;
            }
        }

        return drifts;
    }
}
