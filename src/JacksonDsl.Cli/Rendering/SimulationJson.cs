using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A simulation for programs. Each estimate has its half-width and analytic value under its own key.</summary>
internal sealed class SimulationJson(SimulationReport report)
{
    private readonly SimulationResult _simulation = report.Simulation;
    private readonly IReadOnlyList<string> _nodeNames = report.Definition.Topology.NodeNames;

    public Fields Build()
    {
        Fields json = Preamble.ToJson(report.Definition, report.Arguments);
        json.Add(NetworkFigures.IsStable.Name, _simulation.IsStable);
        json.Add(NetworkFigures.IsExact.Name, false);
        json.AddRange(Means(report.Headlines));
        if (_simulation.Setup.Flows is { } flows)
        {
            json.Add(NetworkFigures.Headroom.Name, flows.Headroom);
            json.Add(NetworkFigures.MaxArrivalRate.Name, flows.MaxArrivalRate);
        }

        json.Add("method", "simulation");
        json.Add("bottleneck", _nodeNames[_simulation.Setup.Bottleneck]);
        json.Add("halfWidth", HalfWidths());
        json.Add("analytic", AnalyticValues());
        json.Add("nodes", _nodeNames.Select(NodeJson));
        json.Add("values", Means(report.Values));
        json.Add("requirements", report.Verdicts.Select(verdict => verdict.ToJson()));
        json.Add("events", (double)_simulation.Events);
        json.Add("reachedPrecision", _simulation.ReachedPrecision);
        json.Add("message", _simulation.Message);
        json.Add("isSettled", _simulation.IsSettled);
        return json;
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
        foreach (ComparedFigure figure in report.AllFigures)
        {
            json.Add(figure.Measure.Text, figure.Simulated.HalfWidth);
        }

        return json;
    }

    private Fields AnalyticValues()
    {
        var json = new Fields { { "isExact", report.Analysis?.IsExact } };
        foreach (ComparedFigure figure in report.AllFigures)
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
        var json = new Fields { { "name", name }, { NodeFigures.IsStable.Name, simulated.IsStable } };
        var halfWidths = new Fields();
        var analytic = new Fields();
        foreach (Figure<NodeMetrics> figure in Figures.OfNode)
        {
            if (figure.IsFlag)
            {
                continue;
            }

            Estimate estimate = simulated[figure];
            json.Add(figure.Name, estimate.Mean);
            halfWidths.Add(figure.Name, estimate.HalfWidth);
            analytic.Add(figure.Name, AnalyticValue(figure, node));
        }

        json.Add("halfWidth", halfWidths);
        json.Add("analytic", analytic);
        return json;
    }

    private double? AnalyticValue(Figure<NodeMetrics> figure, int node) =>
        report.Analysis is null ? null : figure.Read(report.Analysis[node]);
}
