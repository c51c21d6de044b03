using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;
using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>The jobs that a horizon starts with, checked against the network.</summary>
internal sealed class StartingJobs
{
    /// <summary>Leaves a replication room for the jobs that come.</summary>
    public const int Most = Replication.MostJobs / 2;

    private readonly Network _network;
    private readonly ClassTopology? _classes;
    private readonly PairLayout _layout;
    private readonly bool[] _isGiven;

    public StartingJobs(Network network, IEnumerable<KeyValuePair<string, int>> given)
    {
        _network = network;
        _classes = network.Topology.Classes;
        _layout = new PairLayout(network);
        AtPair = new int[_layout.NodeOf.Length];
        _isGiven = new bool[AtPair.Length];
        foreach (KeyValuePair<string, int> entry in given)
        {
            Problem ??= Add(entry.Key.Trim(), entry.Value);
        }

        Problem ??= PlacePopulations() ?? FindCrowding();
    }

    /// <summary>Why the network cannot start so; null if it can.</summary>
    public string? Problem { get; }

    public int[] AtPair { get; }

    public long Count => AtPair.Sum(jobs => (long)jobs);

    public long AtNode(int node) => _layout.PairsOfNode[node].ToArray().Sum(pair => (long)AtPair[pair]);

    public string NameOf(int pair) => _network.Topology.Graph.NodeNames[pair];

    private string? Add(string name, int jobs)
    {
        if (FindPair(name, out int pair) is { } problem)
        {
            return problem;
        }

        if (jobs < 0)
        {
            return $"'{name}' cannot start with fewer than 0 jobs.";
        }

        if (_isGiven[pair])
        {
            return $"The jobs at '{NameOf(pair)}' are given twice.";
        }

        _isGiven[pair] = true;
        AtPair[pair] = jobs;
        return null;
    }

    /// <summary>Returns what is wrong with the name, if anything is.</summary>
    private string? FindPair(string name, out int pair)
    {
        pair = ClassTopology.NoPair;
        int bracket = name.LastIndexOf('[');
        bool hasClass = bracket > 0 && name[name.Length - 1] == ']' && !_network.Topology.TryFindNode(name, out _);
        string nodeName = hasClass ? name.Substring(0, bracket).Trim() : name;
        if (!_network.Topology.TryFindNode(nodeName, out int node))
        {
            return $"'{_network.Name}' has no node named '{nodeName}'. It has {Prose.List(_network.NodeNames)}.";
        }

        if (hasClass)
        {
            return FindClassAt(node, name.Substring(bracket + 1, name.Length - bracket - 2).Trim(), out pair);
        }

        int[] pairs = _layout.PairsOfNode[node].ToArray();
        if (pairs.Length == 0)
        {
            return $"No job comes to '{nodeName}', so none can start there.";
        }

        pair = pairs[0];
        return pairs.Length == 1 ? null : $"Several classes come to '{nodeName}'. Name one, as in '{NameOf(pair)}'.";
    }

    private string? FindClassAt(int node, string name, out int pair)
    {
        pair = ClassTopology.NoPair;
        List<string> names = [.. _network.ClassNames];
        int jobClass = names.FindIndex(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (jobClass < 0)
        {
            string known = names.Count == 0 ? "none" : Prose.List(names);
            return $"'{_network.Name}' has no class named '{name}'. It has {known}.";
        }

        pair = _classes!.FindPair(node, jobClass);
        if (pair == ClassTopology.NoPair)
        {
            return $"No job of '{names[jobClass]}' comes to {_network.Topology.Quote(node)}, so none can start there.";
        }

        return null;
    }

    private string? PlacePopulations()
    {
        if (_classes is null)
        {
            int[] nodes = [.. Enumerable.Range(0, AtPair.Length)];
            string name = Prose.Quote(_network.Name);
            return _network.Topology.IsClosed
                ? PlacePopulation(name, _network.Values.Population, nodes, _network.Topology.Reference)
                : null;
        }

        string? problem = null;
        for (int chain = 0; chain < _classes.Chains.Length; chain++)
        {
            if (_classes.Chains[chain].IsClosed)
            {
                problem ??= PlacePopulation(
                    _classes.Quote(_classes.Chains[chain].Owner),
                    _network.Values.Classes!.Populations[chain],
                    _classes.PairsOfChain[chain].ToArray(),
                    _classes.HomeOf(chain)
                );
            }
        }

        return problem;
    }

    /// <summary>A closed chain's jobs are either all given, or all at its reference node.</summary>
    private string? PlacePopulation(string owner, double population, int[] pairs, int home)
    {
        if (!Array.Exists(pairs, pair => _isGiven[pair]))
        {
            AtPair[home] = (int)Math.Min(population, int.MaxValue);
            return null;
        }

        long given = pairs.Sum(pair => (long)AtPair[pair]);
        if (given == population)
        {
            return null;
        }

        return $"{owner} has a population of {Numbers.Count(population)}, but the start places "
            + $"{Numbers.Count(given)}. Place them all, or none to start them at '{NameOf(home)}'.";
    }

    private string? FindCrowding()
    {
        for (int node = 0; node < _network.Stations.Length; node++)
        {
            Station station = _network.Stations[node];
            double room = station.Places + (station.Room.Limit ?? double.PositiveInfinity);
            if (AtNode(node) > room)
            {
                return $"{_network.Topology.Quote(node)} holds at most {Numbers.Count(room, "job")}, but would start "
                    + $"with {Numbers.Count(AtNode(node))}. Give a start that fits its queue limit.";
            }
        }

        return Count > Most ? $"A simulation can start with at most {Numbers.Count(Most)} jobs." : null;
    }
}
