using JacksonDsl.Definitions;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The jobs that enter as one class, whatever they become.</summary>
/// <param name="Class">The class.</param>
/// <param name="Arrivals">Their rate.</param>
/// <param name="Share">Their share of all jobs.</param>
/// <param name="Visits">For each pair, the visits by one of them.</param>
internal sealed record Entrants(int Class, Term Arrivals, Term Share, Linear[] Visits);

/// <summary>
/// The traffic equations over the pairs, solved once for each class that jobs enter as. Equal steps are made once, so
/// classes with the same routes share their elimination.
/// </summary>
internal sealed class ClassTraffic(NetworkDefinition definition, StepList steps, InputLowering inputs)
{
    private readonly ClassTopology _classes = definition.Topology.Classes!;
    private readonly SourceLowering _sources = new(definition, steps);
    private readonly int[] _allSources = [.. Enumerable.Range(0, definition.SourceRates.Length)];

    /// <summary>The visit counts that solving gives, which measures its work.</summary>
    public static int CountUnknowns(ClassTopology classes) =>
        StartingClasses(classes).Sum(jobClass => classes.PairsOfChain[classes.ChainOfClass[jobClass]].Length);

    /// <summary>Returns null if an elimination grows too large.</summary>
    public List<Entrants>? Solve(EliminationOrder order, CancellationToken cancellation)
    {
        List<Entrants> all = [];
        foreach (int jobClass in StartingClasses(_classes))
        {
            int[] sources = _classes.SourcesOfClass[jobClass].ToArray();
            string name = _classes.Names[jobClass];
            Term arrivals = steps.Name(_sources.RateOf(sources), name + "Arrivals");
            Term share = steps.Name(_sources.ShareOf(sources, _allSources), name + "Share");
            int chain = _classes.ChainOfClass[jobClass];
            Linear[]? visits = _classes.Chains[chain].IsByVisits
                ? ReadVisits(chain)
                : new TrafficLowering(inputs, EntriesOf(sources), steps, order).Solve(IsInChain, cancellation);
            if (visits is null)
            {
                return null;
            }

            all.Add(new Entrants(jobClass, arrivals, share, visits));

            bool IsInChain(int pair) => _classes.ChainIndexOf(pair) == chain;
        }

        return all;
    }

    /// <summary>The rate of all the sources of a chain.</summary>
    public Term ArrivalsOfChain(int chain) => _sources.RateOf(SourcesOfChain(chain));

    /// <summary>The share of a chain's jobs that enter as one of its classes.</summary>
    public Term ShareInChain(int jobClass) =>
        _sources.ShareOf(_classes.SourcesOfClass[jobClass].ToArray(), SourcesOfChain(_classes.ChainOfClass[jobClass]));

    private static IEnumerable<int> StartingClasses(ClassTopology classes) =>
        Enumerable.Range(0, classes.Names.Length).Where(classes.StartsJobs);

    private int[] SourcesOfChain(int chain) =>
        Array.FindAll(_allSources, source => _classes.ChainIndexOf(_classes.Graph.SourceNodes[source]) == chain);

    private Linear[] EntriesOf(int[] sources)
    {
        Linear[] entries = Linear.Zeros(_classes.Pairs.Length);
        foreach (int source in sources)
        {
            int pair = _classes.Graph.SourceNodes[source];
            Term share = steps.Name(_sources.ShareOf([source], sources), _classes.Graph.NodeNames[pair] + "Entry");
            entries[pair] += Linear.Of(share);
        }

        return entries;
    }

    private Linear[] ReadVisits(int chain)
    {
        Linear[] visits = Linear.Zeros(_classes.Pairs.Length);
        Linear total = Linear.Zero;
        foreach (int pair in _classes.PairsOfChain[chain])
        {
            Term count = steps.Name(definition.Classes!.Visits[pair], _classes.Graph.NodeNames[pair] + "Visits");
            steps.RequireBetween(count, 0, double.MaxValue);
            visits[pair] = Linear.Of(count);
            total += visits[pair];
        }

        // A class must visit some node.
        if (total.Constant == 0)
        {
            steps.Require(total.ToTerm(steps.Terms), GuardKind.Above, 0);
        }

        return visits;
    }
}
