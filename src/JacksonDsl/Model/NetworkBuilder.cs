using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl;

/// <summary>Builds a network that is known only at run time, with the checks that a build applies. Add a node before its routes.</summary>
public sealed class NetworkBuilder
{
    private readonly string _name;
    private readonly TimeUnit _unit;
    private readonly Dictionary<string, int> _indexes = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Name, Station Station)> _nodes = [];
    private readonly List<(int Node, double Rate, double Scv)> _sources = [];
    private readonly List<(Route Route, double Probability)> _routes = [];
    private readonly HashSet<(int From, int To)> _links = [];
    private readonly HashSet<int> _fedNodes = [];
    private readonly HashSet<int> _rowsWithRest = [];
    private int? _population;
    private string? _reference;

    /// <summary>Starts an empty network.</summary>
    /// <param name="name">The name that results and messages use.</param>
    /// <param name="unit">The unit of every time and rate: ns, us, ms, s, min, h or d.</param>
    public NetworkBuilder(string name = "Network", string unit = "s")
    {
        _name = name ?? throw new ArgumentNullException(nameof(name));
        _unit = TimeUnit.Find(unit ?? throw new ArgumentNullException(nameof(unit)))
            ?? throw Error(Rule.WrongUnit, $"'{unit}' is not a unit of time. Use {TimeUnit.Symbols}.", nameof(unit));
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

        Require(
            !_indexes.ContainsKey(name),
            Rule.Duplicate,
            $"The node '{name}' is added twice. Names ignore letter case."
        );
        if (_nodes.Count == Limits.Nodes)
        {
            throw Error(
                Rule.LimitPassed,
                $"A network may have at most {Numbers.Count(Limits.Nodes)} nodes.",
                nameof(name)
            );
        }

        _indexes.Add(name, _nodes.Count);
        _nodes.Add((name, station));
        return this;
    }

    /// <summary>Adds arrivals from outside the network.</summary>
    /// <param name="node">The node at which they arrive.</param>
    /// <param name="rate">The arrival rate.</param>
    /// <param name="scv">The squared coefficient of variation of the time between arrivals; 1 is Poisson.</param>
    public NetworkBuilder AddSource(string node, double rate, double scv = 1)
    {
        int index = Find(node, nameof(node));
        Require(_fedNodes.Add(index), Rule.Duplicate, $"'{node}' has a source already. Add the rates together.");
        _sources.Add((index, rate, scv));
        return this;
    }

    /// <summary>Adds a route. What a node's routes leave over exits the network.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="to">The node that they go to, which may be the same.</param>
    /// <param name="probability">The share of jobs that take this route.</param>
    public NetworkBuilder AddRoute(string from, string to, double probability = 1) =>
        Add(new Route(Find(from, nameof(from)), Find(to, nameof(to)), IsRest: false), probability);

    /// <summary>Adds a route that takes what the node's other routes leave over.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="to">The node that they go to.</param>
    public NetworkBuilder AddRestRoute(string from, string to) =>
        Add(new Route(Find(from, nameof(from)), Find(to, nameof(to)), IsRest: true), 0);

    /// <summary>Names the share of jobs that leave the network from a node, whose routes must then total 1.</summary>
    /// <param name="from">The node that jobs leave.</param>
    /// <param name="probability">The share, which is kept however small it is.</param>
    public NetworkBuilder AddExit(string from, double probability = 1) =>
        Add(new Route(Find(from, nameof(from)), Route.Exit, IsRest: false), probability);

    /// <summary>Makes the network closed (Gordon-Newell): it has no sources, and every node's routes total 1.</summary>
    /// <param name="population">The number of jobs.</param>
    /// <param name="reference">The node at which cycles are counted. It is the first by default, and must be given if any node has infinite servers.</param>
    public NetworkBuilder SetPopulation(int population, string? reference = null)
    {
        (_population, _reference) = (population, reference);
        return this;
    }

    /// <summary>Checks the network and returns it. Later changes to the builder do not affect it.</summary>
    /// <exception cref="ArgumentException">The network is invalid. The message lists the errors.</exception>
    public Network Build()
    {
        var topology = new Topology(
            _name,
            _unit,
            [.. _nodes.Select(node => node.Name)],
            [.. _sources.Select(source => source.Node)],
            [.. _routes.Select(route => route.Route)]
        )
        {
            Reference = _population is null ? -1 : FindReference(),
        };
        double[] leftovers = [.. Enumerable.Repeat(1.0, _nodes.Count)];
        foreach ((Route route, double probability) in _routes)
        {
            leftovers[route.From] = Rounding.AddAsWritten(leftovers[route.From], -probability);
        }

        var values = new NetworkValues(
            [.. _nodes.Select(node => node.Station)],
            [.. _sources.Select(source => source.Rate)],
            [.. _sources.Select(source => source.Scv)],
            [.. _routes.Select(route => route.Probability)],
            leftovers
        )
        {
            Population = _population ?? 0,

            // A lone source has all the traffic however little there is; several that are all 0 have no proportions.
            IdleSourceRates = _sources.Count == 1 ? [1] : null,
        };
        Routing routing = values.ToRouting(topology);
        List<Problem> errors = NetworkRules.FindErrors(topology, values, routing, new Gaps());
        return errors.Count == 0
            ? new Network(topology, values, routing)
            : throw new ArgumentException(string.Join("\n", errors.Take(20)));
    }

    private static ArgumentException Error(Rule rule, string message, string? parameter = null) =>
        new($"{Problem.IdOf(rule)}: {message}", parameter);

    private static void Require(bool condition, Rule rule, string message)
    {
        if (!condition)
        {
            throw Error(rule, message);
        }
    }

    private int FindReference() =>
        _reference is not null ? Find(_reference, "reference")
        : _nodes.Find(node => node.Station.Kind == StationKind.Delay).Name is { } infinite
            ? throw Error(Rule.NotClosed, ClosedRules.DescribeMissingReference(infinite))
        : 0;

    private NetworkBuilder Add(Route route, double probability)
    {
        if (route.IsRest && _rowsWithRest.Contains(route.From))
        {
            throw Error(
                Rule.Duplicate,
                $"'{_nodes[route.From].Name}' has two routes that take the rest. Give one of them a probability."
            );
        }

        if (!_links.Add((route.From, route.To)))
        {
            string target = route.To == Route.Exit ? "exit" : _nodes[route.To].Name;
            throw Error(
                Rule.Duplicate,
                $"The route from '{_nodes[route.From].Name}' to '{target}' is added twice. Add the probabilities together."
            );
        }

        if (route.IsRest)
        {
            _rowsWithRest.Add(route.From);
        }

        _routes.Add((route, probability));
        return this;
    }

    private int Find(string name, string parameter) =>
        _indexes.TryGetValue(name ?? throw new ArgumentNullException(parameter), out int index)
            ? index
            : throw Error(
                Rule.UnknownName,
                $"There is no node '{name}'. Add a node before its sources and routes.",
                parameter
            );
}
