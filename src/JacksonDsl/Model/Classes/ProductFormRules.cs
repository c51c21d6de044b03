using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Classes;

/// <summary>
/// Whether a network with classes has the product form of Baskett, Chandy, Muntz and Palacios. It has if each node
/// that serves in order of arrival takes one exponential time for all the jobs that come.
/// </summary>
internal sealed class ProductFormRules
{
    private readonly Topology _topology;
    private readonly ClassTopology _classes;
    private readonly NetworkValues _values;
    private readonly bool[] _isBusy;

    public ProductFormRules(Topology topology, NetworkValues values, Routing routing)
    {
        _topology = topology;
        _classes = topology.Classes!;
        _values = values;
        _isBusy = FindBusyPairs(routing);
    }

    public Features FindFeatures()
    {
        Features features = FeatureSets.OfClasses(_classes);
        for (int node = 0; node < _topology.NodeCount; node++)
        {
            Station station = _values.Classes!.Nodes[node];
            features |=
                FeatureSets.OfNode(station.Kind, FindBreach(node) is null, station.IsSharing) | station.Room.Features;
        }

        bool isPoisson = Array.TrueForAll(_values.SourceScvs, scv => scv == 1);
        return isPoisson ? features : features | Features.GeneralArrivals;
    }

    /// <summary>The first thing that breaks the form, as a clause; null if nothing does.</summary>
    /// <param name="isExempt">Says of a node that its service times do not matter.</param>
    public string? DescribeBreach(Func<int, bool>? isExempt = null)
    {
        for (int node = 0; node < _topology.NodeCount; node++)
        {
            Station station = _values.Classes!.Nodes[node];
            bool isInOrder = station.Kind != StationKind.Delay && !station.IsSharing;
            if (isInOrder && isExempt?.Invoke(node) != true && FindBreach(node) is { } breach)
            {
                return Describe(breach);
            }
        }

        int source = Array.FindIndex(_values.SourceScvs, scv => scv != 1);
        if (source < 0)
        {
            return null;
        }

        return $"the arrivals at {_classes.Graph.Quote(_classes.Graph.SourceNodes[source])} have an scv other than 1";
    }

    /// <summary>Whether a node takes one exponential time for all the jobs that come.</summary>
    public bool HasOneTime(int node) => FindBreach(node) is null;

    /// <summary>A pair whose scv is not 1, given twice, or two pairs with different times.</summary>
    private Breach? FindBreach(int node)
    {
        int first = ClassTopology.NoPair;
        foreach (int pair in _classes.PairsOfNode[node])
        {
            if (!_isBusy[pair])
            {
                continue;
            }

            if (_values.Stations[pair].Scv != 1)
            {
                return new Breach(pair, pair);
            }

            first = first == ClassTopology.NoPair ? pair : first;
            double time = _values.Stations[first].Time;
            if (Math.Abs(_values.Stations[pair].Time - time) > Rounding.Tolerance * time)
            {
                return new Breach(first, pair);
            }
        }

        return null;
    }

    private string Describe(Breach breach)
    {
        string node = $"{_topology.Quote(_classes.Pairs[breach.One].Node)} serves in order of arrival";
        string Class(int pair) => _classes.Quote(_classes.Pairs[pair].Class);
        string Time(int pair) => _topology.Unit.FormatTime(_values.Stations[pair].Time, digits: 12);

        if (breach.One != breach.Other)
        {
            return $"{node}, and takes {Time(breach.One)} for {Class(breach.One)} "
                + $"but {Time(breach.Other)} for {Class(breach.Other)}";
        }

        string clause = $"{node}, with an scv of {Numbers.Short(_values.Stations[breach.One].Scv)}";
        return _classes.AreNamed ? $"{clause} for {Class(breach.One)}" : clause;
    }

    /// <summary>The pairs that some job comes to with these numbers. The others cannot break the form.</summary>
    private bool[] FindBusyPairs(Routing routing)
    {
        Topology graph = _classes.Graph;
        bool[] isBusy = new bool[graph.NodeCount];
        var pending = new Stack<int>(FindBusyStarts());
        while (pending.Count > 0)
        {
            int pair = pending.Pop();
            if (pair == Route.Exit || isBusy[pair])
            {
                continue;
            }

            isBusy[pair] = true;
            foreach (int route in graph.Rows[pair])
            {
                if (routing.Probabilities[route] > 0)
                {
                    pending.Push(graph.Routes[route].To);
                }
            }
        }

        return isBusy;
    }

    private IEnumerable<int> FindBusyStarts()
    {
        bool[] hasJobs = Array.ConvertAll(_values.Classes!.Populations, population => population > 0);
        for (int source = 0; source < _values.SourceRates.Length; source++)
        {
            int pair = _classes.Graph.SourceNodes[source];
            hasJobs[_classes.ChainIndexOf(pair)] |= _values.SourceRates[source] > 0;
            if (_values.SourceRates[source] > 0 && !_classes.ChainOf(pair).IsByVisits)
            {
                yield return pair;
            }
        }

        for (int pair = 0; pair < _classes.Pairs.Length; pair++)
        {
            Chain chain = _classes.ChainOf(pair);
            bool isVisited = chain.IsByVisits ? _values.Classes.Visits[pair] > 0 : chain.IsClosed;
            if (isVisited && hasJobs[_classes.ChainIndexOf(pair)])
            {
                yield return pair;
            }
        }
    }

    private readonly record struct Breach(int One, int Other);
}
