using System.Globalization;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Decides what a diagram shows. A network too large to read is cut down to its busiest nodes and routes.</summary>
internal sealed class DiagramBuilder(NetworkAnalysis analysis)
{
    private const int MostNodes = 60;
    private const int NodesWhenCut = 30;
    private const int MostRoutes = 180;
    private const int LongestLine = 20;
    private const int MostTitleLines = 4;
    private const string Others = "others";

    private readonly Network _network = analysis.Network;
    private readonly Topology _topology = analysis.Network.Topology;

    public Diagram Build()
    {
        int[] shown =
        [
            .. Enumerable
                .Range(0, _topology.NodeCount)
                .OrderByDescending(analysis.Busyness)
                .Take(_topology.NodeCount <= MostNodes ? MostNodes : NodesWhenCut)
                .Order(),
        ];
        HashSet<int> isShown = [.. shown];
        string IdOf(int node) => isShown.Contains(node) ? $"n{node}" : Others;

        (string From, string To, double? Probability, double Flow)[] routes =
        [
            .. _topology
                .Routes.Select((route, index) => (Route: route, Probability: _network.Routing.Probabilities[index]))
                .Where(item =>
                    item.Route.To != Route.Exit
                    && (isShown.Contains(item.Route.From) || isShown.Contains(item.Route.To))
                )
                .GroupBy(item => (From: IdOf(item.Route.From), To: IdOf(item.Route.To)))
                .Select(same =>
                    (
                        same.Key.From,
                        same.Key.To,
                        same.Key.From == Others ? null : (double?)same.Sum(item => item.Probability),
                        same.Sum(item => item.Probability * analysis[item.Route.From].Throughput)
                    )
                ),
        ];
        (string Id, double Flow)[] sources =
        [
            .. _topology
                .SourceNodes.Zip(_network.Values.SourceRates)
                .GroupBy(source => IdOf(source.First), (id, same) => (id, same.Sum(source => source.Second))),
        ];
        (int Node, double Flow)[] exits =
        [
            .. shown
                .Where(node => _network.Routing.Exits[node] > 0)
                .Select(node => (node, _network.Routing.Exits[node] * analysis[node].Throughput)),
        ];
        double largest = routes
            .Select(route => route.Flow)
            .Concat(sources.Select(source => source.Flow))
            .Append(double.Epsilon)
            .Max();

        int hidden = _topology.NodeCount - shown.Length;
        Shape[] shapes =
        [
            .. sources.Select(source => new Shape("in" + source.Id, ShapeKind.Source, ["source"], [Rate(source.Flow)])),
            .. shown.Select(NodeShape),
            .. exits.Select(exit => new Shape(
                $"out{exit.Node}",
                ShapeKind.Exit,
                [$"exit {Percent(_network.Routing.Exits[exit.Node])}"],
                [Rate(exit.Flow)]
            )),
            .. hidden > 0
                ? [new Shape(Others, ShapeKind.Others, [Numbers.Count(hidden, "other node")], [])]
                : Array.Empty<Shape>(),
        ];
        Link[] links =
        [
            .. sources.Select(source => new Link("in" + source.Id, source.Id, [], source.Flow / largest)),
            .. routes
                .Select((route, index) => (Item: route, Index: index))
                .OrderByDescending(route => route.Item.Flow)
                .Take(MostRoutes)
                .OrderBy(route => route.Index)
                .Select(route => route.Item)
                .Select(route => new Link(
                    route.From,
                    route.To,
                    route.Probability is { } share ? [Percent(share), Rate(route.Flow)] : [Rate(route.Flow)],
                    route.Flow / largest
                )),
            .. exits.Select(exit => new Link($"n{exit.Node}", $"out{exit.Node}", [], Math.Min(1, exit.Flow / largest))),
        ];

        string[] cuts =
        [
            .. hidden > 0
                ? [$"the {shown.Length} busiest of {Numbers.Count(_topology.NodeCount)} nodes"]
                : Array.Empty<string>(),
            .. routes.Length > MostRoutes
                ? [$"the {MostRoutes} busiest of {Numbers.Count(routes.Length)} routes"]
                : Array.Empty<string>(),
        ];
        return new Diagram(
            _topology.Name,
            shapes,
            links,
            cuts.Length > 0 ? $"Only {Prose.List(cuts)} are shown." : null
        );
    }

    /// <summary>A share that is nearly all must not read as all.</summary>
    private static string Percent(double share) => Numbers.Short(100 * share, share is > 0.999 and < 1 ? 12 : 3) + "%";

    /// <summary>Breaks a long name into lines, before a capital or after an underscore where there is one.</summary>
    private static string[] Wrap(string name)
    {
        List<string> lines = [""];
        for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(name); letters.MoveNext(); )
        {
            string line = lines[^1];
            if (AnalysisText.Width(line + letters.GetTextElement()) > LongestLine)
            {
                int split = Enumerable
                    .Range(line.Length / 3, line.Length - line.Length / 3)
                    .LastOrDefault(
                        index => index > 0 && (char.IsUpper(line[index]) || line[index - 1] == '_'),
                        line.Length
                    );
                lines[^1] = line[..split];
                lines.Add(line[split..]);
            }

            lines[^1] += letters.GetTextElement();
        }

        return lines.Count <= MostTitleLines ? [.. lines] : [.. lines.Take(MostTitleLines - 1), "…" + lines[^1]];
    }

    private string Rate(double rate) => _topology.Unit.FormatRate(rate, digits: 3);

    private Shape NodeShape(int node)
    {
        (NodeMetrics metrics, Station station) = (analysis[node], _network.Stations[node]);
        bool isBottleneck = node == analysis.Bottleneck && station.Kind != StationKind.Delay;
        string servers = station.Kind switch
        {
            StationKind.Delay => "infinite servers",
            StationKind.StateDependent => "variable rate",
            _ => Numbers.Count(station.Servers, "server"),
        };
        string[] details =
        [
            servers,
            .. station.Kind == StationKind.Delay
                ? []
                : new[]
                {
                    metrics.IsStable
                        ? $"{Percent(Math.Round(metrics.Utilization, 3))} busy"
                        : $"{Percent(metrics.ArrivalRate / station.Capacity)} of capacity",
                },
            .. !metrics.IsStable ? ["UNSTABLE"]
            : isBottleneck ? ["BOTTLENECK"]
            : Array.Empty<string>(),
            .. node == _topology.Reference ? ["reference"] : Array.Empty<string>(),
        ];
        ShapeKind kind =
            !metrics.IsStable ? ShapeKind.Unstable
            : isBottleneck ? ShapeKind.Bottleneck
            : ShapeKind.Node;
        return new Shape(
            $"n{node}",
            kind,
            Wrap(_topology.NodeNames[node]),
            details,
            station.Kind == StationKind.Delay ? null : metrics.Utilization
        );
    }
}
