using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Emit;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Generator;

/// <summary>A <c>[JacksonNetwork]</c> type as plain values: no symbol, syntax node or position.</summary>
/// <param name="Target">Where the members go.</param>
/// <param name="Declaration">The type's own attributes.</param>
/// <param name="Nodes">The members of its <c>Node</c> enum.</param>
/// <param name="Classes">The members of its <c>Class</c> enum, if the network uses that.</param>
/// <param name="Errors">What is wrong with the type itself.</param>
/// <param name="HasNodeEnum">Whether it has that enum.</param>
/// <param name="CanHoldMembers">Whether a second part of the type would compile.</param>
internal sealed record AttributedType(
    ClassTarget Target,
    AttributeTarget Declaration,
    EquatableArray<AttributeTarget> Nodes,
    EquatableArray<AttributeTarget> Classes,
    EquatableArray<TypeError> Errors,
    bool HasNodeEnum,
    bool CanHoldMembers
);

/// <summary>Something that is wrong with an attributed type itself, and not with its network.</summary>
internal sealed record TypeError(Rule Rule, int Anchor, string Message);
