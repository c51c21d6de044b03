using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds sources and routes, and notes the gaps that errors leave among them.</summary>
internal sealed class LinkBinder(BindingContext context)
{
    private readonly ExpressionBinder _binder = context.In(Place.Network);

    public Gaps Gaps { get; } = new();

    public List<(SourceDeclaration Syntax, int Node, Term Rate, Term Scv)> Sources { get; } = [];

    public List<(RouteDeclaration Syntax, Route Route, Term Probability)> Routes { get; } = [];

    public void Bind(NetworkSyntax syntax)
    {
        Gaps.HasLostLinks = Gaps.HasLostRows = Gaps.HasLostSources = syntax.IsTruncated;
        Gaps.HasLostSources |= syntax.WordsInErrors.Contains("source");
        Gaps.HasLostLinks |= syntax.HasBrokenLinks;
        Gaps.Rows.UnionWith(syntax.BrokenRows.Select(context.Symbols.FindNode).OfType<int>());
        BindSources(syntax.Sources);
        BindRoutes(syntax.Routes);
    }

    private void BindSources(List<SourceDeclaration> sources)
    {
        HashSet<int> fed = [];
        foreach (SourceDeclaration source in sources)
        {
            Term? rate = _binder.Bind(
                source.Rate,
                Dimension.Rate,
                "An arrival rate",
                "For a time between arrivals, write its reciprocal, as in 1/20ms."
            );
            Term? scv = source.Scv is null ? null : _binder.Bind(source.Scv, Dimension.Number, "'scv'");
            if (context.Symbols.ResolveNode(source.Target, context.Diagnostics) is not { } node)
            {
                Gaps.HasLostSources = Gaps.HasLostLinks = true;
            }
            else if (!fed.Add(node))
            {
                context.Diagnostics.Report(
                    Rule.Duplicate,
                    source.Span,
                    $"'{source.Target}' has a source already. Add the two rates together in one."
                );
            }
            else
            {
                Sources.Add((source, node, rate ?? context.Terms.One, scv ?? context.Terms.One));
            }
        }
    }

    private void BindRoutes(List<RouteDeclaration> routes)
    {
        HashSet<(int, int)> declared = [];
        Routes.Capacity = routes.Count;
        HashSet<int> rowsWithRest = [];
        Name previousTarget = default;
        foreach (RouteDeclaration route in routes)
        {
            bool isRest = route.Probability?.IsWord("rest") == true;
            Term? probability =
                isRest ? context.Terms.Zero
                : route.Probability is null ? context.Terms.One
                : _binder.Bind(route.Probability, Dimension.Number, "A probability");

            // In a chain one name ends a route and starts the next, and must be reported once.
            int? start =
                route.From.Span == previousTarget.Span ? context.Symbols.FindNode(route.From.Text)
                : Routes.Count > 0 && Routes[Routes.Count - 1] is var last && last.Syntax.From.Text == route.From.Text
                    ? last.Route.From
                : context.Symbols.ResolveNode(route.From, context.Diagnostics);
            int? end = route.To.Is("exit") ? Route.Exit : context.Symbols.ResolveNode(route.To, context.Diagnostics);
            previousTarget = route.To;
            Gaps.HasLostLinks |= start is null || end is null;
            if (start is not { } from)
            {
                Gaps.HasLostRows = Gaps.HasLostSources = true;
                continue;
            }

            string? duplicate =
                end is null ? null
                : !declared.Add((from, end.Value))
                    ? $"The route from '{route.From}' to '{route.To}' is declared twice. Add the two probabilities together in one."
                : isRest && !rowsWithRest.Add(from)
                    ? $"'{route.From}' has two routes that take the rest. Give one of them a probability."
                : null;
            if (duplicate is not null)
            {
                Gaps.HasLostLinks |= isRest;
                context.Diagnostics.Report(Rule.Duplicate, route.Span, duplicate);
            }
            else if (end is { } to)
            {
                Routes.Add((route, new Route(from, to, isRest), probability ?? context.Terms.Zero));
            }

            if (end is null || duplicate is not null || probability is null)
            {
                Gaps.Rows.Add(from);
            }
        }
    }
}
