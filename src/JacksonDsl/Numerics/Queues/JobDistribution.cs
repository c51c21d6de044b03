namespace JacksonDsl.Numerics.Queues;

/// <summary>The distribution of the number of jobs at a stable node. Counts are whole doubles, so that a range can be endless.</summary>
internal abstract class JobDistribution
{
    /// <summary>P(low &lt;= N &lt;= high), with no subtraction, so that a far tail keeps its digits.</summary>
    public double Between(double low, double high) =>
        high < Math.Max(low, 0) ? 0 : Math.Min(1, Sum(Math.Max(low, 0), high));

    /// <summary>The least count that is not exceeded with the given probability, which is below 1.</summary>
    public double Quantile(double probability)
    {
        // The slack lets a probability that the distribution meets exactly, such as 0.75 at half load, count as met.
        const double Slack = 1e-12;
        bool Covers(double count) =>
            probability <= 0.5
                ? Between(0, count) >= probability * (1 - Slack)
                : Between(count + 1, double.PositiveInfinity) <= (1 - probability) * (1 + Slack);

        double below = -1;
        double covering = 0;
        while (!Covers(covering))
        {
            (below, covering) = (covering, 2 * covering + 1);
        }

        while (covering - below > 1)
        {
            double middle = Math.Floor((below + covering) / 2);
            (below, covering) = Covers(middle) ? (below, middle) : (middle, covering);
        }

        return covering;
    }

    /// <summary>The sum of ratio^k for k from low to high.</summary>
    protected static double Geometric(double ratio, double low, double high) =>
        high < low ? 0 : Math.Pow(ratio, low) * -Elementary.ExpM1((high - low + 1) * Math.Log(ratio)) / (1 - ratio);

    protected abstract double Sum(double low, double high);
}
