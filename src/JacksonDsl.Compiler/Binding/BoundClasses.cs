using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The part of a bound network that has a class topology.</summary>
/// <param name="Topology">The network, with its classes.</param>
/// <param name="Definition">The terms by pair and by chain.</param>
/// <param name="Links">The sources and routes of the graph, so a plain route is there once for each class.</param>
/// <param name="Lines">The <c>node N[C]</c> lines.</param>
/// <param name="Problems">What the declarations alone show to be wrong or unused.</param>
internal sealed record BoundClasses(
    Topology Topology,
    ClassDefinition Definition,
    BoundLinks Links,
    IReadOnlyDictionary<Pair, NodeDeclaration> Lines,
    IReadOnlyList<Problem> Problems
)
{
    /// <summary>Where each of the routes was declared, also those that no job takes.</summary>
    public required IReadOnlyList<SourceSpan> DeclaredRoutes { get; init; }
}
