using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The results that a query may name.</summary>
internal sealed partial class ExpressionBinder
{
    /// <summary>Binds a whole query.</summary>
    public Measure? BindMeasure(Expression expression) =>
        Bind(expression) is { } value ? ToMeasure(expression, value) : null;

    /// <summary>The measure's text is one line without comments, so it holds nothing but tokens.</summary>
    public Measure ToMeasure(Expression expression, BoundValue value) =>
        new(
            Text.SourceSpan.OneLine(Regex.Replace(expression.Span.Text, "(#|//)[^\r\n]*", "")),
            value.Term,
            value.Dimension.Power,
            context.Queries
        );

    /// <summary>A flag of the whole network, which no declared name can hide.</summary>
    public Measure BindFlag(Expression expression, string name) =>
        ToMeasure(expression, Ask(new Query(QueryKind.Figure, [new(Subject.WholeNetwork, name)]), Dimension.Number));

    private BoundValue Ask(Query query, Dimension dimension, params Term[] operands) =>
        new(Terms.Indexed(Op.Result, context.IndexOf(query), operands), dimension);

    private BoundValue? BindFigure<T>(Figure<T>[] figures, int owner, Name name, string whose)
    {
        if (figures.Find(name.Text) is { } figure)
        {
            return Ask(new Query(QueryKind.Figure, [new(owner, figure.Name)]), new Dimension(figure.TimePower));
        }

        string[] names = [.. figures.Where(known => !known.IsFlag).Select(known => known.Name)];
        string advice =
            name.Is("jobs")
                ? "The number of jobs varies: use 'meanJobs', or a node's 'jobs' inside 'quantile' or 'probability'."
            : name.Is("bottleneck")
                ? "The bottleneck is a node, not a number: compare a node's 'utilization', or the 'headroom'."
            : Spelling.Suggest(name.Text, names, $"Its results are {string.Join(", ", names)}.");
        return Error(Rule.UnknownName, name.Span, $"{whose} has no result '{name}'. {advice}");
    }

    /// <summary>The node that owns a result, or the whole network. A node that is called 'network' keeps its name.</summary>
    private int? BindOwner(Name owner) =>
        owner.Is("network") && context.Symbols.FindNode(owner.Text) is null
            ? Subject.WholeNetwork
            : context.Symbols.ResolveNode(owner, context.Diagnostics);

    private BoundValue? BindResult(MemberExpression member, int owner) =>
        owner == Subject.WholeNetwork ? BindFigure(Figures.OfNetwork, owner, member.Member, "The network")
        : member.Owner.Is("network") && Figures.OfNetwork.Find(member.Member.Text) is not null
            ? Error(
                Rule.UnknownName,
                member.Span,
                $"'{member.Span.Excerpt}' could mean the node '{member.Owner}' or the whole network. Rename the node, or write '{member.Member}' alone for the network."
            )
        : BindFigure(Figures.OfNode, owner, member.Member, $"The node {Prose.Quote(member.Owner.Text)}");
}
