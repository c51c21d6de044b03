using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Open;

/// <summary>Finds the overloaded nodes of a solved network, and what would relieve each.</summary>
internal static class StabilityRules
{
    public static IEnumerable<Problem> Check(NetworkAnalysis analysis)
    {
        if (analysis.IsStable)
        {
            yield break;
        }

        Network network = analysis.Network;
        TimeUnit unit = network.Topology.Unit;
        int[] holders = FindHolders(analysis);
        for (int node = 0; node < holders.Length; node++)
        {
            Station station = network.Stations[node];
            double offered = network.ArrivalRate * analysis[node].Visits;
            bool keepsUp = analysis[node].IsAtCapacity && !Rounding.IsAboveCapacity(offered, station.Capacity);
            if (keepsUp || Rounding.IsBelowCapacity(offered, station.Capacity))
            {
                continue;
            }

            string name = network.Topology.Quote(node);
            string handles =
                station.Kind == StationKind.StateDependent ? "its last rate is"
                : station.Servers == 1 ? "its server handles"
                : $"its {Numbers.Count(station.Servers)} servers handle";
            string load =
                $"{handles} {unit.FormatRate(station.Capacity)}. {Remedy(station, offered, analysis[node].Visits, unit)}";
            yield return analysis[node].IsStable
                ? new(
                    Rule.HiddenOverload,
                    $"{name} is stable only because {network.Topology.Quote(holders[node])} holds traffic back: with that fixed, {unit.FormatRate(offered)} are offered and {load}",
                    Part.Node,
                    node
                )
                : new(
                    Rule.Unstable,
                    $"{name} is unstable: {unit.FormatRate(offered)} are offered and {load}",
                    Part.Node,
                    node
                );
        }
    }

    private static string Remedy(in Station station, double offered, double visits, TimeUnit unit)
    {
        string arrivals = $"arrivals under {unit.FormatRate(station.Capacity / visits)}";
        if (station.Kind == StationKind.StateDependent)
        {
            return $"It needs a last rate above {unit.FormatRate(offered)}, or {arrivals}.";
        }

        double servers = Math.Floor(offered * station.Time / (1 - Rounding.Tolerance)) + 1;
        string speed = station.IsGivenByTime
            ? $"a service time under {unit.FormatTime(station.Servers / offered)}"
            : $"a service rate above {unit.FormatRate(offered / station.Servers)}";
        return $"It needs {Numbers.Count(servers)} servers, {speed}, or {arrivals}.";
    }

    /// <summary>For each node, the nearest unstable node upstream of it.</summary>
    private static int[] FindHolders(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        int[] holders =
        [
            .. Enumerable.Range(0, network.Stations.Length).Select(node => analysis[node].IsStable ? -1 : node),
        ];
        var pending = new Queue<int>(holders.Where(holder => holder >= 0));
        while (pending.Count > 0)
        {
            int node = pending.Dequeue();
            foreach (int route in network.Topology.Rows[node])
            {
                int target = network.Topology.Routes[route].To;
                if (target >= 0 && holders[target] < 0 && network.Routing.Probabilities[route] > 0)
                {
                    holders[target] = holders[node];
                    pending.Enqueue(target);
                }
            }
        }

        return Array.ConvertAll(holders, holder => holder < 0 ? analysis.Bottleneck : holder);
    }
}
