using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Something that a network declares by name.</summary>
internal abstract class Symbol(ReferenceIndex references)
{
    /// <summary>The name in its declaration.</summary>
    public abstract Name Name { get; }

    /// <summary>Every use of the name, in source order, also inside statements that have errors.</summary>
    public IReadOnlyList<Name> References => references.To(this);

    /// <summary>The declared name and its uses, in source order.</summary>
    public IEnumerable<Name> Occurrences => References.Append(Name).OrderBy(name => name.Span.Start);
}
