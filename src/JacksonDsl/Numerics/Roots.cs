namespace JacksonDsl.Numerics;

internal static class Roots
{
    private const double Accuracy = 1e-14;
    private const int MostSteps = 2_000;
    private const int StepsBetweenHalvings = 6;

    private enum End
    {
        Neither,
        Low,
        High,
    }

    /// <summary>
    /// Where a rising function crosses zero, to about 14 digits. False position with the Illinois step, and a halving
    /// whenever that stalls.
    /// </summary>
    /// <param name="function">The function, which is negative at 0.</param>
    /// <param name="guess">A positive number of about the right size.</param>
    public static double OfRising(Func<double, double> function, double guess)
    {
        double low = 0;
        double atLow = double.NegativeInfinity;
        double high = guess;
        double atHigh = function(guess);
        while (atHigh < 0)
        {
            low = high;
            atLow = atHigh;
            high *= 2;
            atHigh = function(high);
        }

        End lastMoved = End.Neither;
        for (int step = 1; step < MostSteps && high - low > Accuracy * high && atHigh != 0; step++)
        {
            double next = low - atLow * (high - low) / (atHigh - atLow);
            bool isInside = next > low && next < high;
            if (!isInside || step % StepsBetweenHalvings == 0)
            {
                next = (low + high) / 2;
            }

            // The Illinois step: an end that stays twice running counts for half, which draws the next point to it.
            double value = function(next);
            if (value < 0)
            {
                if (lastMoved == End.Low)
                {
                    atHigh /= 2;
                }

                low = next;
                atLow = value;
                lastMoved = End.Low;
            }
            else
            {
                if (lastMoved == End.High)
                {
                    atLow /= 2;
                }

                high = next;
                atHigh = value;
                lastMoved = End.High;
            }
        }

        return high;
    }
}
