using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A simulation for people: a table of the network's figures, one of its nodes, and the verdicts.</summary>
internal sealed class SimulationPage(SimulationReport report)
{
    private const int NodeDigits = 3;
    private const int SpreadDigits = 2;
    private const string NoAnalyticValue = "-";

    private readonly SimulationResult _simulation = report.Simulation;
    private readonly Topology _topology = report.Definition.Topology;
    private readonly TimeUnit _unit = report.Definition.Topology.Unit;
    private readonly ComparedFigure[] _figures = report.AllFigures;

    public Page Build()
    {
        Page page = Preamble.ToPage(report.Definition, report.Arguments, _simulation.IsStable);
        if (report.IsStable is null)
        {
            page = page with { Title = $"{_topology.Name} may be unstable", Tone = Tone.Warning };
        }

        if (_simulation.DeadlockedNodes.Count > 0)
        {
            page = page with { Title = $"{_topology.Name} deadlocks" };
        }

        SimulatedClasses? classes = SimulatedClasses.Of(report);
        page.Blocks.Add(FigureListing());
        if (classes is not null)
        {
            page.Blocks.Add(classes.ClassListing);
        }

        page.Blocks.Add(NodeListing());
        if (classes is not null)
        {
            page.Blocks.Add(classes.PairListing);
        }

        if (report.HasLosses && SimulatedLosses.Of(report) is { } losses)
        {
            page.Blocks.Add(losses);
        }

        page.Blocks.Add(Summary());
        page.AddSentence(AnalysisText.WaitNote(_simulation.Setup.Network));
        page.AddFacts(report.Verdicts.Select(verdict => new Fact(verdict.Requirement.Text, verdict.InWords())));
        return page;
    }

    private Listing FigureListing()
    {
        string[] headings = ["Figure", "Simulated", "95%", "Analytic"];
        return new Listing(headings, _figures.Length, row => FigureRow(_figures[row]), Listing.EarliestFirst);
    }

    private Listing NodeListing()
    {
        string[] headings = ["Node", "Utilization", "Jobs", "Wait", "95%", "Analytic"];
        return new Listing(headings, _topology.NodeCount, NodeRow, node => _simulation[node].Utilization.Mean);
    }

    private Sentence Summary()
    {
        string text = _simulation.Message;
        if (Array.Exists(_figures, figure => figure.IsApproximate))
        {
            text += " ~ marks an approximation.";
        }

        Tone tone = _simulation.ReachedPrecision && _simulation.IsStable ? Tone.Plain : Tone.Warning;
        return new Sentence(text, tone);
    }

    private Cell[] FigureRow(ComparedFigure figure) =>
        [
            figure.Measure.Text,
            figure.Measure.Format(figure.Simulated.Mean, _unit, " "),
            Spread(figure.Simulated, width => figure.Measure.Format(width, _unit, " ", SpreadDigits)),
            AnalyticValue(figure),
        ];

    private string AnalyticValue(ComparedFigure figure)
    {
        if (figure.Analytic is not { } value)
        {
            return NoAnalyticValue;
        }

        string text = figure.Measure.Format(value, _unit, " ");
        return figure.IsApproximate ? "~" + text : text;
    }

    private Cell[] NodeRow(int index)
    {
        SimulatedNode node = _simulation[index];
        Tone tone = node.IsStable ? Tone.Plain : Tone.Bad;
        return
        [
            new Cell(_topology.NodeNames[index], tone),
            Cell.OfUtilization(node.Utilization.Mean, !_simulation.Estimator.Settling.IsOverloaded(index), tone),
            Numbers.Short(node.MeanJobs.Mean, NodeDigits),
            _unit.FormatTime(node.WaitTime.Mean, " ", NodeDigits),
            Spread(node.WaitTime, width => _unit.FormatTime(width, " ", SpreadDigits)),
            AnalyticWait(index),
        ];
    }

    private string AnalyticWait(int node)
    {
        if (report.Analysis is not { } analysis)
        {
            return NoAnalyticValue;
        }

        string text = _unit.FormatTime(analysis[node].WaitTime, " ", NodeDigits);
        return analysis.IsExact ? text : "~" + text;
    }

    /// <summary>The half-width as a share of the estimate or, around 0, in the figure's own unit.</summary>
    public static string Spread(Estimate estimate, Func<double, string> format)
    {
        if (estimate.HalfWidth == 0)
        {
            return "";
        }

        if (!double.IsFinite(estimate.HalfWidth))
        {
            return "unknown";
        }

        double percent = 100 * estimate.HalfWidth / Math.Abs(estimate.Mean);
        if (double.IsFinite(percent))
        {
            return $"± {Numbers.Short(percent, SpreadDigits)}%";
        }

        return $"± {format(estimate.HalfWidth)}";
    }
}
