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
        ToMeasure(
            expression,
            Ask(new Query(QueryKind.Figure, [new Subject(Subject.WholeNetwork, name)]), Dimension.Number)
        );

    private BoundValue Ask(Query query, Dimension dimension, params Term[] operands) =>
        new(Terms.Indexed(Op.Result, context.IndexOf(query), operands), dimension);

    /// <summary>
    /// Whose result it is, as a subject without a name. A node or class called 'network' keeps its name.
    /// </summary>
    private Subject? BindOwner(MemberExpression member)
    {
        Symbols symbols = context.Symbols;
        var whole = new Subject(Subject.WholeNetwork, "");
        if (member.Class is null && symbols.FindClass(member.Owner.Text) is { } owner)
        {
            return whole with { Class = owner.Index };
        }

        if (member.Class is null && member.Owner.Is(Keywords.Network) && symbols.FindNode(member.Owner.Text) is null)
        {
            return whole;
        }

        int? atNode = symbols.ResolveOwner(member.Owner, Diagnostics);
        int? jobClass = member.Class is null
            ? Subject.AllClasses
            : symbols.ResolveClass(member.Class.Name, Diagnostics);
        return atNode is null || jobClass is null ? null : whole with { Node = atNode.Value, Class = jobClass.Value };
    }

    private BoundValue? BindResult(MemberExpression member, Subject owner)
    {
        if (owner.IsOfNetwork)
        {
            return BindNetworkFigure(member.Member);
        }

        if (member.Class is null && member.Owner.Is(Keywords.Network) && IsNetworkResult(member.Member))
        {
            Diagnostics.ReportAmbiguousOwner(member);
            return null;
        }

        if (owner.HasNode)
        {
            return BindFigure(
                owner,
                member.Member,
                $"The node {Prose.Quote(ClassMention.Title(member.Owner, member.Class))}"
            );
        }

        bool needsStart =
            Figures.OwnedBy(owner).Find(member.Member.Text) is { } figure && ClassFigures.NeedsStart(figure);
        if (needsStart && !CheckStartsJobs(member, owner))
        {
            return null;
        }

        return BindFigure(owner, member.Member, $"The class {Prose.Quote(member.Owner.Text)}");
    }

    private bool CheckStartsJobs(MemberExpression member, Subject owner)
    {
        bool startsJobs = context.Symbols.MayStartJobs(owner.Class);
        if (!startsJobs)
        {
            Diagnostics.ReportClassHasNoStart(member);
        }

        return startsJobs;
    }

    private BoundValue? BindNetworkFigure(Name name) =>
        BindFigure(new Subject(Subject.WholeNetwork, ""), name, "The network");

    private BoundValue? BindFigure(Subject owner, Name name, string whose)
    {
        Figure[] figures = Figures.OwnedBy(owner);
        if (figures.Find(name.Text) is { } figure)
        {
            return Ask(Query.For(figure, owner.Node, owner.Class), new Dimension(figure.TimePower));
        }

        string[] names = [.. figures.Where(known => !known.IsFlag).Select(known => known.Name)];
        Diagnostics.ReportUnknownResult(whose, name, names);
        return null;
    }
}
