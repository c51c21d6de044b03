using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Model.Validation;

/// <summary>The values that a node's service may take.</summary>
internal static class StationRules
{
    public static bool IsValidScv(double scv) => scv >= 0 && Rounding.IsFinite(scv);

    public static string DescribeBadScv(string subject, double scv) =>
        $"The scv of {subject} is {Numbers.Precise(scv)}. It must be a finite number, 0 or more: 0 is constant and 1 is exponential.";

    public static void Check(Topology topology, int node, in Station station, List<Problem> problems)
    {
        if (station.Rates is { } rates)
        {
            CheckRates(topology, node, rates, problems);
        }
        else if ((station.IsGivenByTime ? station.Time : station.Rate) is var given && !ServiceRates.IsUsable(given))
        {
            string value = station.IsGivenByTime ? topology.Unit.FormatTime(given) : topology.Unit.FormatRate(given);
            string message =
                $"The service {(station.IsGivenByTime ? "time" : "rate")} of {topology.Quote(node)} is {value}. {Demand(given)}";
            problems.Add(new(Rule.ImpossibleValue, message, Part.Service, node));
        }

        if (
            station.Kind == StationKind.Pool
            && !(station.Servers >= 1 && station.Servers <= Limits.Servers && Rounding.IsWhole(station.Servers))
        )
        {
            string has = $"{topology.Quote(node)} has {Numbers.Precise(station.Servers)} servers.";
            problems.Add(
                station.Servers > Limits.Servers && Rounding.IsFinite(station.Servers)
                    ? new(
                        Rule.LimitPassed,
                        $"{has} The limit is {Numbers.Count(Limits.Servers)}; for more, use infinite servers.",
                        Part.Servers,
                        node
                    )
                    : new(
                        Rule.ImpossibleValue,
                        $"{has} It needs a whole number, 1 or more, or 'infinite'.",
                        Part.Servers,
                        node
                    )
            );
        }

        if (!IsValidScv(station.Scv))
        {
            problems.Add(
                new(Rule.ImpossibleValue, DescribeBadScv(topology.Quote(node), station.Scv), Part.ServiceScv, node)
            );
        }
    }

    /// <summary>Checks a count of state-dependent rates, before any memory is spent on them.</summary>
    public static Problem? CheckLevels(Topology topology, int node, double levels, double levelsSoFar)
    {
        if (!(levels >= 1 && Rounding.IsWhole(levels)))
        {
            return new(
                Rule.ImpossibleValue,
                $"{topology.Quote(node)} has rates for up to {Numbers.Precise(levels)} jobs. It needs a whole number, 1 or more.",
                Part.UpTo,
                node
            );
        }

        if (levels > Limits.Levels)
        {
            return new(
                Rule.LimitPassed,
                $"{topology.Quote(node)} has rates for up to {Numbers.Count(levels)} jobs. The limit is {Numbers.Count(Limits.Levels)}; the last rate holds from there on.",
                Part.UpTo,
                node
            );
        }

        return levelsSoFar + levels > Limits.TotalLevels
            ? new(
                Rule.LimitPassed,
                $"With {topology.Quote(node)}, the nodes have more than {Numbers.Count(Limits.TotalLevels)} state-dependent rates in all, which is the limit. Lower their upTo.",
                Part.UpTo,
                node
            )
            : null;
    }

    private static void CheckRates(Topology topology, int node, double[] rates, List<Problem> problems)
    {
        if (CheckLevels(topology, node, rates.Length, 0) is { } problem)
        {
            problems.Add(problem);
        }
        else if (Array.FindIndex(rates, rate => !ServiceRates.IsUsable(rate)) is var level and >= 0)
        {
            string message =
                $"The service rate of {topology.Quote(node)} with {Numbers.Count(level + 1, "job")} present is {topology.Unit.FormatRate(rates[level])}. {Demand(rates[level])}";
            problems.Add(new(Rule.ImpossibleValue, message, Part.Service, node, level));
        }
    }

    private static string Demand(double value) =>
        value > 0 && Rounding.IsFinite(value)
            ? "It must lie between 1e-300 and 1e300."
            : "It must be a finite number above 0.";
}
