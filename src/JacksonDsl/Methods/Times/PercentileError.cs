using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// How far an approximate end-to-end percentile may be off. From p50 to p99.9 that was measured. Elsewhere it goes by
/// the gap between two extremes: a job's visits to a queue are independent, or all take exactly as long.
/// </summary>
internal static class PercentileError
{
    /// <summary>Covers what returns do not explain, such as jobs that overtake each other on two ways.</summary>
    private const double Allowance = 1.05;

    /// <summary>More returns than this change the ratio by less than the allowance, and take long to sum.</summary>
    private const double HighestReturnProbability = 0.99;

    /// <summary>Only waits tie a job's visits together, so a node with less waiting than this does not count.</summary>
    private const double LeastWaitShare = 0.001;

    private const int LevelDigits = 12;
    private const double LowestLevel = 0.01;
    private const double HighestLevel = 1 - 1e-15;

    /// <summary>A sum over the number of visits stops where their chance is this share of it.</summary>
    private const double Negligible = 1e-9;

    /// <summary>The least and the greatest multiple of an approximate percentile that the true one may be.</summary>
    public static Interval At(double level, Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        Interval extremes = BetweenExtremes(level, ReturnProbability(network, nodes));
        if (JourneyModel.IgnoresALoop(network.Topology) || FindMeasuredError(level) is not { } error)
        {
            return extremes;
        }

        return new(Math.Max(extremes.Low, 1 / (1 + error.High)), Math.Min(extremes.High, 1 / (1 + error.Low)));
    }

    /// <summary>
    /// The same with classes. A job may be sure to come back where few of the merged ones do, so their extremes can
    /// only widen what was measured.
    /// </summary>
    public static Interval OfClasses(double level, Network merged, IReadOnlyList<NodeMetrics> nodes, bool ignoresALoop)
    {
        double rounded = Math.Round(level, LevelDigits);
        Interval error = rounded is >= 0.9 and <= 0.99 ? new(-0.1, 0.13) : new(-0.18, 0.25);
        var measured = new Interval(1 / (1 + error.High), 1 / (1 + error.Low));
        if (!ignoresALoop && rounded is >= 0.5 and <= 0.999)
        {
            return measured;
        }

        Interval extremes = BetweenExtremes(level, ReturnProbability(merged, nodes));
        return new(Math.Min(extremes.Low, measured.Low), Math.Max(extremes.High, measured.High));
    }

    /// <summary>The worst relative errors that simulation and Takács's formula show, rounded outward.</summary>
    private static Interval? FindMeasuredError(double level) =>
        Math.Round(level, LevelDigits) switch
        {
            >= 0.9 and <= 0.99 => new Interval(-0.07, 0.13),
            >= 0.5 and <= 0.999 => new Interval(-0.18, 0.12),
            _ => null,
        };

    private static Interval BetweenExtremes(double level, double returnProbability)
    {
        // The two extremes cross near p87, but only for a lone node, so the levels between p50 and p95 take in both.
        double returns = Math.Min(returnProbability, HighestReturnProbability);
        double lowLevel = Math.Max(LowestLevel, Math.Min(level, 0.5));
        double highLevel = Math.Max(0.95, Math.Min(level, HighestLevel));
        double shortest = Math.Min(1, ExtremeRatio(lowLevel, returns));
        double longest = Math.Max(1, ExtremeRatio(highLevel, returns));

        // The approximation lies between the extremes, so in the tail it can be too long as well as too short.
        return new(Math.Min(shortest, 1 / longest) / Allowance, longest * Allowance);
    }

    /// <summary>The highest chance, over the queues, that a job which leaves one comes back to it.</summary>
    private static double ReturnProbability(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        if (nodes.Count > Passage.MostNodes)
        {
            bool hasLoop =
                network.Topology.ComponentsUnder(network.Routing).Members.Count < nodes.Count
                || Array.Exists(network.Topology.Routes, route => route.From == route.To);
            return hasLoop ? 1 : 0;
        }

        var passage = new Passage(network, Dense.Filled(nodes.Count, 1));
        double highest = 0;
        for (int node = 0; node < nodes.Count; node++)
        {
            if (nodes[node].Visits > 0 && nodes[node].WaitTime > LeastWaitShare * nodes[node].ResponseTime)
            {
                highest = Math.Max(highest, passage.Reaches(node, node));
            }
        }

        return highest;
    }

    /// <summary>
    /// For a lone server, the percentile if all of a job's visits take as long, over that if they are independent.
    /// </summary>
    private static double ExtremeRatio(double level, double returns)
    {
        double independent = -Elementary.Log1P(-level) / (1 - returns);
        double alike = Roots.OfRising(time => Math.Log((1 - level) / ChanceAbove(time, returns)), independent);
        return alike / independent;
    }

    private static double ChanceAbove(double time, double returns)
    {
        double sum = 0;
        double chanceOfVisits = 1 - returns;
        for (int visits = 1; chanceOfVisits > Negligible * sum; visits++)
        {
            sum += chanceOfVisits * Math.Exp(-time / visits);
            chanceOfVisits *= returns;
        }

        return sum;
    }
}
