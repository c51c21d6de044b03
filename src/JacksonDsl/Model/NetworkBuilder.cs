using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl;

/// <summary>
/// Builds a network that is known only at run time, with the checks that a build applies. Add a node before its routes.
/// </summary>
public sealed partial class NetworkBuilder
{
    private const int MostErrorsListed = 20;

    private readonly string _name;
    private readonly TimeUnit _unit;
    private readonly Dictionary<string, int> _indexes = new(StringComparer.OrdinalIgnoreCase);
    private readonly LinkRules _links = new();
    private readonly List<string> _nodeNames = [];
    private readonly List<Station> _stations = [];
    private readonly List<Pair> _sources = [];
    private readonly List<double> _sourceRates = [];
    private readonly List<double> _sourceScvs = [];
    private readonly List<OutlinedRoute> _routes = [];
    private readonly List<double> _probabilities = [];
    private int? _population;
    private string? _reference;

    /// <summary>Starts an empty network.</summary>
    /// <param name="name">The name that results and messages use.</param>
    /// <param name="unit">The unit of every time and rate: ns, us, ms, s, min, h or d.</param>
    public NetworkBuilder(string name = "Network", string unit = "s")
    {
        _name = name ?? throw new ArgumentNullException(nameof(name));
        if (TimeUnit.Find(unit ?? throw new ArgumentNullException(nameof(unit))) is not { } found)
        {
            throw Error(Rule.WrongUnit, $"'{unit}' is not a unit of time. Use {TimeUnit.Symbols}.", nameof(unit));
        }

        _unit = found;
    }

    /// <summary>Adds a node.</summary>
    /// <param name="name">The node's name. Letter case is ignored.</param>
    /// <param name="station">How it serves its jobs.</param>
    public NetworkBuilder AddNode(string name, Station station)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new ArgumentException("A node needs a name.", nameof(name));
        }

        if (_indexes.ContainsKey(name) || _classIndexes.ContainsKey(name))
        {
            throw Error(Rule.Duplicate, $"The node '{name}' is added twice. Names ignore letter case.");
        }

        if (_nodeNames.Count == Limits.Nodes)
        {
            string message = $"A network may have at most {Numbers.Count(Limits.Nodes)} nodes.";
            throw Error(Rule.LimitPassed, message, nameof(name));
        }

        _indexes.Add(name, _nodeNames.Count);
        _nodeNames.Add(name);
        _stations.Add(station);
        return this;
    }

    /// <summary>Adds arrivals from outside the network.</summary>
    /// <param name="node">The node at which they arrive.</param>
    /// <param name="rate">The arrival rate.</param>
    /// <param name="scv">The squared coefficient of variation of the time between arrivals; 1 is Poisson.</param>
    public NetworkBuilder AddSource(string node, double rate, double scv = 1)
    {
        Pair target = FindPair(node, nameof(node));
        if (!_links.TryAddSource(target))
        {
            throw Error(Rule.Duplicate, $"'{node}' has a source already. Add the rates together.");
        }

        AddStream(target, rate, scv, balancer: null);
        return this;
    }

    /// <summary>Adds a route. What a node's routes leave over exits the network.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="to">The node that they go to, which may be the same.</param>
    /// <param name="probability">The share of jobs that take this route.</param>
    public NetworkBuilder AddRoute(string from, string to, double probability = 1) =>
        Add(new OutlinedRoute(FindPair(from, nameof(from)), FindPair(to, nameof(to)), IsRest: false), probability);

    /// <summary>Adds a route that takes what the node's other routes leave over.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="to">The node that they go to.</param>
    public NetworkBuilder AddRestRoute(string from, string to) =>
        Add(new OutlinedRoute(FindPair(from, nameof(from)), FindPair(to, nameof(to)), IsRest: true), 0);

    /// <summary>Names the share of jobs that leave the network from a node, whose routes must then total 1.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="probability">The share, which is kept however small it is.</param>
    public NetworkBuilder AddExit(string from, double probability = 1) =>
        Add(new OutlinedRoute(FindPair(from, nameof(from)), OutlinedRoute.Exit, IsRest: false), probability);

    /// <summary>Makes the network closed (Gordon-Newell): it has no sources, and every node's routes total 1.</summary>
    /// <param name="population">The number of jobs.</param>
    /// <param name="reference">
    /// The node at which cycles are counted. It is the first by default, and must be given if any node has infinite
    /// servers.
    /// </param>
    public NetworkBuilder SetPopulation(int population, string? reference = null)
    {
        _population = population;
        _reference = reference;
        return this;
    }

    /// <summary>Checks the network and returns it. Later changes to the builder do not affect it.</summary>
    /// <exception cref="ArgumentException">The network is invalid. The message lists the errors.</exception>
    public Network Build()
    {
        if (NeedsClasses)
        {
            return BuildWithClasses();
        }

        int[] sourceNodes = [.. _sources.Select(source => source.Node)];
        var topology = new Topology(
            _name,
            _unit,
            [.. _nodeNames],
            sourceNodes,
            [.. _routes.Select(route => route.OverNodes)]
        )
        {
            Reference = FindReference(),
        };
        var values = new NetworkValues(
            [.. _stations],
            [.. _sourceRates],
            [.. _sourceScvs],
            [.. _probabilities],
            FindLeftovers(topology, [.. _probabilities])
        )
        {
            Population = _population ?? 0,

            // A lone source has all the traffic however little there is; several that are all 0 have no proportions.
            IdleSourceRates = _sourceRates.Count == 1 ? [1] : null,
        };
        return Check(topology, values, warnings: []);
    }

    private static Network Check(Topology topology, NetworkValues values, List<Problem> warnings)
    {
        Routing routing = values.ToRouting(topology);
        ThrowIfAny(NetworkRules.FindErrors(topology, values, routing, new Gaps()));
        return new Network(topology, values, routing) { DeclarationWarnings = warnings };
    }

    private static void ThrowIfAny(List<Problem> errors)
    {
        if (errors.Count > 0)
        {
            throw new ArgumentException(string.Join("\n", errors.Take(MostErrorsListed)));
        }
    }

    private static ArgumentException Error(Rule rule, string message, string? parameter = null) =>
        new($"{Problem.IdOf(rule)}: {message}", parameter);

    private static double[] FindLeftovers(Topology graph, double[] probabilities)
    {
        double[] leftovers = [.. Enumerable.Repeat(1.0, graph.NodeCount)];
        for (int route = 0; route < probabilities.Length; route++)
        {
            int from = graph.Routes[route].From;
            leftovers[from] = Rounding.AddAsWritten(leftovers[from], -probabilities[route]);
        }

        return leftovers;
    }

    private int FindReference()
    {
        if (_population is null)
        {
            return Topology.NoReference;
        }

        if (_reference is not null)
        {
            return Find(_reference, "reference");
        }

        int infinite = _stations.FindIndex(station => station.Kind == StationKind.Delay);
        if (infinite >= 0)
        {
            throw Error(Rule.NotClosed, ClosedRules.DescribeMissingReference(_nodeNames[infinite]));
        }

        return 0;
    }

    private string NameOf(Pair pair) =>
        ClassTopology.NameOf(_nodeNames[pair.Node], pair.Class == Pair.NoClass ? "" : _classes[pair.Class].Name);

    private NetworkBuilder Add(OutlinedRoute route, double probability)
    {
        string from = NameOf(route.From);
        switch (_links.TryAddRoute(route))
        {
            case RouteConflict.SecondRest:
                throw Error(Rule.Duplicate, LinkRules.DescribeSecondRest(from));
            case RouteConflict.SameEnds:
                string to = route.To == OutlinedRoute.Exit ? "exit" : NameOf(route.To);
                string message = $"The route from '{from}' to '{to}' is added twice. Add the probabilities together.";
                throw Error(Rule.Duplicate, message);
        }

        _routes.Add(route);
        _probabilities.Add(probability);
        return this;
    }

    private int Find(string name, string parameter)
    {
        if (!_indexes.TryGetValue(name ?? throw new ArgumentNullException(parameter), out int index))
        {
            string message = $"There is no node '{name}'. Add a node before its sources and routes.";
            throw Error(Rule.UnknownName, message, parameter);
        }

        return index;
    }
}
