using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Model.Validation;

/// <summary>The values that a node's service may take.</summary>
internal static class StationRules
{
    public static bool IsValidScv(double scv) => scv >= 0 && Rounding.IsFinite(scv);

    public static string DescribeBadScv(string subject, double scv) =>
        $"The scv of {subject} is {Numbers.Precise(scv)}. "
        + "It must be a finite number, 0 or more: 0 is constant and 1 is exponential.";

    public static void Check(Topology topology, int node, in Station station, List<Problem> problems)
    {
        if (station.Rates is { } rates)
        {
            CheckRates(topology, node, rates, problems);
        }
        else
        {
            CheckSpeed(topology, node, station, problems);
        }

        if (station.Kind == StationKind.Pool)
        {
            CheckServers(topology, node, station.Servers, problems);
        }

        CheckScv(topology, node, station.Scv, problems);
    }

    public static string DescribeSameForAll(string node) =>
        $"'{node}' is state-dependent, so it serves all classes alike. A class can have only 'visits' there.";

    public static void CheckScv(Topology topology, int node, double scv, List<Problem> problems)
    {
        if (!IsValidScv(scv))
        {
            string message = DescribeBadScv(topology.Quote(node), scv);
            problems.Add(new(Rule.ImpossibleValue, message, Part.ServiceScv, node));
        }
    }

    /// <summary>Checks a count of state-dependent rates, before any memory is spent on them.</summary>
    public static Problem? CheckLevels(Topology topology, int node, double levels, double levelsSoFar)
    {
        if (!(levels >= 1 && Rounding.IsWhole(levels)))
        {
            string message =
                $"{topology.Quote(node)} has rates for up to {Numbers.Precise(levels)} jobs. "
                + "It needs a whole number, 1 or more.";
            return new(Rule.ImpossibleValue, message, Part.UpTo, node);
        }

        if (levels > Limits.Levels)
        {
            string message =
                $"{topology.Quote(node)} has rates for up to {Numbers.Count(levels)} jobs. "
                + $"The limit is {Numbers.Count(Limits.Levels)}; the last rate holds from there on.";
            return new(Rule.LimitPassed, message, Part.UpTo, node);
        }

        if (levelsSoFar + levels > Limits.TotalLevels)
        {
            string message =
                $"With {topology.Quote(node)}, the nodes have more than {Numbers.Count(Limits.TotalLevels)} "
                + "state-dependent rates in all, which is the limit. Lower their upTo.";
            return new(Rule.LimitPassed, message, Part.UpTo, node);
        }

        return null;
    }

    public static void CheckSpeed(Topology topology, int node, in Station station, List<Problem> problems)
    {
        double given = station.GivenSpeed;
        if (ServiceRates.IsUsable(given))
        {
            return;
        }

        string key = station.IsGivenByTime ? "time" : "rate";
        string value = station.IsGivenByTime ? topology.Unit.FormatTime(given) : topology.Unit.FormatRate(given);
        string message = $"The service {key} of {topology.Quote(node)} is {value}. {Demand(given)}";
        problems.Add(new(Rule.ImpossibleValue, message, Part.Service, node));
    }

    private static void CheckServers(Topology topology, int node, double servers, List<Problem> problems)
    {
        if (servers > Limits.Servers && Rounding.IsFinite(servers))
        {
            Report(Rule.LimitPassed, $"The limit is {Numbers.Count(Limits.Servers)}; for more, use infinite servers.");
        }
        else if (!(servers >= 1 && Rounding.IsWhole(servers)))
        {
            Report(Rule.ImpossibleValue, "It needs a whole number, 1 or more, or 'infinite'.");
        }

        void Report(Rule rule, string demand)
        {
            string message = $"{topology.Quote(node)} has {Numbers.Precise(servers)} servers. {demand}";
            problems.Add(new(rule, message, Part.Servers, node));
        }
    }

    private static void CheckRates(Topology topology, int node, double[] rates, List<Problem> problems)
    {
        if (CheckLevels(topology, node, rates.Length, 0) is { } problem)
        {
            problems.Add(problem);
            return;
        }

        int level = Array.FindIndex(rates, rate => !ServiceRates.IsUsable(rate));
        if (level >= 0)
        {
            string message =
                $"The service rate of {topology.Quote(node)} with {Numbers.Count(level + 1, "job")} present is "
                + $"{topology.Unit.FormatRate(rates[level])}. {Demand(rates[level])}";
            problems.Add(new(Rule.ImpossibleValue, message, Part.Service, node, level));
        }
    }

    private static string Demand(double value)
    {
        bool isOnlyExtreme = value > 0 && Rounding.IsFinite(value);
        return isOnlyExtreme ? "It must lie between 1e-300 and 1e300." : "It must be a finite number above 0.";
    }
}
