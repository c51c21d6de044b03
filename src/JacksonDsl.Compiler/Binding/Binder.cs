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
        ParameterDefinition[] parameters = new ValueBinder(context).Bind(CountsIn(syntax, symbols));

        cancellation.ThrowIfCancellationRequested();
        int errorsBeforeNodes = diagnostics.ErrorCount;
        StationDefinition[] stations = [.. symbols.Nodes.Select(new NodeBinder(context).Bind)];
        bool areNodesSound = diagnostics.ErrorCount == errorsBeforeNodes;

        cancellation.ThrowIfCancellationRequested();
        BoundLinks links = new LinkBinder(context).Bind(syntax);
        BoundClasses? classes = null;
        Term population = context.Terms.Zero;
        Topology topology;
        if (ClassBinder.IsNeededBy(syntax, stations))
        {
            classes = new ClassBinder(syntax, context, stations, links).Bind(areNodesSound);
            links = classes.Links;
            topology = classes.Topology;
        }
        else
        {
            (population, int reference) = new PopulationBinder(syntax, context).Bind();
            topology = TopologyOf(syntax.Name, context, links, reference);
        }

        cancellation.ThrowIfCancellationRequested();
        BoundGoals goals = new GoalBinder(context).Bind(syntax);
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
            Classes = classes?.Definition,
            SourceRates = [.. links.Sources.Select(source => source.Rate)],
            SourceScvs = [.. links.Sources.Select(source => source.Scv)],
            Probabilities = probabilities,
            Leftovers = LeftoversOf(topology.Graph, probabilities, context.Terms),
        };

        context.Units.ReportAmbiguousNumbers(diagnostics);
        ReportUnusedParameters(syntax, context);
        var spans = new PartSpans(syntax, symbols, topology, links, classes);
        foreach (Problem problem in classes?.Problems ?? [])
        {
            diagnostics.Report(problem.Rule, spans.Of(problem), problem.Message);
        }

        return new BoundNetwork(syntax, context, links, goals, definition, diagnostics.ToList(), spans);
    }

    /// <summary>The counts of servers and of places, and the populations.</summary>
    private static IEnumerable<Expression> CountsIn(NetworkSyntax syntax, Symbols symbols)
    {
        foreach (NodeSymbol node in symbols.Nodes)
        {
            if (node.Declaration.ValueOf(NodeKeys.Servers) is { } servers)
            {
                yield return servers;
            }

            if (node.Declaration.ValueOf(RoomKeys.QueueLimit) is { } limit)
            {
                yield return limit;
            }

            if (node.Declaration.ValueOf(RoomKeys.Concurrency) is { } concurrency)
            {
                yield return concurrency;
            }
        }

        foreach (ClassSymbol jobClass in symbols.Classes)
        {
            if (jobClass.Declaration.ValueOf(ClassKeys.Population) is { } population)
            {
                yield return population;
            }
        }

        if (syntax.Population is not null)
        {
            yield return syntax.Population;
        }
    }

    private static Topology TopologyOf(string name, BindingContext context, BoundLinks links, int reference) =>
        new(
            name,
            context.Units.Unit,
            [.. context.Symbols.Nodes.Select(node => node.Name.Text)],
            [.. links.Sources.Select(source => source.Node)],
            [.. links.Routes.Select(route => route.Route)]
        )
        {
            Reference = reference,
        };

    private static Term[] LeftoversOf(Topology topology, Term[] probabilities, TermPool terms)
    {
        var leftovers = new Term[topology.NodeCount];
        for (int node = 0; node < leftovers.Length; node++)
        {
            var leftover = new Leftover();
            foreach (int route in topology.Rows[node])
            {
                leftover.Subtract(probabilities[route]);
            }

            leftovers[node] = leftover.ToTerm(terms);
        }

        return leftovers;
    }

    private static void ReportUnusedParameters(NetworkSyntax syntax, BindingContext context)
    {
        // The second of two declarations is never bound, but what it uses is not unused.
        bool hasDuplicateNodes = syntax.Nodes.Count > context.Symbols.Nodes.Count;
        if (hasDuplicateNodes)
        {
            foreach (Expression value in syntax.Nodes.SelectMany(node => node.Expressions))
            {
                context.MarkUsed(value);
            }
        }

        if (syntax.Classes.Count > context.Symbols.Classes.Count)
        {
            syntax.Classes.ToList().ForEach(context.MarkUsed);
        }

        foreach (ValueDeclaration declaration in syntax.Values)
        {
            context.MarkUsed(declaration.Value);
        }

        foreach (ValueSymbol parameter in context.Symbols.Parameters)
        {
            bool hasError = parameter.Value is null;
            if (!parameter.IsUsed && !hasError && !syntax.Damage.MayUse(parameter.Name.Text))
            {
                context.Diagnostics.ReportUnusedParameter(parameter.Name);
            }
        }
    }
}
