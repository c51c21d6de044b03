using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Simulated figures, beside the analytic ones where a method gives them.</summary>
internal sealed record SimulationReport : Result
{
    private const string Advice = "Raise --max-events to decide it.";

    private readonly NetworkDefinition _definition;
    private readonly double[] _arguments;
    private readonly SimulationResult _simulation;
    private readonly NetworkAnalysis? _analysis;
    private readonly Line[] _headlines;
    private readonly Line[] _values;
    private readonly (Requirement Requirement, Ruling Ruling)[] _verdicts;

    public SimulationReport(
        NetworkDefinition definition,
        double[] arguments,
        SimulationResult simulation,
        NetworkAnalysis? analysis,
        Question[] questions
    )
    {
        (_definition, _arguments, _simulation, _analysis) = (definition, arguments, simulation, analysis);
        _headlines =
        [
            Compare(Ask("responseTime", 1, QueryKind.Figure, Subject.ResponseTime), simulation.ResponseTime),
            Compare(Ask("throughput", -1, QueryKind.Figure, "throughput"), simulation.Throughput),
            Compare(Ask("meanJobs", 0, QueryKind.Figure, "meanJobs"), simulation.MeanJobs),
        ];
        IEnumerable<Measure> quantiles = ((int[])[50, 90, 99]).Select(percent =>
            Ask(
                $"quantile(responseTime, {percent}%)",
                1,
                QueryKind.Quantile,
                Subject.ResponseTime,
                new Term(percent / 100.0)
            )
        );
        IEnumerable<Measure> shown = questions
            .Where(question => question.Measure is not null)
            .Select(question => question.Measure! with { Text = question.Text });
        var referee = new Referee(simulation.Estimator, arguments, analysis?.IsExact);
        IEnumerable<Measure> measures = quantiles.Concat(shown).DistinctBy(measure => measure.Text);
        _values = [.. measures.Select(measure => Compare(measure, referee.Estimate(measure)))];
        _verdicts = Array.ConvertAll(definition.Requirements, requirement => (requirement, referee.Judge(requirement)));
    }

    /// <summary>A requirement that the run leaves undecided does not fail.</summary>
    public bool HasUnmetRequirement => Array.Exists(_verdicts, item => item.Ruling.IsMet == false);

    private TimeUnit Unit => _definition.Topology.Unit;

    public override Fields ToJson() =>
        [
            .. AnalysisResult.Heading(_definition, _arguments),
            ("isStable", _simulation.IsStable),
            ("isExact", false),
            .. Each(_headlines, line => line.Simulated.Mean),
            .. _simulation.Setup.Flows is { } flows
                ? Fields.Of([("headroom", flows.Headroom), ("maxArrivalRate", flows.MaxArrivalRate)])
                : [],
            ("method", "simulation"),
            ("bottleneck", _definition.Topology.NodeNames[_simulation.Setup.Bottleneck]),
            (
                "halfWidth",
                Fields.Of([
                    .. Each(_headlines, line => line.Simulated.HalfWidth),
                    .. Each(_values, line => line.Simulated.HalfWidth),
                ])
            ),
            (
                "analytic",
                Fields.Of([
                    ("isExact", _analysis?.IsExact),
                    .. Each(_headlines, line => line.Analytic),
                    .. Each(_values, line => line.Analytic),
                    ("approximate", _values.Where(line => line.IsApproximate).Select(line => line.Measure.Text)),
                ])
            ),
            ("nodes", _definition.Topology.NodeNames.Select(NodeJson)),
            ("values", Each(_values, line => line.Simulated.Mean)),
            ("requirements", _verdicts.Select(item => VerdictJson(item.Requirement, item.Ruling))),
            ("events", (double)_simulation.Events),
            ("reachedPrecision", _simulation.ReachedPrecision),
            ("message", _simulation.Message),
            ("isSettled", _simulation.IsSettled),
        ];

    public override Page ToPage()
    {
        Line[] lines = [.. _headlines, .. _values];
        List<Block> blocks =
        [
            .. AnalysisResult.DescribeArguments(_definition, _arguments),
            new Listing(["Figure", "Simulated", "95%", "Analytic"], lines.Length, row => Row(lines[row]), row => -row),
            new Listing(
                ["Node", "Utilization", "Jobs", "Wait", "95%", "Analytic"],
                _definition.Topology.NodeCount,
                NodeRow,
                node => _simulation[node].Utilization.Mean
            ),
            new Sentence(
                _simulation.Message
                    + (Array.Exists(lines, line => line.IsApproximate) ? " ~ marks an approximation." : ""),
                _simulation.ReachedPrecision && _simulation.IsStable ? Tone.Plain : Tone.Warning
            ),
        ];
        if (AnalysisText.WaitNote(_simulation.Setup.Network) is { } note)
        {
            blocks.Add(new Sentence(note));
        }

        if (_verdicts.Length > 0)
        {
            blocks.Add(new Facts([.. _verdicts.Select(item => (item.Requirement.Text, Describe(item.Ruling)))]));
        }

        return new(
            $"{_definition.Topology.Name} is {(_simulation.IsStable ? "stable" : "unstable")}",
            _simulation.IsStable ? Tone.Good : Tone.Bad,
            blocks
        );
    }

    private static Fields VerdictJson(Requirement requirement, Ruling verdict) =>
        [("text", requirement.Text), ("isMet", verdict.IsMet), ("message", Explain(verdict))];

    private static string? Explain(Ruling verdict) =>
        verdict.NeedsMoreEvents ? $"{verdict.Reason} {Advice}" : verdict.Reason;

    private static string Describe(Ruling verdict) =>
        verdict switch
        {
            { IsMet: true } => "met",
            { IsMet: false } => $"NOT MET: {Explain(verdict)}",
            { IsChecked: true } => $"undecided: {Explain(verdict)}",
            { IsChecked: false } => $"not checked: {Explain(verdict)}",
        };

    private static Fields Each(Line[] lines, Func<Line, double?> value) =>
        [.. lines.Select(line => (line.Measure.Text, (object?)value(line)))];

    private static Measure Ask(string text, int timePower, QueryKind kind, string name, params Term[] operands) =>
        new(text, new Term(0, Op.Result, 0, operands), timePower, [new Query(kind, [new(Subject.WholeNetwork, name)])]);

    /// <summary>The half-width as a share of the estimate or, around 0, in the figure's own unit.</summary>
    private static string Spread(Estimate estimate, Func<double, string> format)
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
        return double.IsFinite(percent) ? $"± {Numbers.Short(percent, 2)}%" : $"± {format(estimate.HalfWidth)}";
    }

    private Line Compare(Measure measure, Estimate simulated)
    {
        try
        {
            return new(
                measure,
                simulated,
                _analysis is null ? null : measure.Evaluate(_arguments, _analysis),
                _analysis is not null && !measure.IsExact(_analysis)
            );
        }
        catch (NotSupportedException)
        {
            return new(measure, simulated, null, false);
        }
    }

    private Fields NodeJson(string name, int node)
    {
        (Figure<NodeMetrics> Figure, Estimate Simulated)[] figures =
        [
            .. Figures.OfNode.Where(figure => !figure.IsFlag).Select(figure => (figure, _simulation[node][figure])),
        ];
        Fields Column(Func<Figure<NodeMetrics>, Estimate, double?> value) =>
            [.. figures.Select(item => (item.Figure.Name, (object?)value(item.Figure, item.Simulated)))];
        return
        [
            ("name", name),
            ("isStable", _simulation[node].IsStable),
            .. Column((_, simulated) => simulated.Mean),
            ("halfWidth", Column((_, simulated) => simulated.HalfWidth)),
            ("analytic", Column((figure, _) => _analysis is null ? null : figure.Read(_analysis[node]))),
        ];
    }

    private Cell[] Row(Line line) =>
        [
            line.Measure.Text,
            line.Measure.Format(line.Simulated.Mean, Unit, " "),
            Spread(line.Simulated, width => line.Measure.Format(width, Unit, " ", 2)),
            line.Analytic is { } value ? (line.IsApproximate ? "~" : "") + line.Measure.Format(value, Unit, " ") : "-",
        ];

    private Cell[] NodeRow(int index)
    {
        SimulatedNode node = _simulation[index];
        Tone tone = node.IsStable ? Tone.Plain : Tone.Bad;
        return
        [
            new Cell(_definition.Topology.NodeNames[index], tone),
            new Cell(node.IsStable ? Numbers.Percent(node.Utilization.Mean) : "over", tone, node.Utilization.Mean),
            Numbers.Short(node.MeanJobs.Mean, 3),
            Unit.FormatTime(node.WaitTime.Mean, " ", 3),
            Spread(node.WaitTime, width => Unit.FormatTime(width, " ", 2)),
            _analysis is null
                ? "-"
                : (_analysis.IsExact ? "" : "~") + Unit.FormatTime(_analysis[index].WaitTime, " ", 3),
        ];
    }

    private sealed record Line(Measure Measure, Estimate Simulated, double? Analytic, bool IsApproximate);
}
