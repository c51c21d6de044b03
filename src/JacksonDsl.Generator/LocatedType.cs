using JacksonDsl.Compiler;
using Microsoft.CodeAnalysis;

namespace JacksonDsl.Generator;

/// <summary>An attributed type, and beside it the locations for which its anchors stand.</summary>
internal sealed record LocatedType(AttributedType Type, EquatableArray<Location> Anchors);
