namespace JacksonDsl.Numerics.Queues;

/// <summary>
/// The wait of the served jobs where impatient ones queue at a speed that depends on those behind them. For each place,
/// from the last to the first, it finds the mean age of the job there, times the chance of each count of jobs.
/// </summary>
internal static class WaitingAges
{
    private const double MostCells = 5e7;
    private const double Negligible = 1e-20;

    /// <summary>The mean wait of the served jobs, times their rate.</summary>
    public static double ServedWaitRate(QueueShape shape, double arrivalRate, LossJobs jobs)
    {
        WeightedState[] states = [.. jobs.Points(shape.Places + 1, shape.MostJobs)];
        double least = Negligible * states.Max(point => point.Weight);
        double[] counts = [.. states.Where(point => point.Weight >= least).Select(point => point.State - shape.Places)];
        double shortest = Math.Floor(counts.Min());
        double longest = Math.Ceiling(counts.Max());
        if (longest * (longest - shortest + 1) > MostCells)
        {
            throw new SolverLimitException(
                "Too many impatient jobs wait at a state-dependent node for their wait to be worked out. "
                    + "Shorten its patience or its queue limit, or simulate the network."
            );
        }

        // The chain is cut off where its weights no longer count. Index 0 is the shortest queue that does.
        int size = (int)(longest - shortest) + 1;
        double fewest = shape.Places + shortest;
        double[] chances = [.. Enumerable.Range(0, size).Select(at => Math.Exp(jobs.LogProbability(fewest + at)))];
        double[] speeds = [.. Enumerable.Range(0, size + 1).Select(at => shape.ServiceRate(fewest + at))];
        double[] ages = new double[size + 1];
        double[] fromAbove = new double[size];
        for (double place = longest; place >= 1; place--)
        {
            int first = (int)Math.Max(0, place - shortest);
            double leaking = 1;
            double carried = 0;
            for (int at = first; at < size; at++)
            {
                // Elimination without subtraction: what leaves below is kept as a share.
                double behind = (shortest + at - place) * shape.AbandonRate;
                double leaving = speeds[at] + place * shape.AbandonRate + behind * leaking;
                double pivot = leaving + (at + 1 < size ? arrivalRate : 0);
                double moving = ages[at + 1] * (speeds[at + 1] + place * shape.AbandonRate);
                ages[at] = (chances[at] + moving + arrivalRate * carried) / pivot;
                fromAbove[at] = (behind + shape.AbandonRate) / pivot;
                carried = ages[at];
                leaking = leaving / pivot;
            }

            for (int at = size - 2; at >= first; at--)
            {
                ages[at] += fromAbove[at] * ages[at + 1];
            }
        }

        return Enumerable.Range(0, size).Sum(at => ages[at] * speeds[at]);
    }
}
