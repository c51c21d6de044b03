using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>What one statement or attribute says.</summary>
internal abstract record Declaration
{
    /// <summary>The expressions directly inside it, as written.</summary>
    public virtual IEnumerable<Expression> Expressions => [];

    /// <summary>The names that it uses for nodes, outside its expressions.</summary>
    public virtual IEnumerable<Name> NodeNames => [];

    /// <summary>The names that it uses for classes, outside its expressions.</summary>
    public virtual IEnumerable<Name?> ClassNames => [];
}

/// <summary>The <c>network</c> statement. It has no name if an error came first.</summary>
internal sealed record HeaderDeclaration(SourceSpan Span, string? Documentation) : Declaration
{
    public string? Name { get; init; }

    public string? Namespace { get; init; }

    public bool IsClosed { get; init; }

    public bool IsInternal { get; init; }
}

internal sealed record UnitDeclaration(TimeUnit Unit) : Declaration;

internal sealed record PopulationDeclaration(Expression Value) : Declaration
{
    public override IEnumerable<Expression> Expressions => [Value];
}

internal sealed record ArrivalsDeclaration(Expression Value) : Declaration
{
    public override IEnumerable<Expression> Expressions => [Value];
}

internal sealed record ReferenceDeclaration(Name Node) : Declaration
{
    public override IEnumerable<Name> NodeNames => [Node];
}

/// <summary>A <c>param</c> or a <c>let</c>, which share one set of names.</summary>
internal sealed record ValueDeclaration(Name Name, Expression Written, bool IsParameter, string? Documentation)
    : Declaration
{
    /// <summary>The value, without any brackets around it.</summary>
    public Expression Value => Written.Unwrapped;

    public bool IsWhole { get; init; }

    public RangeSyntax? Choices { get; init; }

    public override IEnumerable<Expression> Expressions =>
        Choices is null ? [Written] : [Written, Choices.Low, Choices.High];
}

/// <summary>A range such as <c>1..64</c>.</summary>
internal sealed record RangeSyntax(Expression Low, Expression High);

/// <summary>A name with keys. It is incomplete if a syntax error cut them short.</summary>
internal abstract record KeyedDeclaration(
    Name Name,
    IReadOnlyList<KeySyntax> Keys,
    bool IsComplete,
    string? Documentation
) : Declaration
{
    public override IEnumerable<Expression> Expressions => Keys.Select(key => key.Written);
}

/// <summary>A node, or with a class what the node does for that class.</summary>
internal sealed record NodeDeclaration(Name Name, IReadOnlyList<KeySyntax> Keys, bool IsComplete, string? Documentation)
    : KeyedDeclaration(Name, Keys, IsComplete, Documentation)
{
    public ClassMention? Class { get; init; }

    public string Title => ClassMention.Title(Name, Class);

    public override IEnumerable<Name> NodeNames => Class is null ? [] : [Name];

    public override IEnumerable<Name?> ClassNames => [Class?.Name];
}

internal sealed record ClassDeclaration(
    Name Name,
    IReadOnlyList<KeySyntax> Keys,
    bool IsComplete,
    string? Documentation
) : KeyedDeclaration(Name, Keys, IsComplete, Documentation);

/// <summary>
/// A class in brackets after a node. It is an object, so that the many routes without one stay small.
/// </summary>
internal sealed record ClassMention(Name Name)
{
    public static string Title(Name node, ClassMention? mention) =>
        mention is null ? node.Text : $"{node}[{mention.Name}]";
}

/// <summary>One <c>key = value</c> of a node.</summary>
internal readonly record struct KeySyntax(Name Name, Expression Written)
{
    /// <summary>The value, without any brackets around it.</summary>
    public Expression Value => Written.Unwrapped;
}

internal sealed record SourceDeclaration(SourceSpan Span, Name Target, Expression Rate, Expression? Scv) : Declaration
{
    public override IEnumerable<Expression> Expressions => Scv is null ? [Rate] : [Rate, Scv];

    public ClassMention? Class { get; init; }

    public BalancerSyntax? Balancer { get; init; }

    public bool IsSignal { get; init; }

    public override IEnumerable<Name> NodeNames => [Target];

    public override IEnumerable<Name?> ClassNames => [Class?.Name];
}

/// <summary>A route. It has no probability when it is certain.</summary>
internal sealed record RouteDeclaration(SourceSpan Span, Name From, Name To, Expression? Probability) : Declaration
{
    public override IEnumerable<Expression> Expressions => Probability is null ? [] : [Probability];

    /// <summary>
    /// The class whose route it is; null if it is for all. In a chain, it may be named at an earlier stop.
    /// </summary>
    public ClassMention? FromClass { get; init; }

    /// <summary>The class that a job turns into; null if it keeps its own.</summary>
    public ClassMention? ToClass { get; init; }

    public BalancerSyntax? Balancer { get; init; }

    public bool IsSignal { get; init; }

    public override IEnumerable<Name> NodeNames => [From, To];

    public override IEnumerable<Name?> ClassNames => [FromClass?.Name, ToClass?.Name];
}

/// <summary>Certain routes in one statement: <c>A -&gt; B -&gt; C</c>.</summary>
internal sealed record RouteChainDeclaration(IReadOnlyList<RouteDeclaration> Routes) : Declaration
{
    public override IEnumerable<Name> NodeNames => Routes.Select(route => route.To).Prepend(Routes[0].From);

    public override IEnumerable<Name?> ClassNames => Routes.SelectMany(route => route.ClassNames);
}

/// <summary>
/// A route or a source to a balancer, as one link for each of its ways. They share their expressions.
/// </summary>
internal sealed record BalancedDeclaration(IReadOnlyList<Declaration> Ways) : Declaration
{
    public override IEnumerable<Expression> Expressions => Ways[0].Expressions;

    public override IEnumerable<Name> NodeNames => Ways.SelectMany(way => way.NodeNames);

    public override IEnumerable<Name?> ClassNames => Ways.SelectMany(way => way.ClassNames);

    public static BalancedDeclaration Of(RouteDeclaration route, BalancerSyntax balancer) =>
        new([
            .. balancer.Ways.Select(way =>
                route with
                {
                    To = way.Node,
                    ToClass = way.Class ?? route.ToClass,
                    Balancer = balancer,
                }
            ),
        ]);

    public static BalancedDeclaration Of(SourceDeclaration source, BalancerSyntax balancer) =>
        new([
            .. balancer.Ways.Select(way =>
                source with
                {
                    Target = way.Node,
                    Class = way.Class ?? source.Class,
                    Balancer = balancer,
                }
            ),
        ]);
}

internal sealed record RequirementDeclaration(Expression Condition) : Declaration
{
    /// <summary>Whether it is <c>require stable</c>, which no declared name can hide.</summary>
    public bool IsStability => Condition.IsWord(Keywords.Stable);

    public override IEnumerable<Expression> Expressions => [Condition];
}

internal sealed record ObjectiveDeclaration(SourceSpan Span, bool IsMaximum, Expression Value) : Declaration
{
    public override IEnumerable<Expression> Expressions => [Value];
}
