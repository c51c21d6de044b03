using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>The results that stand beside the statements which they belong to.</summary>
internal sealed class InlayHints(BoundNetwork network, NetworkAnalysis analysis, SourceSpan shown)
{
    /// <summary>Without it, <c>scv = 3</c> and the hint <c>60% busy</c> read as 360%.</summary>
    private const string Marker = "▸ ";

    private readonly List<InlayHint> _hints = [];

    private TimeUnit Unit => analysis.Network.Topology.Unit;

    public static InlayHint[] In(Findings findings, RangeParams request)
    {
        if (findings.Analysis is not { } analysis)
        {
            return [];
        }

        SourceSpan shown = request.Range.In(findings.Compilation.Tree!.Source);
        var hints = new InlayHints(findings.Compilation.Bound, analysis, shown);
        hints.AddNodes();
        hints.AddFlows();
        hints.AddGoals(findings.Goals, findings.Compilation.Tree);
        return [.. hints._hints.OrderBy(hint => (hint.Position.Line, hint.Position.Character))];
    }

    private void AddNodes()
    {
        foreach (NodeSymbol node in network.Symbols.Nodes)
        {
            IReadOnlyList<KeySyntax> keys = node.Declaration.Keys;
            SourceSpan last = keys.Count > 0 ? keys[^1].Written.OuterSpan : node.Name.Span;
            Add(last, () => Describe(node.Index));
        }
    }

    private string Describe(int node)
    {
        Station station = analysis.Network.Stations[node];
        if (!analysis[node].IsStable)
        {
            return $"overloaded: {FigureText.Share(analysis[node].ArrivalRate / station.Capacity)} of capacity";
        }

        if (station.Kind == StationKind.Delay)
        {
            return $"{FigureText.Of(NodeFigures.MeanJobs, analysis, node)} jobs, no wait";
        }

        string utilization = FigureText.Of(NodeFigures.Utilization, analysis, node);
        return $"{utilization} busy, wait {FigureText.Of(NodeFigures.WaitTime, analysis, node)}";
    }

    private void AddFlows()
    {
        for (int index = 0; index < network.Links.Routes.Count; index++)
        {
            BoundRoute route = network.Links.Routes[index];
            double flow = analysis.Network.Routing.Probabilities[index] * analysis[route.Route.From].Throughput;
            Add(route.Syntax.Span, () => Unit.FormatRate(flow, FigureText.Digits));
        }

        for (int index = 0; index < network.Links.Sources.Count; index++)
        {
            SourceDeclaration source = network.Links.Sources[index].Syntax;
            double rate = analysis.Network.Values.SourceRates[index];
            if (!SaysItself(source))
            {
                Add(source.Span, () => Unit.FormatRate(rate, FigureText.Digits));
            }
        }
    }

    /// <summary>In seconds, <c>120/s</c> needs no hint, and <c>100 per 30s</c> does.</summary>
    private bool SaysItself(SourceDeclaration source) =>
        source.Rate is QuantityExpression { Divisor: not null } literal && literal.Unit == Unit;

    private void AddGoals(IReadOnlyList<GoalValue> goals, SyntaxTree tree)
    {
        foreach (GoalValue goal in goals)
        {
            SourceSpan statement = tree.FindStatementFrom(goal.Span.Start)!.Value.Span;
            Add(statement, () => Describe(goal));
        }
    }

    private static string Describe(GoalValue goal)
    {
        string value = FigureText.Marked(goal.Value, goal.IsExact);
        return goal.Outcome switch
        {
            GoalOutcome.Met => $"{value}, met",
            GoalOutcome.InDoubt => $"{value}, in doubt",
            GoalOutcome.NotMet => $"{value}, NOT MET",
            GoalOutcome.Objective => value,
            _ => throw new ArgumentOutOfRangeException(nameof(goal)),
        };
    }

    /// <summary>Only a hint that is on the screen is worded.</summary>
    private void Add(SourceSpan after, Func<string> describe)
    {
        if (after.End < shown.Start || after.End > shown.End)
        {
            return;
        }

        string label = Marker + describe();
        string? tooltip = FigureText.HasMark(label) ? FigureText.MarkExplained : null;
        _hints.Add(new InlayHint(Position.Of(after.Source, after.End), label, tooltip));
    }
}
