using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The sources and routes whose ends are known, and the gaps that errors leave among them.</summary>
internal sealed record BoundLinks(IReadOnlyList<BoundSource> Sources, IReadOnlyList<BoundRoute> Routes, Gaps Gaps)
{
    /// <summary>The sources of signals, each at a node.</summary>
    public IReadOnlyList<BoundSource> Signals { get; init; } = [];
}

internal readonly record struct BoundSource(
    SourceDeclaration Syntax,
    int Node,
    Term Rate,
    Term Scv,
    int Class = Pair.NoClass
)
{
    public Balancer? Balancer { get; init; }
}

internal readonly record struct BoundRoute(RouteDeclaration Syntax, Route Route, Term Probability)
{
    public int FromClass { get; init; } = Pair.NoClass;

    public Balancer? Balancer { get; init; }

    public int ToClass { get; init; } = Pair.NoClass;

    /// <summary>The route as it is declared, between nodes.</summary>
    public OutlinedRoute Outline =>
        new(new Pair(Route.From, FromClass), new Pair(Route.To, ToClass), Route.IsRest)
        {
            Balancer = Balancer,
            IsSignal = Syntax.IsSignal,
        };
}
