using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// A state-dependent node as a pool with the same capacity, so that the methods scale its waiting and not the service
/// that it gives in parallel.
/// </summary>
internal static class EquivalentPool
{
    /// <summary>The pool, whose servers may be a fraction. Any other kind of node stands for itself.</summary>
    public static Station Of(in Station station, double arrivalRate)
    {
        if (station.Rates is not { } rates)
        {
            return station;
        }

        double servers = Math.Max(1, Rounding.SnapToWhole(SteadyTime(rates, arrivalRate) * station.Capacity));
        return Station.Pool(station.Capacity / servers, isTime: false, servers, station.Scv);
    }

    /// <summary>
    /// The time of a visit if nothing varied: jobs would gather until their rate matched the arrivals.
    /// </summary>
    public static double SteadyTime(double[] rates, double arrivalRate)
    {
        double served = Math.Min(arrivalRate, rates[rates.Length - 1]);
        int fewer = Array.FindIndex(rates, rate => rate >= served);
        if (fewer == 0)
        {
            return 1 / rates[0];
        }

        double jobs = fewer + (served - rates[fewer - 1]) / (rates[fewer] - rates[fewer - 1]);
        return jobs / served;
    }

    /// <summary>No mean time of a visit is below this, whatever the arrivals are.</summary>
    public static double LeastTime(double[] rates) => rates.Select((rate, fewer) => (fewer + 1) / rate).Min();

    /// <summary>
    /// Whether each further job adds to the total rate no more than the one before, and takes nothing away.
    /// </summary>
    public static bool LevelsOff(double[] rates)
    {
        double slack = Rounding.Tolerance * rates[rates.Length - 1];
        double lastGain = rates[0];
        for (int level = 1; level < rates.Length; level++)
        {
            double gain = rates[level] - rates[level - 1];
            if (gain < -slack || gain > lastGain + slack)
            {
                return false;
            }

            lastGain = gain;
        }

        return true;
    }

    /// <summary>Whether the rates are just those of some equal servers.</summary>
    public static bool IsExact(double[] rates)
    {
        double servers = Rounding.SnapToWhole(rates[rates.Length - 1] / rates[0]);
        for (int jobs = 1; jobs <= rates.Length; jobs++)
        {
            if (Rounding.SnapToWhole(rates[jobs - 1] / rates[0]) != Math.Min(jobs, servers))
            {
                return false;
            }
        }

        return Rounding.IsWhole(servers);
    }
}
