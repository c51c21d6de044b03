using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds what only a closed network has.</summary>
internal sealed class PopulationBinder(NetworkSyntax syntax, BindingContext context)
{
    private const int FirstNode = 0;

    private static readonly Expectation Population = new(Dimension.Number, "The population");

    /// <summary>The population and the reference node. An open network has 0 and none.</summary>
    public (Term Population, int Reference) Bind()
    {
        if (!syntax.IsClosed)
        {
            CheckOpen();
            return (context.Terms.Zero, Topology.NoReference);
        }

        CheckClosed();
        return (BindPopulation() ?? context.Terms.One, BindReference() ?? FirstNode);
    }

    private void CheckOpen()
    {
        if (syntax.Population is not null)
        {
            context.MarkUsed(syntax.Population);
        }

        // Without a source, "nothing arrives" is the one error, and it suggests the word 'closed'.
        SourceSpan? misplaced = syntax.Population?.Span ?? syntax.Reference?.Span;
        if (misplaced is not null && (syntax.Sources.Count > 0 || syntax.Arrivals is not null))
        {
            context.Diagnostics.ReportOnlyForClosed(misplaced.Value);
        }
    }

    private void CheckClosed()
    {
        if (syntax.Population is null && !MayBeLost(Keywords.Population))
        {
            context.Diagnostics.ReportMissingPopulation(syntax);
        }

        if (syntax.Reference is null && !MayBeLost(Keywords.Reference) && FindInfiniteNode() is { } infinite)
        {
            context.Diagnostics.ReportMissingReference(syntax.Header, infinite.Name);
        }
    }

    private NodeSymbol? FindInfiniteNode() =>
        context.Symbols.Nodes.FirstOrDefault(node => node.Declaration.HasInfiniteServers());

    /// <summary>Whether a statement with an error may have been this one, even misspelt.</summary>
    private bool MayBeLost(Keyword keyword) =>
        syntax.IsTruncated || syntax.Damage.UsedWords.Any(word => Spelling.Nearest(word, [keyword.Name]) is not null);

    private Term? BindPopulation() =>
        syntax.Population is { } value ? context.For(ExpressionRole.Fixed).Bind(value, Population) : null;

    private int? BindReference() =>
        syntax.Reference is { } name ? context.Symbols.ResolveNode(name, context.Diagnostics) : null;
}
