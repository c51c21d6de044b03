using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A <c>param</c> or a <c>let</c>, which share one set of names.</summary>
internal sealed record ValueDeclaration(Name Name, Expression Value, bool IsParameter, string? Documentation)
{
    public bool IsWhole { get; init; }

    public (Expression Low, Expression High)? Choices { get; init; }
}

/// <summary>A node. It is incomplete if a syntax error cut its keys short.</summary>
internal sealed record NodeDeclaration(
    Name Name,
    IReadOnlyList<(Name Key, Expression Value)> Keys,
    bool IsComplete,
    string? Documentation
);

internal sealed record SourceDeclaration(SourceSpan Span, Name Target, Expression Rate, Expression? Scv);

/// <summary>A route. It has no probability when it is certain.</summary>
internal sealed record RouteDeclaration(SourceSpan Span, Name From, Name To, Expression? Probability);

internal sealed record ObjectiveDeclaration(SourceSpan Span, bool IsMaximum, Expression Value);
