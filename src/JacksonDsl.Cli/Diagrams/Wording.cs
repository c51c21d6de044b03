using System.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Decides what the shapes and the arrows of a diagram say.</summary>
internal sealed class Wording(Readings readings, FlowFinder flows)
{
    public const string Cancel = "cancel";

    private const int Digits = 3;
    private const int DigitsWhenNearlyAll = 12;

    private readonly Network _network = readings.Network;
    private readonly Topology _topology = readings.Network.Topology;

    public static Shape OfBalancer(string id, Balancing rule) =>
        new(id, ShapeKind.Balancer, [rule == Balancing.Shortest ? "shortest" : "round robin"], []);

    public Shape OfSource(Flow source)
    {
        string title = source.IsSignal ? "signals" : "source";
        return new Shape(source.From, ShapeKind.Source, [title], [.. NameOf(source.Class), FormatRate(source.Rate)]);
    }

    public Shape OfLoss(Flow loss) =>
        new(loss.To, ShapeKind.Lost, [$"lost {LossText.Format(loss.Share)}"], [FormatRate(loss.Rate)]);

    public Shape OfExit(Flow exit)
    {
        string title = $"exit {FormatShare(exit.Share)}";
        return new Shape(exit.To, ShapeKind.Exit, [title], [.. NameOf(exit.Class), FormatRate(exit.Rate)]);
    }

    public Shape OfHub(Hub hub)
    {
        if (hub.Chains is not [int chain])
        {
            return new Shape(hub.Id, ShapeKind.Source, [$"{hub.Chains.Length} classes"], ["given by visits"]);
        }

        ClassTopology classes = _topology.Classes!;
        int jobClass = classes.Pairs[classes.PairsOfChain[chain][0]].Class;
        string[] name = classes.AreNamed ? NameOf(jobClass) : [];
        if (!classes.Chains[chain].IsClosed)
        {
            string arrivals = FormatRate(ArrivalsOf(chain));
            return new Shape(hub.Id, ShapeKind.Source, ["source"], [.. name, arrivals]);
        }

        string jobs = Numbers.Count(_network.Values.Classes!.Populations[chain], "job");
        string cycles = FormatRate(readings.ThroughputOfClass(jobClass));
        return new Shape(hub.Id, ShapeKind.Source, [jobs], [.. name, cycles]);
    }

    public Shape OfNode(int node)
    {
        NodeReading metrics = readings.OfNode(node);
        Station station = _network.Stations[node];
        bool hasQueue = station.Kind != StationKind.Delay;

        List<string> details = [DescribeServers(station), .. DescribeRoom(station.Room)];
        double? utilization = null;
        if (hasQueue)
        {
            details.Add(DescribeLoad(node));
            utilization = metrics.Utilization;
        }

        ShapeKind kind = ShapeKind.Node;
        if (!metrics.IsStable)
        {
            kind = ShapeKind.Unstable;
            details.Add("UNSTABLE");
        }
        else if (hasQueue && node == readings.Bottleneck)
        {
            kind = ShapeKind.Bottleneck;
            details.Add("BOTTLENECK");
        }

        details.AddRange(DescribeReferences(node));
        string[] title = NameWrapper.Wrap(_topology.NodeNames[node]);
        return new Shape(flows.IdOf(node), kind, title, [.. details], utilization);
    }

    public string[] OfRoute(Flow route)
    {
        // How a balancer splits its jobs shows in the loads of its nodes.
        if (route.IsWay)
        {
            return DescribeClasses(route);
        }

        string rate = FormatRate(route.Rate);
        if (route.IsVisit)
        {
            // The visits of different classes do not add up to those of any job.
            bool isMerged = flows.Hubs is [{ Chains.Length: > 1 }];
            return isMerged ? [rate] : [.. NameOf(route.Class), DescribeVisits(route.Share), rate];
        }

        // Nor do the probabilities of routes from different nodes add up to a share of anything.
        if (route.From == FlowFinder.Others)
        {
            return [.. DescribeClasses(route), rate];
        }

        return [.. DescribeClasses(route), FormatShare(route.Share), rate];
    }

    private static string DescribeVisits(double visits)
    {
        string count = Numbers.Short(visits, Digits);
        return count == "1" ? "1 visit" : $"{count} visits";
    }

    private static string DescribeServers(in Station station) =>
        station.Kind switch
        {
            StationKind.Pool when station.IsSharing => Numbers.Count(station.Servers, "shared server"),
            StationKind.Pool => Numbers.Count(station.Servers, "server"),
            StationKind.Delay => "infinite servers",
            StationKind.StateDependent when station.IsSharing => "variable rate, shared",
            StationKind.StateDependent => "variable rate",
            _ => throw new UnreachableException($"A station of kind {station.Kind} has no description."),
        };

    /// <summary>A share that is nearly all must not read as all.</summary>
    private static string FormatShare(double share)
    {
        int digits = share is > 0.999 and < 1 ? DigitsWhenNearlyAll : Digits;
        return Numbers.Short(100 * share, digits) + "%";
    }

    private string DescribeLoad(int node)
    {
        NodeReading metrics = readings.OfNode(node);
        if (!metrics.IsStable && readings.OverloadOf(node) is { } load && !double.IsNaN(load))
        {
            return $"{FormatShare(load)} of capacity";
        }

        return $"{FormatShare(Math.Round(metrics.Utilization, Digits))} busy";
    }

    private IEnumerable<string> DescribeRoom(WaitingRoom room)
    {
        if (room.Concurrency is { } concurrency)
        {
            yield return $"{Numbers.Count(concurrency)} at a time";
        }

        if (room.Limit is { } limit)
        {
            yield return limit == 0 ? "no queue" : $"queue limit {Numbers.Count(limit)}";
        }

        if (room.Blocks)
        {
            yield return "blocks when full";
        }

        if (room.Patience is { } patience)
        {
            yield return $"patience {_topology.Unit.FormatTime(patience, " ", Digits)}";
        }
    }

    private double ArrivalsOf(int chain)
    {
        ClassTopology classes = _topology.Classes!;
        int[] entries = classes.Graph.SourceNodes;
        return _network.Values.SourceRates.Where((_, source) => classes.ChainIndexOf(entries[source]) == chain).Sum();
    }

    private IEnumerable<string> DescribeReferences(int node)
    {
        Chain[] chains = Array.FindAll(_topology.Classes?.Chains ?? [], chain => chain.Reference == node);
        if (flows.IsByClass)
        {
            return chains.SelectMany(chain => NameWrapper.Wrap($"reference of {_network.ClassNames[chain.Owner]}"));
        }

        return chains.Length > 0 || node == _topology.Reference ? ["reference"] : [];
    }

    private string[] DescribeClasses(Flow route)
    {
        string[] from = NameOf(route.Class);
        if (route.IsSignal)
        {
            return [.. from, Cancel];
        }

        if (route.NextClass == Pair.NoClass)
        {
            return from;
        }

        string[] to = NameOf(route.NextClass);
        string[] together = NameWrapper.Wrap($"{from[^1]} → {to[0]}");
        return together.Length == 1 ? [.. from[..^1], together[0], .. to[1..]] : [.. from, $"→ {to[0]}", .. to[1..]];
    }

    private string[] NameOf(int jobClass) =>
        jobClass == Pair.NoClass ? [] : NameWrapper.Wrap(_topology.Classes!.Names[jobClass]);

    private string FormatRate(double rate) => _topology.Unit.FormatRate(rate, Digits);
}
