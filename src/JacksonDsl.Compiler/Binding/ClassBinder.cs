using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Binds a network that needs a class topology: the library finds its pairs, and this gives them terms.
/// </summary>
/// <param name="syntax">The declarations.</param>
/// <param name="context">What the binders share.</param>
/// <param name="stations">The plain line of each node.</param>
/// <param name="declared">The sources and routes as they are declared.</param>
internal sealed class ClassBinder(
    NetworkSyntax syntax,
    BindingContext context,
    StationDefinition[] stations,
    BoundLinks declared
)
{
    private readonly Dictionary<Pair, NodeDeclaration> _lines = [];
    private readonly Dictionary<Pair, StationDefinition> _services = [];
    private readonly Dictionary<Pair, Term> _visits = [];
    private readonly NodeBinder _nodeBinder = new(context);

    public static bool IsNeededBy(NetworkSyntax syntax, StationDefinition[] stations) =>
        syntax.Classes.Count > 0
        || syntax.ClassLines.Count > 0
        || syntax.Arrivals is not null
        || Array.Exists(stations, station => station.IsSharing || station.Room is not null)
        || syntax.Routes.Any(route => route.IsSignal || route.Balancer is not null)
        || syntax.Sources.Any(source => source.IsSignal || source.Balancer is not null)
        || syntax.Nodes.Any(node => node.Find(NodeKeys.Visits) is not null);

    /// <param name="areNodesSound">Whether the nodes were bound without errors.</param>
    public BoundClasses Bind(bool areNodesSound)
    {
        int errorsBefore = context.Diagnostics.ErrorCount;
        List<BoundClass> classes = new ClassKeyBinder(syntax, context).Bind();
        BindLines();

        // After an error, which pairs jobs reach is not known, so nothing can be said to be missing.
        bool isSound = areNodesSound && context.Diagnostics.ErrorCount == errorsBefore;
        isSound &= !declared.Gaps.HasLostLinks && syntax.Damage.Broken.Count == 0;
        ClassResolution resolved = ClassResolver.Resolve(Outline(classes));
        ClassTopology topology = resolved.Classes;
        var definition = new ClassDefinition(
            Array.ConvertAll(topology.Pairs, ServiceOf),
            [
                .. topology.Pairs.Select(
                    (pair, index) => topology.ChainOf(index).IsByVisits ? VisitsOf(pair) : context.Terms.Zero
                ),
            ],
            Array.ConvertAll(topology.Chains, chain =>
                chain.IsClosed ? classes[chain.Owner].Population! : context.Terms.Zero
            )
        );
        definition = definition with { SignalRates = [.. declared.Signals.Select(source => source.Rate)] };
        Gaps gaps = GapsOf(topology, isSound && resolved.Errors.Count == 0);
        var links = new BoundLinks(SourcesOf(resolved, classes), RoutesOf(resolved), gaps)
        {
            Signals = declared.Signals,
        };
        List<Problem> problems = isSound ? [.. resolved.Errors, .. resolved.Warnings] : [];
        return new BoundClasses(resolved.Topology, definition, links, _lines, problems)
        {
            DeclaredRoutes = [.. declared.Routes.Select(route => route.Syntax.Span)],
        };
    }

    private void BindLines()
    {
        foreach (NodeSymbol node in context.Symbols.Nodes)
        {
            BindVisits(new Pair(node.Index, Pair.NoClass), node.Declaration);
        }

        foreach (NodeDeclaration line in syntax.ClassLines)
        {
            if (Resolve(line) is not { } pair)
            {
                context.MarkUsed(line);
                continue;
            }

            _lines.Add(pair, line);
            _services.Add(pair, _nodeBinder.BindForClass(line, pair.Node, stations[pair.Node]));
            BindVisits(pair, line);
        }
    }

    private Pair? Resolve(NodeDeclaration line)
    {
        int? node = context.Symbols.ResolveNode(line.Name, context.Diagnostics);
        int? jobClass = context.Symbols.ResolveClass(line.Class!.Name, context.Diagnostics);
        if (node is null || jobClass is null)
        {
            return null;
        }

        var pair = new Pair(node.Value, jobClass.Value);
        if (_lines.ContainsKey(pair))
        {
            context.Diagnostics.ReportDuplicateClassLine(line);
            return null;
        }

        return pair;
    }

    private void BindVisits(Pair pair, NodeDeclaration line)
    {
        if (line.ValueOf(NodeKeys.Visits) is { } visits)
        {
            _visits[pair] = context.For(ExpressionRole.Fixed).Bind(visits, NodeKeys.Visits.Value) ?? context.Terms.One;
        }
    }

    private ClassOutline Outline(List<BoundClass> classes) =>
        new()
        {
            Name = syntax.Name,
            Unit = context.Units.Unit,
            Nodes = [.. context.Symbols.Nodes.Select(Outline)],
            Classes = classes.ConvertAll(each => each.Outline),
            Sources = [.. declared.Sources.Select(source => new Pair(source.Node, Math.Max(source.Class, 0)))],
            SourceBalancers = [.. declared.Sources.Select(source => source.Balancer)],
            SignalSources = [.. declared.Signals.Select(source => source.Node)],
            Routes = [.. declared.Routes.Select(route => route.Outline)],
            Timed = new HashSet<Pair>(_lines.Keys.Where(pair => _lines[pair].HasSpeed())),
            Visits = _visits.ToDictionary(given => given.Key, given => !given.Value.Is(0)),
        };

    private OutlinedNode Outline(NodeSymbol node) =>
        new(
            node.Name.Text,
            node.Declaration.HasSpeed(),
            node.Declaration.HasInfiniteServers(),
            Sheds: stations[node.Index].Room?.Sheds == true
        );

    private StationDefinition ServiceOf(Pair pair) =>
        _services.TryGetValue(pair, out StationDefinition? own) ? own : stations[pair.Node];

    /// <summary>Only after an error can a pair of such a class lack a count.</summary>
    private Term VisitsOf(Pair pair)
    {
        bool isGiven =
            _visits.TryGetValue(pair, out Term? visits)
            || _visits.TryGetValue(pair with { Class = Pair.NoClass }, out visits);
        return isGiven ? visits! : context.Terms.One;
    }

    private List<BoundSource> SourcesOf(ClassResolution resolved, List<BoundClass> classes)
    {
        int[] pairs = resolved.Classes.Graph.SourceNodes;
        List<BoundSource> sources = [.. declared.Sources.Take(pairs.Length)];
        foreach (int jobClass in resolved.ClassesWithArrivals)
        {
            Expression rate = classes[jobClass].WrittenArrivals!;
            var written = new SourceDeclaration(rate.Span, new Name("", rate.Span), rate, Scv: null);
            sources.Add(new BoundSource(written, Node: 0, classes[jobClass].Arrivals!, context.Terms.One));
        }

        return [.. sources.Select((source, index) => source with { Node = pairs[index] })];
    }

    private List<BoundRoute> RoutesOf(ClassResolution resolved) =>
        [
            .. resolved.RouteOrigins.Select(
                (origin, index) => declared.Routes[origin] with { Route = resolved.Classes.Graph.Routes[index] }
            ),
        ];

    private Gaps GapsOf(ClassTopology topology, bool isSound)
    {
        var gaps = new Gaps
        {
            HasLostLinks = !isSound || declared.Gaps.Rows.Count > 0,
            HasLostRows = !isSound,
            HasLostSources = !isSound,
        };
        foreach (int node in declared.Gaps.Rows)
        {
            gaps.Rows.UnionWith(topology.PairsOfNode[node].ToArray());
        }

        return gaps;
    }
}
