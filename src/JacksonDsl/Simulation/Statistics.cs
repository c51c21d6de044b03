namespace JacksonDsl.Simulation;

/// <summary>
/// Intervals from one total for each replication. Their confidence is given as a number of standard errors.
/// </summary>
internal static class Statistics
{
    /// <summary>Student's t for a 95% interval, with one degree of freedom fewer than there are replications.</summary>
    public const double ForIntervals = 2.131449545559323;

    /// <summary>The same for 99.9%. A verdict is a claim, and a run looks at it several times.</summary>
    public const double ForVerdicts = 4.072765195903846;

    private const int Freedom = Simulator.Replications - 1;

    /// <summary>A t that chance exceeds in any of some tests about once in a hundred runs, or less.</summary>
    public static double ForTests(int count) => Math.Sqrt(Freedom * (Math.Pow(25.0 * count, 2.0 / Freedom) - 1));

    public static double StandardError(double[] values)
    {
        double mean = values.Average();

        // Scaling first keeps the squares of very large or small times within range.
        double scale = values.Max(value => Math.Abs(value - mean));
        if (scale == 0)
        {
            return 0;
        }

        double squares = values.Sum(value => (value - mean) / scale * ((value - mean) / scale));
        return scale * Math.Sqrt(squares / Freedom / values.Length);
    }

    /// <summary>The ratio of two totals, with its interval by the delta method.</summary>
    /// <param name="tops">Each replication's part of the numerator.</param>
    /// <param name="bottoms">Its part of the denominator.</param>
    /// <param name="count">The jobs behind the totals.</param>
    /// <param name="t">The confidence.</param>
    public static Bounds Ratio(double[] tops, double[] bottoms, double count, double t)
    {
        double bottom = bottoms.Average();
        double ratio = bottom > 0 ? tops.Average() / bottom : 0;
        if (bottom == 0 || count == 0)
        {
            return Bounds.Unknown(ratio);
        }

        double[] residuals = [.. tops.Select((top, run) => (top - ratio * bottoms[run]) / bottom)];

        // Replications without randomness agree, yet each is off by the jobs that its two ends cut through.
        double cut = 2 * ratio * Simulator.Replications / count;
        double error = Math.Max(cut, t * StandardError(residuals));

        // A run that saw too little also saw too little spread, so the upper side is longer. Sums of busy
        // periods are skewed by about three times their relative error, and this is Johnson's correction for that.
        double skew = ratio > 0 ? error / ratio : 0;
        return new(ratio, Math.Max(0, ratio - error), ratio + error * (skew + Math.Sqrt(1 + skew * skew)));
    }

    /// <summary>A probability. It is never certain, even if the event was never seen or always seen.</summary>
    /// <param name="hits">The weight of the event in each replication.</param>
    /// <param name="totals">All the weight in each.</param>
    /// <param name="count">The jobs behind the totals.</param>
    /// <param name="episode">The share of the run that one episode of the event would take.</param>
    /// <param name="t">The confidence.</param>
    public static Bounds Share(double[] hits, double[] totals, double count, double episode, double t)
    {
        bool isCommon = hits.Sum() > totals.Sum() / 2;
        double[] rarer = isCommon ? [.. totals.Select((total, run) => Remainder(total, hits[run]))] : hits;
        Bounds share = Ratio(rarer, totals, count, t);
        double high = share.High + Unseen(rarer, episode, t);
        share = new Bounds(share.Value, Math.Max(0, share.Low), Math.Min(1, high));
        return isCommon ? share.Complement() : share;
    }

    /// <summary>
    /// The share of the run that missed episodes of an event may account for. Once three replications in four have
    /// seen it, their spread tells that instead.
    /// </summary>
    public static double Unseen(double[] hits, double episode, double t)
    {
        double seen = hits.Count(hit => hit > 0) / (0.75 * hits.Length);
        return t * t * episode * Math.Max(0, 1 - seen);
    }

    /// <summary>What rounding leaves of a total is not an event.</summary>
    private static double Remainder(double total, double part) => total - part > 1e-9 * total ? total - part : 0;
}
