namespace JacksonDsl.Numerics.Queues;

/// <summary>
/// The distribution of the number of jobs at a stable node. Counts are whole doubles, so that a range can be endless.
/// </summary>
internal abstract class JobDistribution
{
    /// <summary>Lets a probability that is met exactly, such as 0.75 at half load, count as met.</summary>
    private const double Slack = 1e-12;

    /// <summary>P(low &lt;= N &lt;= high), with no subtraction, so that a far tail keeps its digits.</summary>
    public double Between(double low, double high)
    {
        double fewest = Math.Max(low, 0);
        return high < fewest ? 0 : Math.Min(1, Sum(fewest, high));
    }

    /// <summary>The least count that is not exceeded with the given probability, which is below 1.</summary>
    public double Quantile(double probability)
    {
        double below = -1;
        double covering = 0;
        while (!Covers(covering, probability))
        {
            below = covering;
            covering = 2 * covering + 1;
        }

        while (covering - below > 1)
        {
            double middle = Math.Floor((below + covering) / 2);
            if (Covers(middle, probability))
            {
                covering = middle;
            }
            else
            {
                below = middle;
            }
        }

        return covering;
    }

    /// <summary>The sum of ratio^k for k from low to high.</summary>
    protected static double Geometric(double ratio, double low, double high)
    {
        if (high < low)
        {
            return 0;
        }

        double terms = high - low + 1;
        return Math.Pow(ratio, low) * -Elementary.ExpM1(terms * Math.Log(ratio)) / (1 - ratio);
    }

    protected abstract double Sum(double low, double high);

    /// <summary>Sums the smaller side of the distribution, which keeps its digits.</summary>
    private bool Covers(double count, double probability)
    {
        if (probability <= 0.5)
        {
            return Between(0, count) >= probability * (1 - Slack);
        }

        return Between(count + 1, double.PositiveInfinity) <= (1 - probability) * (1 + Slack);
    }
}
