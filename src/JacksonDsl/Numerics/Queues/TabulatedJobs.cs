namespace JacksonDsl.Numerics.Queues;

/// <summary>Probabilities from a table, which go on geometrically past its end.</summary>
internal sealed class TabulatedJobs(double[] probabilities, double tailRatio) : JobDistribution
{
    public static TabulatedJobs OfStateDependentNode(double[] rates, double arrivalRate)
    {
        var weights = new Wide[rates.Length + 1];
        weights[0] = 1;
        Wide total = weights[0];
        for (int jobs = 1; jobs < weights.Length; jobs++)
        {
            weights[jobs] = weights[jobs - 1] * arrivalRate / rates[jobs - 1];
            total += weights[jobs];
        }

        double ratio = arrivalRate / rates[rates.Length - 1];
        total += weights[rates.Length] * (ratio / (1 - ratio));
        return new TabulatedJobs(Array.ConvertAll(weights, weight => (weight / total).ToDouble()), ratio);
    }

    protected override double Sum(double low, double high)
    {
        int last = probabilities.Length - 1;
        double sum = probabilities[last] * Geometric(tailRatio, Math.Max(low - last, 0), high - last);
        for (double jobs = Math.Min(high, last - 1); jobs >= low; jobs--)
        {
            sum += probabilities[(int)jobs];
        }

        return sum;
    }
}
