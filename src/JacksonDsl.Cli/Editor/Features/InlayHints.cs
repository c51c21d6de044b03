using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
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
        hints.AddClasses();
        hints.AddFlows();
        hints.AddGoals(findings.Goals, findings.Compilation.Tree);
        return [.. hints._hints.OrderBy(hint => (hint.Position.Line, hint.Position.Character))];
    }

    private void AddNodes()
    {
        foreach (NodeSymbol node in network.Symbols.Nodes)
        {
            Add(EndOf(node.Declaration), () => Describe(node.Index));
        }
    }

    private static SourceSpan EndOf(KeyedDeclaration declaration) =>
        declaration.Keys is [.., var last] ? last.Written.OuterSpan : declaration.Name.Span;

    private void AddClasses()
    {
        foreach (ClassSymbol jobClass in network.Symbols.Classes)
        {
            Add(EndOf(jobClass.Declaration), () => DescribeClass(jobClass.Index));
        }

        foreach (NodeDeclaration line in network.Syntax.ClassLines.Where(line => line.Keys.Count > 0))
        {
            int node = network.Symbols.FindNode(line.Name.Text)!.Index;
            int jobClass = network.Symbols.FindClass(line.Class!.Name.Text)!.Index;
            Add(EndOf(line), () => DescribePair(node, jobClass));
        }
    }

    private string DescribeClass(int jobClass)
    {
        string Of(Figure figure) => FigureText.Of(figure, analysis, Subject.WholeNetwork, jobClass);

        if (!analysis.OfClass(jobClass).StartsJobs)
        {
            return $"{Of(ClassFigures.MeanJobs)} jobs";
        }

        return $"response {Of(ClassFigures.ResponseTime)}, {Of(ClassFigures.Throughput)}";
    }

    private string DescribePair(int node, int jobClass)
    {
        string Of(Figure figure) => FigureText.Of(figure, analysis, node, jobClass);

        if (analysis.OfClass(jobClass)[node].Visits == 0)
        {
            return "not visited";
        }

        if (analysis[node].Station.Kind == StationKind.Delay)
        {
            return $"{Of(PairFigures.MeanJobs)} jobs, no wait";
        }

        return $"{Of(PairFigures.Utilization)} busy, wait {Of(PairFigures.WaitTime)}";
    }

    private string Describe(int node)
    {
        Station station = analysis[node].Station;
        if (!analysis[node].IsStable)
        {
            return $"overloaded: {FigureText.Share(analysis[node].ArrivalRate / station.Capacity)} of capacity";
        }

        if (station.Kind == StationKind.Delay)
        {
            return $"{FigureText.Of(NodeFigures.MeanJobs, analysis, node)} jobs, no wait";
        }

        string utilization = FigureText.Of(NodeFigures.Utilization, analysis, node);
        string hint = $"{utilization} busy, wait {FigureText.Of(NodeFigures.WaitTime, analysis, node)}";
        bool losesJobs = station.Room.Sheds || analysis[node].LossProbability > 0;
        return losesJobs ? $"{hint}, {FigureText.Of(LossFigures.OfNode, analysis, node)} lost" : hint;
    }

    private void AddFlows()
    {
        // A route for all classes is in the graph once for each.
        IReadOnlyList<BoundRoute> routes = network.Links.Routes;
        foreach (
            IGrouping<SourceSpan, int> written in Enumerable
                .Range(0, routes.Count)
                .GroupBy(index => routes[index].Syntax.Span)
        )
        {
            Add(written.Key, () => DescribeFlow(written));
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

    private string DescribeFlow(IEnumerable<int> routes)
    {
        double flow = 0;
        bool isExact = true;
        foreach (int route in routes)
        {
            Query leaving = ThroughputOf(network.Links.Routes[route].Route.From);
            flow += analysis.Network.Routing.Probabilities[route] * leaving.Answer(analysis, operands: []);
            isExact &= leaving.IsExact(analysis);
        }

        return FigureText.Marked(Unit.FormatRate(flow, FigureText.Digits), isExact);
    }

    private Query ThroughputOf(int row)
    {
        if (analysis.Network.Topology.Classes is not { } classes)
        {
            return Query.For(NodeFigures.Throughput, row);
        }

        Pair pair = classes.Pairs[row];
        return classes.AreNamed
            ? Query.For(PairFigures.Throughput, pair.Node, pair.Class)
            : Query.For(NodeFigures.Throughput, pair.Node);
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
