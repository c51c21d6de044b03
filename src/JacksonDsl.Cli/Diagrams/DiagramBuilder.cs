using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>
/// Decides what a diagram shows. A network too large to read has its classes merged, and is cut down to its busiest
/// nodes and routes.
/// </summary>
internal sealed class DiagramBuilder
{
    private const int MostNodes = 60;
    private const int NodesWhenCut = 30;
    private const int MostRoutes = 180;
    private const int MostArrowsByClass = 60;

    private readonly Readings _readings;
    private readonly Topology _topology;
    private readonly int[] _shownNodes;
    private readonly FlowFinder _flows;
    private readonly Wording _wording;
    private readonly Flow[] _losses;

    public DiagramBuilder(NetworkAnalysis analysis)
        : this(new SolvedReadings(analysis)) { }

    public DiagramBuilder(Readings readings)
    {
        _readings = readings;
        _topology = readings.Network.Topology;

        int mostShown = _topology.NodeCount <= MostNodes ? MostNodes : NodesWhenCut;
        _shownNodes = TopRanked.Indices(_topology.NodeCount, mostShown, readings.Busyness);
        _flows = FindFlows();
        _wording = new Wording(readings, _flows);
        _losses = [.. _shownNodes.Where(new LossText(readings.Network).CanLose).Select(LossAt)];
    }

    /// <summary>Whether each class has arrows of its own.</summary>
    public bool IsByClass => _flows.IsByClass;

    private int HiddenNodeCount => _topology.NodeCount - _shownNodes.Length;

    private int ClassCount => _readings.Network.ClassNames.Count;

    public Diagram Build() => new(_topology.Name, BuildShapes(), BuildLinks(), [.. FindNotes()]);

    private static Link LinkOf(Flow flow, string[] label, double share) =>
        new(flow.From, flow.To, label, share) { Class = flow.Class, Kind = KindOf(flow) };

    private static LinkKind KindOf(Flow flow) =>
        flow switch
        {
            { IsVisit: true } => LinkKind.Visits,
            { IsSignal: true } => LinkKind.Signal,
            { NextClass: not Pair.NoClass } => LinkKind.Switch,
            _ => LinkKind.Route,
        };

    private FlowFinder FindFlows()
    {
        if (ClassCount > 0 && ClassCount <= Link.ClassColours.Length)
        {
            var byClass = new FlowFinder(_readings, _shownNodes, isByClass: true);
            if (byClass.Count <= MostArrowsByClass || ClassCount == 1)
            {
                return byClass;
            }
        }

        return new FlowFinder(_readings, _shownNodes, isByClass: false);
    }

    private Flow LossAt(int node)
    {
        NodeReading reading = _readings.OfNode(node);
        double rate = reading.ArrivalRate * reading.LossProbability;
        return new Flow(_flows.IdOf(node), $"lost{node}", rate, reading.LossProbability);
    }

    private Shape[] BuildShapes()
    {
        List<Shape> shapes =
        [
            .. _flows.Sources.Select(_wording.OfSource),
            .. _flows.Hubs.Select(_wording.OfHub),
            .. _flows.Balancers.Select(balancer => Wording.OfBalancer(balancer.Key, balancer.Value)),
            .. _shownNodes.Select(_wording.OfNode),
            .. _flows.Exits.Select(_wording.OfExit),
            .. _losses.Select(_wording.OfLoss),
        ];
        if (HiddenNodeCount > 0)
        {
            string title = Numbers.Count(HiddenNodeCount, "other node");
            shapes.Add(new Shape(FlowFinder.Others, ShapeKind.Others, [title], []));
        }

        return [.. shapes];
    }

    private Link[] BuildLinks()
    {
        List<Flow> routes = _flows.Routes;

        // Above 0 even where nothing flows, since each rate is divided by it.
        double largestRate = double.Epsilon;
        foreach (Flow flow in routes.Concat(_flows.Sources))
        {
            largestRate = double.MaxNumber(largestRate, flow.Rate);
        }

        List<Link> links = [];
        foreach (Flow source in _flows.Sources)
        {
            string[] label = source.IsSignal ? [Wording.Cancel] : [];
            links.Add(LinkOf(source, label, source.Rate / largestRate));
        }

        foreach (int index in TopRanked.Indices(routes.Count, MostRoutes, each => routes[each].Rate))
        {
            Flow route = routes[index];
            links.Add(LinkOf(route, _wording.OfRoute(route), route.Rate / largestRate));
        }

        foreach (Flow exit in _flows.Exits.Concat(_losses))
        {
            links.Add(LinkOf(exit, [], Math.Min(1, exit.Rate / largestRate)));
        }

        return [.. links];
    }

    private IEnumerable<string> FindNotes()
    {
        if (DescribeCuts() is { } cuts)
        {
            yield return cuts;
        }

        if (ClassCount > 1 && !IsByClass)
        {
            yield return $"The flows of the {ClassCount} classes are merged.";
        }

        if (_flows.Hubs.Length > 0)
        {
            yield return "Dotted arrows are visits, in no order.";
        }

        if (_losses.Length > 0)
        {
            yield return "Losses are shares of arrivals; the rest, of jobs served.";
        }

        foreach (string note in _readings.Notes)
        {
            yield return note;
        }
    }

    /// <summary>Null if nothing was left out.</summary>
    private string? DescribeCuts()
    {
        List<string> cuts = [];
        if (HiddenNodeCount > 0)
        {
            cuts.Add($"the {_shownNodes.Length} busiest of {Numbers.Count(_topology.NodeCount)} nodes");
        }

        if (_flows.Routes.Count > MostRoutes)
        {
            cuts.Add($"the {MostRoutes} busiest of {Numbers.Count(_flows.Routes.Count)} routes");
        }

        return cuts.Count > 0 ? $"Only {Prose.List(cuts)} are shown." : null;
    }
}
