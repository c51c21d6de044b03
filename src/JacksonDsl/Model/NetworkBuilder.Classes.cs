using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;

namespace JacksonDsl;

// Classes and visit counts. Wherever a node is named, "Cpu[Buy]" names a class at it, as in a file.
public sealed partial class NetworkBuilder
{
    private readonly Dictionary<string, int> _classIndexes = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<AddedClass> _classes = [];
    private readonly Dictionary<Pair, (double Time, double? Scv)> _times = [];
    private readonly Dictionary<Pair, double> _visits = [];
    private readonly Dictionary<int, double> _arrivals = [];

    private bool NeedsClasses =>
        _classes.Count > 0
        || _visits.Count > 0
        || _arrivals.Count > 0
        || _stations.Exists(station => station.IsSharing || !station.HasPlainQueue)
        || HasSpecialLinks;

    /// <summary>
    /// Adds a class of job. Wherever a node is named from then on, <c>"Cpu[Buy]"</c> names that class at the node.
    /// </summary>
    /// <param name="name">The class's name, which no node may have. Letter case is ignored.</param>
    public NetworkBuilder AddClass(string name) => Add(name, population: null, reference: null);

    /// <summary>Adds a class with a fixed number of jobs.</summary>
    /// <param name="name">The class's name, which no node may have. Letter case is ignored.</param>
    /// <param name="population">
    /// The number of jobs, 0 or more, also counting those that change to another class.
    /// </param>
    /// <param name="reference">
    /// The node at which its cycles are counted. It is the first that it visits by default, and must be given if it
    /// visits infinite servers.
    /// </param>
    public NetworkBuilder AddClosedClass(string name, int population, string? reference = null) =>
        Add(name, population, reference);

    /// <summary>Gives one class a service time of its own at a node.</summary>
    /// <param name="node">The node and the class, such as <c>"Cpu[Buy]"</c>.</param>
    /// <param name="time">The mean service time.</param>
    /// <param name="scv">Its squared coefficient of variation. The default is the node's.</param>
    public NetworkBuilder SetTime(string node, double time, double? scv = null)
    {
        Pair pair = FindPair(node, nameof(node));
        if (pair.Class == Pair.NoClass)
        {
            throw Error(Rule.UnknownName, $"'{node}' names no class. Write it as '{node}[Class]'.", nameof(node));
        }

        if (_stations[pair.Node].Kind == StationKind.StateDependent)
        {
            throw Error(Rule.NodeKeys, StationRules.DescribeSameForAll(_nodeNames[pair.Node]), nameof(node));
        }

        _times[pair] = (time, scv);
        return this;
    }

    /// <summary>Gives the visits of one job to a node, in place of routes.</summary>
    /// <param name="node">The node, with or without a class.</param>
    /// <param name="visits">The mean number of visits, 0 or more.</param>
    public NetworkBuilder SetVisits(string node, double visits)
    {
        _visits[FindPair(node, nameof(node))] = visits;
        return this;
    }

    /// <summary>Gives the arrival rate of jobs that are described by visits, in place of sources.</summary>
    /// <param name="rate">The arrival rate.</param>
    /// <param name="jobClass">Their class, if the network has classes.</param>
    public NetworkBuilder SetArrivals(double rate, string? jobClass = null)
    {
        _arrivals[jobClass is null ? Pair.NoClass : FindClass(jobClass, nameof(jobClass))] = rate;
        return this;
    }

    private NetworkBuilder Add(string name, int? population, string? reference)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Contains('['))
        {
            throw new ArgumentException("A class needs a name, without brackets.", nameof(name));
        }

        if (_classIndexes.ContainsKey(name) || _indexes.ContainsKey(name))
        {
            throw Error(Rule.Duplicate, $"'{name}' is added twice. Classes and nodes share one set of names.");
        }

        if (_classes.Count == Limits.Classes)
        {
            throw Error(Rule.LimitPassed, OutlineRules.DescribeTooManyClasses(), nameof(name));
        }

        _classIndexes.Add(name, _classes.Count);
        _classes.Add(new AddedClass(name, population, reference));
        return this;
    }

    /// <summary>A node's own name may have brackets, and then comes first.</summary>
    private Pair FindPair(string name, string parameter)
    {
        int bracket = (name ?? throw new ArgumentNullException(parameter)).LastIndexOf('[');
        if (_classes.Count == 0 || _indexes.ContainsKey(name) || bracket < 0 || name[name.Length - 1] != ']')
        {
            return new Pair(Find(name, parameter), Pair.NoClass);
        }

        string jobClass = name.Substring(bracket + 1, name.Length - bracket - 2);
        return new Pair(Find(name.Substring(0, bracket), parameter), FindClass(jobClass, parameter));
    }

    private int FindClass(string name, string parameter)
    {
        if (!_classIndexes.TryGetValue(name, out int index))
        {
            throw Error(Rule.UnknownName, $"There is no class '{name}'. Add a class before its uses.", parameter);
        }

        return index;
    }

    private Network BuildWithClasses()
    {
        RejectWhatNamesNoClass();
        List<AddedClass> classes = _classes.Count > 0 ? _classes : [new AddedClass("", _population, _reference)];
        ClassResolution resolved = ClassResolver.Resolve(Outline(classes));
        ThrowIfAny(resolved.Errors);

        ClassTopology topology = resolved.Classes;
        double[] arrivals = Array.ConvertAll(resolved.ClassesWithArrivals, jobClass => _arrivals[KeyOf(jobClass)]);
        double[] rates = [.. _sourceRates, .. arrivals];
        double[] probabilities = Array.ConvertAll(resolved.RouteOrigins, origin => _probabilities[origin]);
        double[] populations = Array.ConvertAll(topology.Chains, chain =>
            chain.IsClosed ? (double)classes[chain.Owner].Population! : 0
        );
        double[] visits =
        [
            .. topology.Pairs.Select((pair, index) => topology.ChainOf(index).IsByVisits ? VisitsOf(pair) : 0),
        ];
        var values = new NetworkValues(
            Array.ConvertAll(topology.Pairs, StationOf),
            rates,
            [.. _sourceScvs, .. arrivals.Select(_ => 1.0)],
            probabilities,
            FindLeftovers(topology.Graph, probabilities)
        )
        {
            IdleSourceRates = rates.Length == 1 ? [1] : null,
            Classes = new ClassValues([.. _stations], visits, populations) { SignalRates = [.. _signalRates] },
        };
        return Check(resolved.Topology, values, resolved.Warnings);
    }

    private void RejectWhatNamesNoClass()
    {
        if (_classes.Count == 0)
        {
            return;
        }

        if (_population is not null || _arrivals.ContainsKey(Pair.NoClass))
        {
            throw Error(Rule.NotClosed, "With classes, a population or an arrival rate belongs to one of them.");
        }

        int source = _sources.FindIndex(pair => pair.Class == Pair.NoClass);
        if (source >= 0)
        {
            string message = LinkRules.DescribeSourceWithoutClass(_nodeNames[_sources[source].Node], _classes[0].Name);
            throw Error(Rule.UnknownName, message);
        }
    }

    private ClassOutline Outline(List<AddedClass> classes) =>
        new()
        {
            Name = _name,
            Unit = _unit,
            Nodes =
            [
                .. _nodeNames.Select(
                    (name, node) =>
                        new OutlinedNode(
                            name,
                            true,
                            _stations[node].Kind == StationKind.Delay,
                            _stations[node].Room.Sheds
                        )
                ),
            ],
            Classes = [.. classes.Select(Outline)],
            Sources = _sources.ConvertAll(source => source with { Class = Math.Max(source.Class, 0) }),
            SourceBalancers = _sourceBalancers,
            SignalSources = _signalSources,
            Routes = _routes,
            Timed = _times.Keys,
            Visits = _visits.ToDictionary(given => given.Key, given => given.Value != 0),
        };

    private OutlinedClass Outline(AddedClass added, int index) =>
        new(added.Name)
        {
            HasPopulation = added.Population is not null,
            Reference = added.Reference is null ? Topology.NoReference : Find(added.Reference, "reference"),
            HasArrivals = _arrivals.ContainsKey(KeyOf(index)),
        };

    /// <summary>How a class was named in the calls, which for the unnamed one is not at all.</summary>
    private int KeyOf(int jobClass) => _classes.Count > 0 ? jobClass : Pair.NoClass;

    private double VisitsOf(Pair pair) =>
        _visits.TryGetValue(pair, out double visits) ? visits : _visits[pair with { Class = Pair.NoClass }];

    private Station StationOf(Pair pair)
    {
        Station node = _stations[pair.Node];
        return _times.TryGetValue(pair, out var own)
            ? node.WithService(own.Time, isTime: true, own.Scv ?? node.Scv)
            : node;
    }

    private sealed record AddedClass(string Name, int? Population, string? Reference);
}
