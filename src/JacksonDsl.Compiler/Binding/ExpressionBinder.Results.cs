using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The results that a query may name.</summary>
internal sealed partial class ExpressionBinder
{
    /// <summary>The one result that is not a number, which only the tool can show.</summary>
    public const string Bottleneck = "bottleneck";

    /// <summary>Binds a whole query.</summary>
    public Measure? BindMeasure(Expression expression) =>
        Bind(expression) is { } value ? ToMeasure(expression, value) : null;

    /// <summary>The measure's text is one line without comments, so it holds nothing but tokens.</summary>
    public Measure ToMeasure(Expression expression, BoundValue value)
    {
        string withoutComments = Regex.Replace(expression.Span.Text, "(#|//)[^\r\n]*", "");
        return new Measure(SourceSpan.OneLine(withoutComments), value.Term, value.Dimension.Power, context.Queries);
    }

    /// <summary>A flag of the whole network, which no declared name can hide.</summary>
    public Measure BindFlag(Expression expression, string name) =>
        ToMeasure(expression, AskForFigure(Subject.WholeNetwork, name, Dimension.Number));

    private BoundValue Ask(Query query, Dimension dimension, params Term[] operands) =>
        new(Terms.Indexed(Op.Result, context.IndexOf(query), operands), dimension);

    private BoundValue AskForFigure(int owner, string name, Dimension dimension) =>
        Ask(new Query(QueryKind.Figure, [new Subject(owner, name)]), dimension);

    /// <summary>The node that owns a result, or the whole network. A node called 'network' keeps its name.</summary>
    private int? BindOwner(Name owner)
    {
        if (owner.Is(Keywords.Network) && context.Symbols.FindNode(owner.Text) is null)
        {
            return Subject.WholeNetwork;
        }

        return context.Symbols.ResolveNode(owner, Diagnostics);
    }

    private BoundValue? BindResult(MemberExpression member, int owner)
    {
        if (owner == Subject.WholeNetwork)
        {
            return BindNetworkFigure(member.Member);
        }

        if (member.Owner.Is(Keywords.Network) && IsNetworkResult(member.Member))
        {
            Diagnostics.ReportAmbiguousOwner(member);
            return null;
        }

        return BindFigure(Figures.OfNode, owner, member.Member, $"The node {Prose.Quote(member.Owner.Text)}");
    }

    private BoundValue? BindNetworkFigure(Name name) =>
        BindFigure(Figures.OfNetwork, Subject.WholeNetwork, name, "The network");

    private BoundValue? BindFigure<T>(Figure<T>[] figures, int owner, Name name, string whose)
    {
        if (figures.Find(name.Text) is { } figure)
        {
            return AskForFigure(owner, figure.Name, new Dimension(figure.TimePower));
        }

        string[] names = [.. figures.Where(known => !known.IsFlag).Select(known => known.Name)];
        Diagnostics.ReportUnknownResult(whose, name, names);
        return null;
    }
}
