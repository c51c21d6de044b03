using System.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Decides what the shapes and the arrows of a diagram say.</summary>
internal sealed class Wording(NetworkAnalysis analysis, FlowFinder flows)
{
    private const int Digits = 3;
    private const int DigitsWhenNearlyAll = 12;

    private readonly Network _network = analysis.Network;
    private readonly Topology _topology = analysis.Network.Topology;

    public Shape OfSource(Flow source) =>
        new(source.From, ShapeKind.Source, ["source"], [.. NameOf(source.Class), FormatRate(source.Rate)]);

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
            string arrivals = FormatRate(analysis.Classes!.Flows.ChainRates[chain]);
            return new Shape(hub.Id, ShapeKind.Source, ["source"], [.. name, arrivals]);
        }

        string jobs = Numbers.Count(_network.Values.Classes!.Populations[chain], "job");
        string cycles = FormatRate(analysis.Classes!.Totals[jobClass].Throughput);
        return new Shape(hub.Id, ShapeKind.Source, [jobs], [.. name, cycles]);
    }

    public Shape OfNode(int node)
    {
        NodeMetrics metrics = analysis[node];
        Station station = _network.Stations[node];
        bool hasQueue = station.Kind != StationKind.Delay;

        List<string> details = [DescribeServers(station)];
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
        else if (hasQueue && node == analysis.Bottleneck)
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
        NodeMetrics metrics = analysis[node];
        if (metrics.IsStable)
        {
            return $"{FormatShare(Math.Round(metrics.Utilization, Digits))} busy";
        }

        double? loadOfClasses = analysis.Classes?.Flows.Carried.Loads[node];
        return $"{FormatShare(loadOfClasses ?? metrics.ArrivalRate / _network.Stations[node].Capacity)} of capacity";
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
