using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>
/// Finds the flows between the shapes of a diagram. Jobs move over vertices, which are nodes or, with classes, pairs.
/// </summary>
internal sealed partial class FlowFinder
{
    /// <summary>The id of the one shape that stands for all the nodes that are left out.</summary>
    public const string Others = "others";

    private readonly Readings _readings;
    private readonly Network _network;
    private readonly Topology _graph;
    private readonly ClassTopology? _classes;
    private readonly HashSet<int> _isShown;
    private readonly double[] _shares;

    /// <param name="readings">The network and its figures.</param>
    /// <param name="shownNodes">The nodes that have a shape of their own.</param>
    /// <param name="isByClass">Whether each class has its own flows.</param>
    public FlowFinder(Readings readings, int[] shownNodes, bool isByClass)
    {
        _readings = readings;
        _network = readings.Network;
        _graph = _network.Topology.Graph;
        _classes = _network.Topology.Classes;
        _isShown = [.. shownNodes];
        IsByClass = isByClass;
        _shares = FindShares();
        Balancers = FindBalancers();
        Sources = [.. FindSources(), .. FindSignalSources()];
        Hubs = FindHubs();
        Routes = MergeParallel([.. FindRoutes(), .. Hubs.SelectMany(FindVisits), .. FindWays(), .. FindSignals()]);
        Exits = FindExits();
    }

    public bool IsByClass { get; }

    public List<Flow> Sources { get; }

    public Hub[] Hubs { get; }

    /// <summary>The routes and the visit counts.</summary>
    public List<Flow> Routes { get; }

    public List<Flow> Exits { get; }

    public int Count => Sources.Count + Routes.Count + Exits.Count;

    public string IdOf(int node) => _isShown.Contains(node) ? $"n{node}" : Others;

    /// <summary>Adds up the flows that join the same two shapes in the same way.</summary>
    private static List<Flow> MergeParallel(IEnumerable<Flow> flows)
    {
        List<Flow> merged = [];
        foreach (IEnumerable<Flow> parallel in flows.GroupBy(flow => flow with { Rate = 0, Share = 0 }))
        {
            double rate = parallel.Sum(flow => flow.Rate);
            double share = parallel.Sum(flow => flow.Share);
            merged.Add(parallel.First() with { Rate = rate, Share = share });
        }

        return merged;
    }

    /// <summary>Each vertex's part in the jobs that its arrows give shares of. An idle node goes by visits.</summary>
    private double[] FindShares()
    {
        double[] shares = [.. Enumerable.Repeat(1.0, _graph.NodeCount)];
        if (_classes is null || IsByClass)
        {
            return shares;
        }

        foreach (int node in _isShown)
        {
            int[] pairs = _classes.PairsOfNode[node].ToArray();
            double[] weights = Array.ConvertAll(pairs, ThroughputOf);
            if (weights.Sum() == 0)
            {
                weights = Array.ConvertAll(pairs, _readings.VisitsOfPair);
            }

            double total = weights.Sum();
            for (int index = 0; index < pairs.Length; index++)
            {
                shares[pairs[index]] = total > 0 ? weights[index] / total : 1.0 / pairs.Length;
            }
        }

        return shares;
    }

    private List<Flow> FindSources()
    {
        List<Flow> sources = [];
        for (int source = 0; source < _graph.SourceNodes.Length; source++)
        {
            int vertex = _graph.SourceNodes[source];
            if (!IsByVisits(vertex))
            {
                string to = BalancerOfSource(source) ?? IdOf(NodeOf(vertex));
                string from = $"in{to}{SuffixOf(vertex)}";
                sources.Add(new Flow(from, to, _network.Values.SourceRates[source]) { Class = ClassOf(vertex) });
            }
        }

        return MergeParallel(sources);
    }

    private IEnumerable<Flow> FindRoutes()
    {
        for (int index = 0; index < _graph.Routes.Length; index++)
        {
            Route route = _graph.Routes[index];
            if (BalancerOfRoute(index) is { } balancer)
            {
                yield return Leaving(route.From, balancer, _network.Routing.Probabilities[index]);
                continue;
            }

            if (route.To == Route.Exit || !(IsShown(route.From) || IsShown(route.To)))
            {
                continue;
            }

            Flow flow = Leaving(route.From, IdOf(NodeOf(route.To)), _network.Routing.Probabilities[index]);
            yield return ClassOf(route.To) == flow.Class ? flow : flow with { NextClass = ClassOf(route.To) };
        }
    }

    private List<Flow> FindExits()
    {
        List<Flow> exits = [];
        double[] probabilities = ExitsWithoutSignals();
        for (int vertex = 0; vertex < _graph.NodeCount; vertex++)
        {
            double probability = probabilities[vertex];
            if (probability > 0 && IsShown(vertex) && !IsByVisits(vertex))
            {
                exits.Add(Leaving(vertex, $"out{NodeOf(vertex)}{SuffixOf(vertex)}", probability));
            }
        }

        return MergeParallel(exits);
    }

    private Hub[] FindHubs()
    {
        Chain[] chains = _classes?.Chains ?? [];
        int[] byVisits = [.. Enumerable.Range(0, chains.Length).Where(chain => chains[chain].IsByVisits)];
        if (IsByClass || byVisits.Length < 2)
        {
            return Array.ConvertAll(byVisits, chain => new Hub($"visits{chain}", [chain]));
        }

        return [new Hub("visits", byVisits)];
    }

    private IEnumerable<Flow> FindVisits(Hub hub)
    {
        foreach (int pair in hub.Chains.SelectMany(chain => _classes!.PairsOfChain[chain].ToArray()))
        {
            double visits = _network.Values.Classes!.Visits[pair];
            if (visits > 0)
            {
                var flow = new Flow(hub.Id, IdOf(NodeOf(pair)), ThroughputOf(pair), visits);
                yield return flow with
                {
                    Class = ClassOf(pair),
                    IsVisit = true,
                };
            }
        }
    }

    private Flow Leaving(int vertex, string to, double probability)
    {
        double rate = probability * ThroughputOf(vertex);
        return new Flow(IdOf(NodeOf(vertex)), to, rate, probability * _shares[vertex]) { Class = ClassOf(vertex) };
    }

    private int NodeOf(int vertex) => _classes?.Pairs[vertex].Node ?? vertex;

    private int ClassOf(int vertex) => IsByClass ? _classes!.Pairs[vertex].Class : Pair.NoClass;

    private string SuffixOf(int vertex) => IsByClass ? $"c{ClassOf(vertex)}" : "";

    private bool IsShown(int vertex) => _isShown.Contains(NodeOf(vertex));

    private bool IsByVisits(int vertex) => _classes?.ChainOf(vertex).IsByVisits == true;

    private double ThroughputOf(int vertex) => _readings.ThroughputOf(vertex);
}
