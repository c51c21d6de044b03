using System.Diagnostics;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>
/// Decides what a diagram shows. A network too large to read is cut down to its busiest nodes and routes.
/// </summary>
internal sealed class DiagramBuilder
{
    private const int MostNodes = 60;
    private const int NodesWhenCut = 30;
    private const int MostRoutes = 180;
    private const int Digits = 3;
    private const int DigitsWhenNearlyAll = 12;

    /// <summary>The id of the one shape that stands for all the nodes that are left out.</summary>
    private const string Others = "others";

    private readonly NetworkAnalysis _analysis;
    private readonly Network _network;
    private readonly Topology _topology;
    private readonly int[] _shownNodes;
    private readonly HashSet<int> _isShown;

    public DiagramBuilder(NetworkAnalysis analysis)
    {
        _analysis = analysis;
        _network = analysis.Network;
        _topology = analysis.Network.Topology;

        int mostShown = _topology.NodeCount <= MostNodes ? MostNodes : NodesWhenCut;
        _shownNodes = TopRanked.Indices(_topology.NodeCount, mostShown, analysis.Busyness);
        _isShown = [.. _shownNodes];
    }

    private int HiddenNodeCount => _topology.NodeCount - _shownNodes.Length;

    public Diagram Build()
    {
        List<Flow> sources = FindSources();
        List<Flow> routes = FindRoutes();
        List<Flow> exits = FindExits();
        Shape[] shapes = BuildShapes(sources, exits);
        Link[] links = BuildLinks(sources, routes, exits);
        return new Diagram(_topology.Name, shapes, links, DescribeCuts(routes.Count));
    }

    private List<Flow> FindSources()
    {
        List<Flow> sources = [];
        for (int source = 0; source < _topology.SourceNodes.Length; source++)
        {
            string to = IdOf(_topology.SourceNodes[source]);
            sources.Add(new Flow("in" + to, to, _network.Values.SourceRates[source]));
        }

        return MergeParallel(sources);
    }

    private List<Flow> FindRoutes()
    {
        List<Flow> routes = [];
        for (int index = 0; index < _topology.Routes.Length; index++)
        {
            Route route = _topology.Routes[index];
            bool touchesShownNode = _isShown.Contains(route.From) || _isShown.Contains(route.To);
            if (route.To == Route.Exit || !touchesShownNode)
            {
                continue;
            }

            double probability = _network.Routing.Probabilities[index];
            double rate = probability * _analysis[route.From].Throughput;
            routes.Add(new Flow(IdOf(route.From), IdOf(route.To), rate, probability));
        }

        return MergeParallel(routes);
    }

    private List<Flow> FindExits()
    {
        List<Flow> exits = [];
        foreach (int node in _shownNodes)
        {
            double probability = _network.Routing.Exits[node];
            if (probability > 0)
            {
                exits.Add(new Flow(IdOf(node), $"out{node}", probability * _analysis[node].Throughput, probability));
            }
        }

        return exits;
    }

    /// <summary>Adds up the flows that join the same two shapes.</summary>
    private static List<Flow> MergeParallel(List<Flow> flows)
    {
        List<Flow> merged = [];
        foreach (IEnumerable<Flow> parallel in flows.GroupBy(flow => (flow.From, flow.To)))
        {
            double rate = parallel.Sum(flow => flow.Rate);
            double probability = parallel.Sum(flow => flow.Probability);
            merged.Add(parallel.First() with { Rate = rate, Probability = probability });
        }

        return merged;
    }

    private Shape[] BuildShapes(List<Flow> sources, List<Flow> exits)
    {
        List<Shape> shapes = [];
        foreach (Flow source in sources)
        {
            shapes.Add(new Shape(source.From, ShapeKind.Source, ["source"], [FormatRate(source.Rate)]));
        }

        foreach (int node in _shownNodes)
        {
            shapes.Add(BuildNodeShape(node));
        }

        foreach (Flow exit in exits)
        {
            string title = $"exit {FormatShare(exit.Probability)}";
            shapes.Add(new Shape(exit.To, ShapeKind.Exit, [title], [FormatRate(exit.Rate)]));
        }

        if (HiddenNodeCount > 0)
        {
            shapes.Add(new Shape(Others, ShapeKind.Others, [Numbers.Count(HiddenNodeCount, "other node")], []));
        }

        return [.. shapes];
    }

    private Shape BuildNodeShape(int node)
    {
        NodeMetrics metrics = _analysis[node];
        Station station = _network.Stations[node];
        bool hasQueue = station.Kind != StationKind.Delay;

        List<string> details = [DescribeServers(station)];
        double? utilization = null;
        if (hasQueue)
        {
            details.Add(DescribeLoad(metrics, station));
            utilization = metrics.Utilization;
        }

        ShapeKind kind = ShapeKind.Node;
        if (!metrics.IsStable)
        {
            kind = ShapeKind.Unstable;
            details.Add("UNSTABLE");
        }
        else if (hasQueue && node == _analysis.Bottleneck)
        {
            kind = ShapeKind.Bottleneck;
            details.Add("BOTTLENECK");
        }

        if (node == _topology.Reference)
        {
            details.Add("reference");
        }

        string[] title = NameWrapper.Wrap(_topology.NodeNames[node]);
        return new Shape(IdOf(node), kind, title, [.. details], utilization);
    }

    private static string DescribeServers(in Station station) =>
        station.Kind switch
        {
            StationKind.Pool => Numbers.Count(station.Servers, "server"),
            StationKind.Delay => "infinite servers",
            StationKind.StateDependent => "variable rate",
            _ => throw new UnreachableException($"A station of kind {station.Kind} has no description."),
        };

    private static string DescribeLoad(NodeMetrics metrics, in Station station)
    {
        if (metrics.IsStable)
        {
            return $"{FormatShare(Math.Round(metrics.Utilization, Digits))} busy";
        }

        return $"{FormatShare(metrics.ArrivalRate / station.Capacity)} of capacity";
    }

    private Link[] BuildLinks(List<Flow> sources, List<Flow> routes, List<Flow> exits)
    {
        // Above 0 even where nothing flows, since each rate is divided by it.
        double largestRate = double.Epsilon;
        foreach (Flow flow in routes.Concat(sources))
        {
            largestRate = double.MaxNumber(largestRate, flow.Rate);
        }

        List<Link> links = [];
        foreach (Flow source in sources)
        {
            links.Add(new Link(source.From, source.To, [], source.Rate / largestRate));
        }

        foreach (int index in TopRanked.Indices(routes.Count, MostRoutes, each => routes[each].Rate))
        {
            Flow route = routes[index];
            links.Add(new Link(route.From, route.To, LabelOf(route), route.Rate / largestRate));
        }

        foreach (Flow exit in exits)
        {
            links.Add(new Link(exit.From, exit.To, [], Math.Min(1, exit.Rate / largestRate)));
        }

        return [.. links];
    }

    private string[] LabelOf(Flow route)
    {
        // The probabilities of routes from different nodes do not add up to a share of anything.
        if (route.From == Others)
        {
            return [FormatRate(route.Rate)];
        }

        return [FormatShare(route.Probability), FormatRate(route.Rate)];
    }

    /// <summary>Null if nothing was left out.</summary>
    private string? DescribeCuts(int routeCount)
    {
        List<string> cuts = [];
        if (HiddenNodeCount > 0)
        {
            cuts.Add($"the {_shownNodes.Length} busiest of {Numbers.Count(_topology.NodeCount)} nodes");
        }

        if (routeCount > MostRoutes)
        {
            cuts.Add($"the {MostRoutes} busiest of {Numbers.Count(routeCount)} routes");
        }

        return cuts.Count > 0 ? $"Only {Prose.List(cuts)} are shown." : null;
    }

    private string IdOf(int node) => _isShown.Contains(node) ? $"n{node}" : Others;

    private string FormatRate(double rate) => _topology.Unit.FormatRate(rate, Digits);

    /// <summary>A share that is nearly all must not read as all.</summary>
    private static string FormatShare(double share)
    {
        int digits = share is > 0.999 and < 1 ? DigitsWhenNearlyAll : Digits;
        return Numbers.Short(100 * share, digits) + "%";
    }

    /// <summary>The jobs that pass from one shape to another.</summary>
    /// <param name="From">The id of the shape that they leave.</param>
    /// <param name="To">The id of the shape that they reach.</param>
    /// <param name="Rate">How many pass in a unit of time.</param>
    /// <param name="Probability">Their share of all the jobs that leave the first shape.</param>
    private sealed record Flow(string From, string To, double Rate, double Probability = 1);
}
