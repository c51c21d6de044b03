using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds what only a closed network has.</summary>
internal static class PopulationBinder
{
    /// <summary>The population and the reference node, which are 0 and -1 for an open network.</summary>
    public static (Term Population, int Reference) Bind(NetworkSyntax syntax, BindingContext context)
    {
        if (!syntax.IsClosed)
        {
            // Without a source, "nothing arrives" is the one error, and it suggests the word.
            context.MarkUsed(syntax.Population);
            if (syntax.Sources.Count > 0 && (syntax.Population?.Span ?? syntax.Reference?.Span) is { } span)
            {
                context.Diagnostics.Report(
                    Rule.NotClosed,
                    span,
                    "Only a closed network has a population or a reference node, and this one has a source. Remove this, or remove the sources and declare the network 'closed'."
                );
            }

            return (context.Terms.Zero, -1);
        }

        bool IsMissing(string word, bool isGiven) =>
            !isGiven
            && !syntax.IsTruncated
            && !syntax.WordsInErrors.Any(written => Diagnostics.Spelling.Nearest(written, [word]) is not null);
        if (IsMissing("population", syntax.Population is not null))
        {
            context.Diagnostics.Report(
                Rule.NotClosed,
                syntax.Header,
                $"The closed network '{syntax.Name}' does not say how many jobs it holds. Give it a population, as in 'population = 100'."
            );
        }

        if (
            IsMissing("reference", syntax.Reference is not null)
            && context.Symbols.Nodes.Find(node => node.Find(NodeKeys.Servers)?.IsWord("infinite") == true)
                is { } infinite
        )
        {
            context.Diagnostics.Report(
                Rule.NotClosed,
                syntax.Header,
                $"{ClosedRules.DescribeMissingReference(infinite.Name.Text)} In a file, that is 'reference = {infinite.Name}'."
            );
        }

        Term? population = syntax.Population is null
            ? null
            : context.In(Place.Network).Bind(syntax.Population, Dimension.Number, "The population");
        return (
            population ?? context.Terms.One,
            (syntax.Reference is { } name ? context.Symbols.ResolveNode(name, context.Diagnostics) : null) ?? 0
        );
    }
}
