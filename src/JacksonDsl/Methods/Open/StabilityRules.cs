using JacksonDsl.Formatting;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Methods.Signals;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Open;

/// <summary>Finds the overloaded nodes of a solved network, and what would relieve each.</summary>
internal static class StabilityRules
{
    public static IEnumerable<Problem> Check(NetworkAnalysis analysis) =>
        analysis.Network.Features.HasFlag(Features.Signals)
            ? new SignalStability(analysis).Check()
            : CheckLoads(analysis);

    private static IEnumerable<Problem> CheckLoads(NetworkAnalysis analysis)
    {
        if (analysis.IsStable)
        {
            yield break;
        }

        Network network = analysis.Network;
        int[] holders = FindHolders(analysis);
        for (int node = 0; node < holders.Length; node++)
        {
            NodeMetrics metrics = analysis[node];
            double offered = OfferedTo(analysis, node);
            double capacity = metrics.Station.Capacity;
            bool keepsUp = metrics.IsAtCapacity && !Rounding.IsAboveCapacity(offered, capacity);
            if (keepsUp || Rounding.IsBelowCapacity(offered, capacity))
            {
                continue;
            }

            string name = network.Topology.Quote(node);
            string overload = DescribeOverload(metrics, offered, ThinningAt(analysis, node), network.Topology.Unit);
            if (metrics.IsStable)
            {
                string holder = network.Topology.Quote(holders[node]);
                string cause = $"{name} is stable only because {holder} holds traffic back";
                yield return new(Rule.HiddenOverload, $"{cause}: with that fixed, {overload}", Part.Node, node);
            }
            else
            {
                yield return new(Rule.Unstable, $"{name} is unstable: {overload}", Part.Node, node);
            }
        }
    }

    /// <summary>
    /// The rate that would come if no node were overloaded. Behind a node that loses jobs, which would then lose more,
    /// it is the rate that does come.
    /// </summary>
    public static double OfferedTo(NetworkAnalysis analysis, int node) =>
        ThinningAt(analysis, node) == Thinning.None
            ? analysis.Network.ArrivalRate * analysis[node].Visits
            : analysis[node].ArrivalRate;

    /// <summary>The fewest servers with which a pool is stable under the traffic that is offered to it.</summary>
    public static double ServersNeeded(in Station station, double offered) =>
        Math.Floor(offered * station.Time / (1 - Rounding.Tolerance)) + 1;

    private static Thinning ThinningAt(NetworkAnalysis analysis, int node) =>
        analysis.Thinnings?[node] ?? Thinning.None;

    private static string DescribeOverload(in NodeMetrics node, double offered, Thinning thinning, TimeUnit unit)
    {
        Station station = node.Station;
        string capacity = $"{DescribeServers(station)} {unit.FormatRate(station.Capacity)}";
        if (thinning != Thinning.None)
        {
            string least = thinning == Thinning.AtLeast ? "at least " : "";
            string more = station.Rates is null
                ? $"{least}{Numbers.Count(ServersNeeded(station, offered))} servers"
                : "a higher last rate";
            return $"{least}{unit.FormatRate(offered)} reach it after losses and {capacity}. "
                + $"It needs {more}, or a 'queueLimit' of its own.";
        }

        return $"{unit.FormatRate(offered)} are offered and {capacity}. {Remedy(station, offered, node.Visits, unit)}";
    }

    private static string DescribeServers(in Station station)
    {
        if (station.Kind == StationKind.StateDependent)
        {
            return "its last rate is";
        }

        return station.Servers == 1 ? "its server handles" : $"its {Numbers.Count(station.Servers)} servers handle";
    }

    private static string Remedy(in Station station, double offered, double visits, TimeUnit unit)
    {
        string arrivals = $"arrivals under {unit.FormatRate(station.Capacity / visits)}";
        if (station.Kind == StationKind.StateDependent)
        {
            return $"It needs a last rate above {unit.FormatRate(offered)}, or {arrivals}.";
        }

        string speed = $"a service rate above {unit.FormatRate(offered / station.Servers)}";
        if (station.IsGivenByTime)
        {
            speed = $"a service time under {unit.FormatTime(station.Servers / offered)}";
        }

        return $"It needs {Numbers.Count(ServersNeeded(station, offered))} servers, {speed}, or {arrivals}.";
    }

    /// <summary>For each node, the nearest unstable node upstream of it, or else the bottleneck.</summary>
    private static int[] FindHolders(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        int[] holders = Array.ConvertAll(network.Stations, _ => analysis.Bottleneck);
        bool[] isReached = new bool[holders.Length];
        var pending = new Queue<int>();
        for (int node = 0; node < holders.Length; node++)
        {
            if (!analysis[node].IsStable)
            {
                Reach(node, holder: node);
            }
        }

        while (pending.Count > 0)
        {
            int node = pending.Dequeue();
            foreach (int route in network.Topology.Rows[node])
            {
                int target = network.Topology.Routes[route].To;
                if (target != Route.Exit && !isReached[target] && network.Routing.Probabilities[route] > 0)
                {
                    Reach(target, holders[node]);
                }
            }
        }

        return holders;

        void Reach(int node, int holder)
        {
            isReached[node] = true;
            holders[node] = holder;
            pending.Enqueue(node);
        }
    }
}
