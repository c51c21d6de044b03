using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Makes one model of a network's declarations. It always yields one, however many errors they have.</summary>
internal static class Binder
{
    public static BoundNetwork Bind(NetworkSyntax syntax, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var symbols = new Symbols(syntax, diagnostics);
        var context = new BindingContext(symbols, new TermPool(), new UnitChecker(syntax.Unit), diagnostics);
        ParameterDefinition[] parameters = new ValueBinder(context).Bind(
            symbols.Nodes.Select(node => node.Find(NodeKeys.Servers)).Append(syntax.Population).OfType<Expression>()
        );

        cancellation.ThrowIfCancellationRequested();
        StationDefinition[] stations = [.. symbols.Nodes.Select(new NodeBinder(context).Bind)];

        cancellation.ThrowIfCancellationRequested();
        var links = new LinkBinder(context);
        links.Bind(syntax);
        (Term population, int reference) = PopulationBinder.Bind(syntax, context);
        var topology = new Topology(
            syntax.Name,
            context.Units.Unit,
            [.. symbols.Nodes.Select(node => node.Name.Text)],
            [.. links.Sources.Select(source => source.Node)],
            [.. links.Routes.Select(route => route.Route)]
        )
        {
            Reference = reference,
        };

        cancellation.ThrowIfCancellationRequested();
        var goals = new GoalBinder(context);
        goals.Bind(syntax);
        Term[] probabilities = [.. links.Routes.Select(route => route.Probability)];
        var definition = new NetworkDefinition
        {
            Topology = topology,
            Population = population,
            Queries = context.Queries,
            Requirements = [.. goals.Requirements.Select(goal => goal.Requirement)],
            Objective = goals.Objective?.Objective,
            Parameters = parameters,
            Stations = stations,
            SourceRates = [.. links.Sources.Select(source => source.Rate)],
            SourceScvs = [.. links.Sources.Select(source => source.Scv)],
            Probabilities = probabilities,
            Leftovers =
            [
                .. Enumerable
                    .Range(0, topology.NodeCount)
                    .Select(node =>
                        Leftover.Of(topology.Rows[node].ToArray().Select(route => probabilities[route]), context.Terms)
                    ),
            ],
        };

        context.Units.ReportAmbiguousNumbers(diagnostics);
        ReportUnusedParameters(syntax, context);
        return new BoundNetwork(syntax, context, links, goals, definition);
    }

    private static void ReportUnusedParameters(NetworkSyntax syntax, BindingContext context)
    {
        foreach (NodeDeclaration duplicate in syntax.Nodes.Count > context.Symbols.Nodes.Count ? syntax.Nodes : [])
        {
            duplicate.Keys.ToList().ForEach(key => context.MarkUsed(key.Value));
        }

        syntax.Values.ForEach(value => context.MarkUsed(value.Value));
        foreach (ValueSymbol symbol in context.Symbols.Values)
        {
            if (
                symbol is { Declaration.IsParameter: true, IsUsed: false, Value: not null }
                && !syntax.IsTruncated
                && !syntax.WordsInErrors.Contains(symbol.Name.Text)
            )
            {
                context.Diagnostics.Report(
                    Rule.UnusedParameter,
                    symbol.Name.Span,
                    $"The parameter '{symbol.Name}' is never used, so passing it changes nothing. Use it or remove it."
                );
            }
        }
    }
}
