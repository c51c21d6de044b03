using System.Runtime.CompilerServices;

namespace JacksonDsl.Numerics.Queues;

/// <summary>The M/M/c queue below capacity.</summary>
internal static class Erlang
{
    /// <summary>Less than half a unit in the last place, so a term this small leaves the sum as it is.</summary>
    public const double Negligible = 1e-17;

    public const int FewServers = 32;

    /// <summary>Erlang C: the chance that an arriving job must wait.</summary>
    public static double WaitProbability(double servers, double utilization) =>
        1 / (1 + (1 - utilization) * FreeServerOdds(servers, utilization));

    /// <summary>The mean time of a visit, in service times.</summary>
    public static double Stretch(double servers, double utilization)
    {
        double idle = 1 - utilization;
        return 1 + 1 / (servers * idle * (1 + idle * FreeServerOdds(servers, utilization)));
    }

    /// <summary>The mean wait at up to <see cref="FewServers"/>, with one division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WaitAtFewServers(int servers, double time, double arrivalRate, double spareRate)
    {
        // The Poisson weights of fewer jobs than servers, and of as many, both times (servers - 1)!.
        double busy = arrivalRate * time;
        double fewer = 1;
        double power = busy;
        for (int jobs = 1; jobs < servers; jobs++)
        {
            fewer = jobs * fewer + power;
            power *= busy;
        }

        double free = spareRate * time;
        return time * (power / (free * (free * fewer + power)));
    }

    /// <summary>The derivative of <see cref="Stretch"/> by the utilization.</summary>
    public static double StretchSlope(double servers, double utilization)
    {
        double idle = 1 - utilization;
        double waits = WaitProbability(servers, utilization);
        return (WaitProbabilitySlope(servers, utilization, waits) + waits / idle) / (servers * idle);
    }

    private static double WaitProbabilitySlope(double servers, double utilization, double waitProbability)
    {
        if (servers == 1)
        {
            return 1;
        }

        if (waitProbability == 0)
        {
            return 0;
        }

        double idle = 1 - utilization;
        return waitProbability * (servers * idle / utilization + (1 - waitProbability) / idle);
    }

    /// <summary>
    /// P(fewer jobs than servers) / P(as many jobs as servers). Summed downward from the server count, it converges or
    /// overflows to a harmless infinity within about 40 sqrt(servers) terms.
    /// </summary>
    private static double FreeServerOdds(double servers, double utilization)
    {
        double inverseLoad = 1 / Math.Abs(servers * utilization);
        double term = 1;
        double sum = 0;
        for (double jobs = servers; jobs > 0 && term > sum * Negligible; jobs--)
        {
            term *= jobs * inverseLoad;
            sum += term;
        }

        return sum;
    }
}
