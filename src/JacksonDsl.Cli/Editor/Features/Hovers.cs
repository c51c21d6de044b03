using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>Says what the word under the pointer is, and what it comes to.</summary>
internal sealed class Hovers(Findings findings)
{
    /// <summary>A hover scrolls after a few lines, so what is most often wanted comes first.</summary>
    private static readonly Figure[] LeadingFigures =
    [
        NodeFigures.Utilization,
        NodeFigures.WaitTime,
        NodeFigures.ResponseTime,
    ];

    private BoundNetwork Network => findings.Compilation.Bound;

    private TimeUnit Unit => Network.Definition.Topology.Unit;

    public static Hover? At(Findings findings, PositionParams request, bool asMarkdown)
    {
        SyntaxTree tree = findings.Compilation.Tree!;
        var place = Place.At(tree, request.Position.In(tree.Source));
        if (place is not { Word.Length: > 0 } || new Hovers(findings).Describe(place) is not { } card)
        {
            return null;
        }

        return new Hover(asMarkdown ? card.ToMarkdown() : card.ToPlainText(), TextRange.Of(place.Word));
    }

    private HoverCard? Describe(Place place) =>
        findings.Compilation.FindSymbolAt(place.Word.Start) switch
        {
            NodeSymbol node => DescribeNode(node),
            ClassSymbol jobClass => DescribeClass(jobClass, place),
            ValueSymbol { Declaration.IsParameter: true } parameter => DescribeParameter(parameter),
            ValueSymbol definition => DescribeLet(definition),
            _ when place.Starts == StatementKind.Header => DescribeNetwork(),
            _ when place.KindAhead() == TokenKind.Dot && Keywords.Network.Matches(place.Word.Text) => DescribeNetwork(),
            _ => DescribeWord(place),
        };

    private HoverCard DescribeNetwork()
    {
        var card = new HoverCard($"network {Network.Syntax.Name}", Network.Syntax.Documentation, findings.Absence);
        if (findings.Analysis is not { } analysis)
        {
            return card;
        }

        return card with
        {
            Paragraphs = [Network.Syntax.Documentation, AnalysisText.Headroom(analysis)],
            Facts = FactsOf(Figures.Of(analysis.Network.Features), analysis, Subject.WholeNetwork),
        };
    }

    private HoverCard DescribeNode(NodeSymbol node)
    {
        var card = new HoverCard($"node {node.Name}", node.Declaration.Documentation, findings.Absence);
        if (findings.Analysis is not { } analysis)
        {
            return card;
        }

        string? remark = analysis[node.Index].IsStable ? null : "It is overloaded: its queue grows without bound.";
        return card with
        {
            Paragraphs = [node.Declaration.Documentation, remark],
            Facts = FactsOf(LeadingFigures.Union(Figures.OfNodeIn(analysis.Network.Features)), analysis, node.Index),
        };
    }

    /// <summary>In the brackets after a node, it is the class at that node.</summary>
    private HoverCard DescribeClass(ClassSymbol jobClass, Place place)
    {
        NodeSymbol? node = place.IsAtClass ? Network.Symbols.FindNode(place.TextBack(2).Normalize()) : null;
        string title = node is null ? $"class {jobClass.Name}" : $"node {node.Name}[{jobClass.Name}]";
        var card = new HoverCard(title, jobClass.Declaration.Documentation, findings.Absence);
        if (findings.Analysis is not { } analysis)
        {
            return card;
        }

        var subject = new Subject(node?.Index ?? Subject.WholeNetwork, "") { Class = jobClass.Index };
        Figure[] figures = subject.HasNode
            ? Figures.OfPairIn(analysis.Network.Features)
            : Figures.OfClassIn(analysis.Network.Features);
        return card with { Facts = FactsOf(figures, analysis, subject.Node, subject.Class) };
    }

    private static Fact[] FactsOf(
        IEnumerable<Figure> figures,
        NetworkAnalysis analysis,
        int node,
        int jobClass = Subject.AllClasses
    )
    {
        bool IsNumber(Figure figure) =>
            !figure.IsFlag && Query.For(figure, node, jobClass).FindRefusal(analysis) is null;

        IEnumerable<Figure> numbers = figures.Where(IsNumber);
        return [.. numbers.Select(figure => new Fact(figure.Name, FigureText.Of(figure, analysis, node, jobClass)))];
    }

    private HoverCard DescribeParameter(ValueSymbol symbol)
    {
        string title = $"param {symbol.Name}";
        if (symbol.Value is null)
        {
            return new HoverCard(title, symbol.Declaration.Documentation);
        }

        ParameterDefinition parameter = Network.Definition.Parameters[symbol.ParameterIndex];
        string value = parameter.Format(parameter.Default);
        if (symbol.Declaration.Value is NumberExpression { IsPercent: true })
        {
            value = Numbers.Precise(100 * parameter.Default) + "%";
        }

        string passed = $"Passed as '{parameter.CodeName}', {DescribeUnit(parameter, symbol)}.";
        return new HoverCard($"{title} = {value}", symbol.Declaration.Documentation, passed);
    }

    private static string DescribeUnit(ParameterDefinition parameter, ValueSymbol symbol)
    {
        if (parameter.Unit is { } unit)
        {
            return parameter.IsRate ? $"per {unit.Name}" : $"in {unit.Name}s";
        }

        if (symbol.Declaration.Value is NumberExpression { IsPercent: true })
        {
            return $"a fraction: {parameter.Format(parameter.Default)}";
        }

        return parameter.IsWhole ? "a whole number" : "a plain number";
    }

    private HoverCard DescribeLet(ValueSymbol symbol)
    {
        string title = $"let {symbol.Name}";
        if (symbol.Value is { Term.UsesJobs: false } value && Evaluate(symbol.Name, value) is { } text)
        {
            title += $" = {text}";
        }

        return new HoverCard(title, symbol.Declaration.Documentation);
    }

    /// <summary>Null if it needs results that there are none of, or a distribution, which may be slow.</summary>
    private string? Evaluate(Name name, BoundValue value)
    {
        var measure = new Measure(name.Text, value.Term, value.Dimension.Power, Network.Definition.Queries);
        if (!value.Term.UsesResults)
        {
            return Format(measure, value.Term.In(measure.Tape.Evaluate(findings.Arguments)));
        }

        if (findings.Analysis is not { } analysis || measure.Asked.Any(query => query.Figure is null))
        {
            return null;
        }

        double? number = measure.TryEvaluate(findings.Arguments, analysis).OrNull;
        return number is null ? null : FigureText.Marked(Format(measure, number.Value), measure.IsExact(analysis));
    }

    /// <summary>A measure writes the unit only of a time or a rate.</summary>
    private string Format(Measure measure, double value)
    {
        string text = measure.Format(value, Unit);
        if (measure.TimePower is 0 or 1 or -1 || !double.IsFinite(value))
        {
            return text;
        }

        return $"{text} {Unit.Symbol}^{Numbers.Short(measure.TimePower)}";
    }

    /// <summary>A word of the language means what completion would offer it as, in that place.</summary>
    private HoverCard? DescribeWord(Place place)
    {
        string word = place.Word.Text;
        IEnumerable<Suggestion> meanings = new Vocabulary(Network, place).FindAll();
        if (meanings.FirstOrDefault(meaning => Name.Comparer.Equals(meaning.Word, word)) is { } known)
        {
            return new HoverCard(known.Word + ValueOf(known), known.Documentation);
        }

        if (TimeUnit.Find(word) is { } unit && meanings.Any(meaning => meaning.Kind == CompletionKind.Unit))
        {
            return new HoverCard(unit.Symbol, Vocabulary.Describe(unit));
        }

        return null;
    }

    private string ValueOf(Suggestion meaning)
    {
        if (meaning.Query is not { Figure: { } figure } query || findings.Analysis is not { } analysis)
        {
            return "";
        }

        return query.FindRefusal(analysis) is null
            ? $" = {FigureText.Of(figure, analysis, query.Subject.Node, query.Subject.Class)}"
            : "";
    }
}
