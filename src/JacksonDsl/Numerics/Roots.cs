namespace JacksonDsl.Numerics;

internal static class Roots
{
    /// <summary>
    /// Where a rising function crosses zero, to about 14 digits. False position with the Illinois step, and a halving whenever
    /// that stalls.
    /// </summary>
    /// <param name="function">The function, which is negative at 0.</param>
    /// <param name="guess">A positive number of about the right size.</param>
    public static double OfRising(Func<double, double> function, double guess)
    {
        (double low, double atLow, double high, double atHigh) = (0, double.NegativeInfinity, guess, function(guess));
        while (atHigh < 0)
        {
            (low, atLow, high) = (high, atHigh, 2 * high);
            atHigh = function(high);
        }

        int lastMoved = 0;
        for (int step = 1; high - low > 1e-14 * high && atHigh != 0 && step < 2_000; step++)
        {
            double next = low - atLow * (high - low) / (atHigh - atLow);
            next = next > low && next < high && step % 6 != 0 ? next : (low + high) / 2;
            double value = function(next);
            if (value < 0)
            {
                (low, atLow, atHigh, lastMoved) = (next, value, lastMoved < 0 ? atHigh / 2 : atHigh, -1);
            }
            else
            {
                (high, atHigh, atLow, lastMoved) = (next, value, lastMoved > 0 ? atLow / 2 : atLow, 1);
            }
        }

        return high;
    }
}
