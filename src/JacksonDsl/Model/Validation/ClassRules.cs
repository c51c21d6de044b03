using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Validation;

/// <summary>The rules for the numbers of a network with classes. Those for routes hold at each pair.</summary>
internal sealed class ClassRules(Topology topology, NetworkValues values, Routing routing, Gaps gaps)
{
    private readonly ClassTopology _classes = topology.Classes!;
    private readonly Topology _graph = topology.Graph;
    private readonly ClassValues _numbers = values.Classes!;
    private readonly List<Problem> _problems = [];

    public static List<Problem> FindWarnings(Topology topology, NetworkValues values, Gaps gaps)
    {
        ClassTopology classes = topology.Classes!;
        if (!classes.AreNamed)
        {
            return classes.Chains[0] is { IsClosed: false, IsByVisits: false }
                ? OpenRules.FindWarnings(classes.Graph, values, gaps).ConvertAll(OfPair)
                : [];
        }

        List<Problem> problems = [];
        for (int pair = 0; pair < classes.Pairs.Length; pair++)
        {
            if (gaps.IsRowComplete(pair) && !classes.ChainOf(pair).IsClosed)
            {
                RowRules.CheckNearlyFull(
                    classes.Graph,
                    pair,
                    values,
                    problems,
                    "a route to exit that takes the 'rest'"
                );
            }
        }

        return problems;
    }

    public List<Problem> FindErrors()
    {
        for (int node = 0; node < topology.NodeCount; node++)
        {
            StationRules.Check(topology, node, _numbers.Nodes[node], _problems);
            _problems.AddRange(RoomRules.Check(topology, node, _numbers.Nodes[node]));
        }

        for (int pair = 0; pair < _classes.Pairs.Length; pair++)
        {
            CheckOwnService(pair);
            if (!RowRules.Check(_graph, pair, values, gaps, _problems))
            {
                gaps.Rows.Add(pair);
            }
        }

        CheckSources();
        CheckSignalRates();
        for (int chain = 0; chain < _classes.Chains.Length; chain++)
        {
            CheckChain(chain);
        }

        FindTraps();
        return _problems;
    }

    /// <summary>The rules for a plain network point at a node, which in the graph is a pair.</summary>
    private static Problem OfPair(Problem problem) =>
        problem.Part switch
        {
            Part.Node => problem with { Part = Part.Pair },
            Part.Service => problem with { Part = Part.PairService },
            Part.ServiceScv => problem with { Part = Part.PairScv },
            _ => problem,
        };

    /// <summary>What a pair takes from its node has been checked there.</summary>
    private void CheckOwnService(int pair)
    {
        Station own = values.Stations[pair];
        Station shared = _numbers.Nodes[_classes.Pairs[pair].Node];
        List<Problem> found = [];
        if (!own.GivenSpeed.Equals(shared.GivenSpeed))
        {
            StationRules.CheckSpeed(_graph, pair, own, found);
        }

        if (!own.Scv.Equals(shared.Scv))
        {
            StationRules.CheckScv(_graph, pair, own.Scv, found);
        }

        _problems.AddRange(found.Select(OfPair));
    }

    private void CheckSources()
    {
        for (int source = 0; source < _graph.SourceNodes.Length; source++)
        {
            int pair = _graph.SourceNodes[source];
            string where = $"at {_graph.Quote(pair)}";
            if (_classes.ChainOf(pair).IsByVisits)
            {
                where = $"of {_classes.Quote(_classes.Pairs[pair].Class)}";
            }

            OpenRules.CheckSource(where, _graph.Unit, source, values, _problems);
        }

        bool hasClosedChain = Array.Exists(_classes.Chains, chain => chain.IsClosed);
        if (!hasClosedChain && !OpenRules.HasArrivals(values) && !gaps.HasLostSources)
        {
            _problems.Add(new(Rule.NoArrivals, DescribeNoArrivals(), Part.Network));
        }
    }

    private void CheckSignalRates()
    {
        for (int source = 0; source < _numbers.SignalRates.Length; source++)
        {
            double rate = _numbers.SignalRates[source];
            if (!(rate >= 0 && Rounding.IsFinite(rate)))
            {
                string message =
                    $"The rate of signals to {topology.Quote(_classes.Links.SignalSources[source])} is "
                    + $"{topology.Unit.FormatRate(rate)}. It must be a finite number, 0 or more.";
                _problems.Add(new(Rule.ImpossibleValue, message, Part.SignalRate, source));
            }
        }
    }

    private string DescribeNoArrivals()
    {
        if (_graph.SourceNodes.Length > 0 || topology.NodeCount == 0 || !_classes.AreNamed)
        {
            return OpenRules.DescribeNoArrivals(_graph);
        }

        string pair = ClassTopology.NameOf(topology.NodeNames[0], _classes.Names[0]);
        return $"Nothing arrives in '{topology.Name}'. Add a source, such as "
            + $"'source -> {pair}: 10/{topology.Unit.Symbol}', or give a class a population.";
    }

    private void CheckChain(int index)
    {
        Chain chain = _classes.Chains[index];
        int[] pairs = _classes.PairsOfChain[index].ToArray();
        if (chain.IsClosed)
        {
            string subject = _classes.AreNamed ? $"The population of {_classes.Quote(chain.Owner)}" : "The population";
            int fewest = _classes.AreNamed ? 0 : 1;
            if (ClosedRules.CheckPopulation(_numbers.Populations[index], subject, fewest) is { } problem)
            {
                _problems.Add(problem with { Index = index });
            }
        }

        if (chain.IsByVisits)
        {
            CheckVisits(pairs);
        }
        else if (chain.IsClosed && CheckLeaks(pairs) && !gaps.HasLostLinks)
        {
            CheckConnected(index, pairs);
        }
    }

    private void CheckVisits(int[] pairs)
    {
        foreach (int pair in pairs)
        {
            double visits = _numbers.Visits[pair];
            if (!(visits >= 0 && Rounding.IsFinite(visits)))
            {
                string message =
                    $"The visits to {_graph.Quote(pair)} are {Numbers.Precise(visits)}. "
                    + "They must be a finite number, 0 or more.";
                _problems.Add(new(Rule.ImpossibleValue, message, Part.Visits, pair));
            }
        }

        if (pairs.Length > 0 && Array.TrueForAll(pairs, pair => _numbers.Visits[pair] == 0))
        {
            string name = _classes.Quote(_classes.Pairs[pairs[0]].Class);
            string message = $"{name} visits no node. Give at least one 'visits' above 0.";
            _problems.Add(new(Rule.ImpossibleValue, message, Part.Visits, pairs[0]));
        }
    }

    /// <summary>Returns whether every row is whole and keeps its jobs.</summary>
    private bool CheckLeaks(int[] pairs)
    {
        bool areRowsWhole = true;
        foreach (int pair in pairs)
        {
            areRowsWhole &= gaps.IsRowComplete(pair) && routing.Exits[pair] == 0;
            if (gaps.IsRowComplete(pair) && routing.Exits[pair] > 0)
            {
                string closed = _classes.AreNamed ? "class" : "network";
                _problems.Add(ClosedRules.Leak(_graph, pair, values, routing.Exits[pair], closed));
            }
        }

        return areRowsWhole;
    }

    private void CheckConnected(int chain, int[] pairs)
    {
        int home = _classes.HomeOf(chain);
        if (home != ClassTopology.NoPair && ClosedRules.FindApart(_graph, routing, home, pairs) is { } problem)
        {
            _problems.Add(OfPair(problem));
        }
    }

    /// <summary>A closed chain is meant to keep its jobs, so its rows count as ways out here.</summary>
    private void FindTraps()
    {
        if (_graph.SourceNodes.Length == 0)
        {
            return;
        }

        Gaps excused = gaps.Copy();
        excused.Rows.UnionWith(Enumerable.Range(0, _graph.NodeCount).Where(pair => _classes.ChainOf(pair).IsClosed));
        List<Problem> traps = [];
        OpenRules.FindTraps(_graph, routing, excused, traps);
        _problems.AddRange(traps.Select(OfPair));
    }
}
