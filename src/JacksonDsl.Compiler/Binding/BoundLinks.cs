using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The sources and routes whose ends are known, and the gaps that errors leave among them.</summary>
internal sealed record BoundLinks(IReadOnlyList<BoundSource> Sources, IReadOnlyList<BoundRoute> Routes, Gaps Gaps);

internal readonly record struct BoundSource(SourceDeclaration Syntax, int Node, Term Rate, Term Scv);

internal readonly record struct BoundRoute(RouteDeclaration Syntax, Route Route, Term Probability);
