using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>The declarations of one network, from a file or from attributes.</summary>
internal sealed class NetworkSyntax(string name, SourceSpan header)
{
    public string Name { get; set; } = name;

    /// <summary>Where a diagnostic about the whole network points.</summary>
    public SourceSpan Header { get; set; } = header;

    public string? Namespace { get; set; }

    public string? Documentation { get; set; }

    public bool IsInternal { get; set; }

    public bool IsClosed { get; set; }

    public TimeUnit? Unit { get; set; }

    public Expression? Population { get; set; }

    public Name? Reference { get; set; }

    public List<ValueDeclaration> Values { get; } = [];

    public List<NodeDeclaration> Nodes { get; } = [];

    public List<SourceDeclaration> Sources { get; } = [];

    public List<RouteDeclaration> Routes { get; } = [];

    public List<Expression> Requirements { get; } = [];

    public List<ObjectiveDeclaration> Objectives { get; } = [];

    /// <summary>
    /// Every word of the statements that had errors. Any of them may be a declaration, a use or an end of a route, so their
    /// absence elsewhere is no second mistake.
    /// </summary>
    public HashSet<string> WordsInErrors { get; } = new(Syntax.Name.Comparer);

    /// <summary>The words of statements that were not recognized at all, and so may have been meant to declare them.</summary>
    public HashSet<string> PossiblyDeclared { get; } = new(Syntax.Name.Comparer);

    /// <summary>The words of each statement with an error that was, or may have been, a route or a source.</summary>
    public List<string> BrokenRows { get; } = [];

    public bool HasBrokenLinks => BrokenRows.Count > 0;

    /// <summary>Reading stopped early, so nothing can be said about what is missing.</summary>
    public bool IsTruncated { get; set; }
}
