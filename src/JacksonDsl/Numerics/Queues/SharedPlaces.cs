namespace JacksonDsl.Numerics.Queues;

/// <summary>A state-dependent node under Poisson arrivals, at which several jobs count as in service.</summary>
internal static class SharedPlaces
{
    /// <param name="rates">The node's total rates, the last of which is above the arrival rate.</param>
    /// <param name="places">How many jobs count as in service.</param>
    /// <param name="arrivalRate">The rate in.</param>
    public static NodeMeans Means(double[] rates, int places, double arrivalRate)
    {
        // Weights are P(n) / P(0) divided by the arrival rate, which keeps the times defined when nothing arrives.
        int levels = Math.Max(rates.Length, places);
        Wide weight = 0;
        Wide notEmpty = 0;
        Wide allTaken = 0;
        Wide served = 0;
        Wide waiting = 0;
        for (int jobs = 1; jobs <= levels; jobs++)
        {
            Wide inflow = jobs == 1 ? 1 : weight * arrivalRate;
            weight = inflow / rates[Math.Min(jobs, rates.Length) - 1];
            notEmpty += weight;
            served += weight * Math.Min(jobs, places);
            if (jobs >= places)
            {
                allTaken += weight;
                waiting += weight * (jobs - places);
            }
        }

        double odds = arrivalRate / (rates[rates.Length - 1] - arrivalRate);
        Wide tail = weight * odds;
        served += tail * places;
        waiting += tail * (levels - places + 1 + odds);
        Wide total = 1 + (notEmpty + tail) * arrivalRate;
        return new NodeMeans(
            Utilization: Math.Min(1, (served * arrivalRate / total).ToDouble() / places),
            WaitProbability: ((allTaken + tail) * arrivalRate / total).ToDouble(),
            WaitTime: (waiting / total).ToDouble(),
            ResponseTime: ((waiting + served) / total).ToDouble()
        );
    }
}
