using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Model.Validation;

/// <summary>
/// The values that a node's queue limit, patience and concurrency may take, and the nodes that may have them.
/// </summary>
internal static class RoomRules
{
    public static IEnumerable<Problem> Check(Topology topology, int node, Station station)
    {
        WaitingRoom room = station.Room;
        string name = topology.Quote(node);
        if (room.Limit is { } limit && DescribeBadLimit(name, station, limit) is { } badLimit)
        {
            yield return new(RuleFor(station, limit > Limits.QueueLimit), badLimit, Part.QueueLimit, node);
        }

        if (
            room.Patience is { } patience
            && DescribeBadPatience(name, station, patience, topology.Unit) is { } badPatience
        )
        {
            yield return new(
                ServiceRates.IsUsable(patience) ? Rule.NodeKeys : Rule.ImpossibleValue,
                badPatience,
                Part.Patience,
                node
            );
        }

        if (room.Concurrency is { } places && CheckConcurrency(name, station, places, node) is { } problem)
        {
            yield return problem;
        }
    }

    private static Rule RuleFor(in Station station, bool isTooLarge)
    {
        if (station.Kind == StationKind.Delay)
        {
            return Rule.NodeKeys;
        }

        return isTooLarge ? Rule.LimitPassed : Rule.ImpossibleValue;
    }

    private static string? DescribeBadLimit(string name, in Station station, double limit)
    {
        if (station.Kind == StationKind.Delay)
        {
            return $"{name} has infinite servers, so no job waits there. To limit the jobs present, "
                + "give it that many servers and 'queueLimit = 0'.";
        }

        if (limit is >= 0 and <= Limits.QueueLimit && Rounding.IsWhole(limit))
        {
            return null;
        }

        return $"The queue limit of {name} is {Numbers.Precise(limit)}. "
            + $"It needs a whole number from 0 to {Numbers.Count(Limits.QueueLimit)}.";
    }

    private static string? DescribeBadPatience(string name, in Station station, double patience, TimeUnit unit)
    {
        if (!ServiceRates.IsUsable(patience))
        {
            return $"The patience at {name} is {unit.FormatTime(patience)}. It must lie between 1e-300 and 1e300. "
                + "For jobs that never wait, write 'queueLimit = 0'.";
        }

        if (station.Kind == StationKind.Delay || station.IsSharing)
        {
            return $"{name} serves all its jobs at once, so none waits and none gives up. Remove 'patience'.";
        }

        return null;
    }

    private static Problem? CheckConcurrency(string name, in Station station, double places, int node)
    {
        if (station.Kind != StationKind.StateDependent || station.IsSharing)
        {
            string message =
                $"'concurrency' is for a first-come node with 'rates' or 'upTo', which {name} is not. "
                + "For several servers, write 'servers'.";
            return new(Rule.NodeKeys, message, Part.Concurrency, node);
        }

        if (places is >= 1 and <= Limits.Servers && Rounding.IsWhole(places))
        {
            return null;
        }

        string range = $"It needs a whole number from 1 to {Numbers.Count(Limits.Servers)}.";
        return new(
            Rule.ImpossibleValue,
            $"The concurrency of {name} is {Numbers.Precise(places)}. {range}",
            Part.Concurrency,
            node
        );
    }
}
