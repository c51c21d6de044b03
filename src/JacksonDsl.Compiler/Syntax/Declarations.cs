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

/// <summary>A node. It is incomplete if a syntax error cut its keys short.</summary>
internal sealed record NodeDeclaration(Name Name, IReadOnlyList<KeySyntax> Keys, bool IsComplete, string? Documentation)
    : Declaration
{
    public override IEnumerable<Expression> Expressions => Keys.Select(key => key.Written);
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

    public override IEnumerable<Name> NodeNames => [Target];
}

/// <summary>A route. It has no probability when it is certain.</summary>
internal sealed record RouteDeclaration(SourceSpan Span, Name From, Name To, Expression? Probability) : Declaration
{
    public override IEnumerable<Expression> Expressions => Probability is null ? [] : [Probability];

    public override IEnumerable<Name> NodeNames => [From, To];
}

/// <summary>Certain routes in one statement: <c>A -&gt; B -&gt; C</c>.</summary>
internal sealed record RouteChainDeclaration(IReadOnlyList<RouteDeclaration> Routes) : Declaration
{
    public override IEnumerable<Name> NodeNames => Routes.Select(route => route.To).Prepend(Routes[0].From);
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
