using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A simulation for programs. Each estimate has its half-width and analytic value under its own key.</summary>
internal sealed class SimulationJson(SimulationReport report)
{
    private readonly SimulationResult _simulation = report.Simulation;
    private readonly IReadOnlyList<string> _nodeNames = report.Definition.Topology.NodeNames;

    /// <summary>A question can repeat a headline, and a key must not come twice.</summary>
    private readonly ComparedFigure[] _figures = [.. report.AllFigures.DistinctBy(figure => figure.Measure.Text)];

    public Fields Build()
    {
        Fields json = Preamble.ToJson(report.Definition, report.Arguments);
        json.Add(NetworkFigures.IsStable.Name, report.IsStable);
        json.Add(NetworkFigures.IsExact.Name, false);
        json.AddRange(Means(report.Headlines));
        if (_simulation.Setup.Flows is { } flows)
        {
            json.Add(NetworkFigures.Headroom.Name, flows.Headroom);
            json.Add(NetworkFigures.MaxArrivalRate.Name, flows.MaxArrivalRate);
        }
        else if (_simulation.Setup.Observed?.Headroom is { } headroom)
        {
            json.Add(NetworkFigures.Headroom.Name, headroom);
            json.Add(NetworkFigures.MaxArrivalRate.Name, headroom * _simulation.Setup.Network.ArrivalRate);
        }

        json.Add("method", "simulation");
        json.Add("bottleneck", _nodeNames[_simulation.Estimator.FindBottleneck()]);
        json.Add("halfWidth", HalfWidths());
        json.Add("analytic", AnalyticValues());
        json.Add("nodes", _nodeNames.Select(NodeJson));
        if (SimulatedClasses.Of(report) is { } classes)
        {
            json.Add("classes", classes.ToJson());
        }

        json.Add("values", Means(report.Values));
        json.Add("requirements", report.Verdicts.Select(verdict => verdict.ToJson()));
        json.Add("events", (double)_simulation.Events);
        json.Add("reachedPrecision", _simulation.ReachedPrecision);
        json.Add("message", _simulation.Message);
        json.Add("isSettled", _simulation.IsSettled);
        if (report.Features.HasFlag(Features.Blocking))
        {
            json.Add("deadlockedNodes", _simulation.DeadlockedNodes);
        }

        return json;
    }

    /// <summary>Adds some figures of one thing, and then their half-widths and analytic values.</summary>
    public static void AddEstimates<T>(
        Fields json,
        IEnumerable<Figure<T>> figures,
        Func<Figure<T>, Estimate> simulated,
        Func<Figure<T>, double?> analytic
    )
    {
        var halfWidths = new Fields();
        var analyticValues = new Fields();
        foreach (Figure<T> figure in figures)
        {
            Estimate estimate = simulated(figure);
            json.Add(figure.Name, estimate.Mean);
            halfWidths.Add(figure.Name, estimate.HalfWidth);
            analyticValues.Add(figure.Name, analytic(figure));
        }

        json.Add("halfWidth", halfWidths);
        json.Add("analytic", analyticValues);
    }

    private static Fields Means(ComparedFigure[] figures)
    {
        var json = new Fields();
        foreach (ComparedFigure figure in figures)
        {
            json.Add(figure.Measure.Text, figure.Simulated.Mean);
        }

        return json;
    }

    private Fields HalfWidths()
    {
        var json = new Fields();
        foreach (ComparedFigure figure in _figures)
        {
            json.Add(figure.Measure.Text, figure.Simulated.HalfWidth);
        }

        return json;
    }

    private Fields AnalyticValues()
    {
        var json = new Fields { { "isExact", report.Analysis?.IsExact } };
        foreach (ComparedFigure figure in _figures)
        {
            json.Add(figure.Measure.Text, figure.Analytic);
        }

        IEnumerable<ComparedFigure> approximate = report.Values.Where(figure => figure.IsApproximate);
        json.Add("approximate", approximate.Select(figure => figure.Measure.Text));
        return json;
    }

    private Fields NodeJson(string name, int node)
    {
        SimulatedNode simulated = _simulation[node];
        bool? isStable = report.IsStable != true && _simulation.Setup.IsStable ? null : simulated.IsStable;
        if (_simulation.Setup.Observed is not null)
        {
            isStable = simulated[NodeFigures.IsStable].HalfWidth == 0 ? simulated.IsStable : null;
        }

        var json = new Fields { { "name", name }, { NodeFigures.IsStable.Name, isStable } };
        IEnumerable<Figure<NodeMetrics>> figures = Figures.OfNodeIn(report.Features).Where(figure => !figure.IsFlag);
        AddEstimates(json, figures, figure => simulated[figure], figure => AnalyticValue(figure, node));
        return json;
    }

    private double? AnalyticValue(Figure<NodeMetrics> figure, int node) =>
        report.Analysis is null ? null : figure.Read(report.Analysis[node]);
}
