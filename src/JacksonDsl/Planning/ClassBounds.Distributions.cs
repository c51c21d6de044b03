using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

// Percentiles and probabilities.
internal sealed partial class ClassBounds
{
    /// <summary>Keeps the lightest times below the true ones despite the error of an inverted distribution.</summary>
    private const double JustQuicker = 1 - 1e-10;

    /// <summary>With the paths fixed, a sum of stochastically shorter visits is stochastically shorter.</summary>
    public Interval OfJourney(Query query, double operand, bool trustsPercentiles)
    {
        if (
            _isMixed
            || _flows.FindEntries(query.Subject) is not { } entries
            || _flows.TrySolve(entries) is not { } visits
        )
        {
            return Envelope.Unknown(query);
        }

        int[] pairs = [.. Enumerable.Range(0, visits.Length).Where(pair => visits[pair] > 0)];
        if (pairs.Length == 0 || !Array.TrueForAll(pairs, CanFollow))
        {
            return Envelope.Unknown(query);
        }

        var way = Itinerary.Along(_routed, entries, visits, pair => LightestVisit(pair, visits[pair]));
        return Envelope.OfJourney(query, operand, () => LightestJourney(way, trustsPercentiles));
    }

    private bool CanFollow(int pair) =>
        !_classes.ChainOf(pair).IsByVisits
        && HasVisitFormula(pair)
        && _service.Times[pair].Low > Envelope.ShortestFollowedTime;

    /// <summary>Whether a visit is that of an M/M/c node, as it is in a queue with one exponential time.</summary>
    private bool HasVisitFormula(int pair)
    {
        NodeRange node = NodeOf(pair);
        bool isShared = node.Kind == StationKind.Pool && _definition.Classes!.Services[pair].IsSharing;
        return node.IsBetweenCorners && !isShared && _service.IsExponential(pair);
    }

    private Interval ArrivalsBeside(int pair) =>
        Sum(_classes.PairsOfNode[_classes.Pairs[pair].Node], each => _flows.Rates[each]);

    private NodeMetrics LightestVisit(int pair, double visits)
    {
        NodeRange node = NodeOf(pair);
        double rate = ArrivalsBeside(pair).Low * Envelope.JustBelowOne;
        return NodeRange.Corner(node.Kind, node.Servers.High, _service.Times[pair].Low * JustQuicker, rate, visits);
    }

    /// <summary>Long waits can come wherever the jobs of any classes together go round a loop of nodes.</summary>
    private TimeDistribution LightestJourney(Itinerary way, bool trustsPercentiles)
    {
        if (!Array.TrueForAll(way.Steps, step => step.IsStable))
        {
            return TimeDistribution.Endless;
        }

        var model = new JourneyModel(way.Network.Topology, crowd: null);
        model.Load(way.Steps, way.Network.Routing, way.Network.EntryShares());
        int[] loops = NodeRoutes.Of(_definition.Topology).Components.Of;
        int LoopOf(int step) => loops[_classes.Pairs[way.Pairs[step]].Node];

        Route[] routes = way.Network.Topology.Routes;
        for (int index = 0; index < routes.Length && !trustsPercentiles; index++)
        {
            bool isInLoop = LoopOf(routes[index].From) == LoopOf(routes[index].To);
            model.LongShares[index] = isInLoop ? JourneyModel.MostLongShare : 0;
        }

        return Journey.Of(model, _cancellation);
    }

    private Interval? OfDistribution(Query query, double[] operands)
    {
        NodeRange node = _nodes[query.Subject.Node];
        if (!node.IsBetweenCorners || !Envelope.IsMonotoneInLoad(query))
        {
            return null;
        }

        if (!query.IsOfJobs)
        {
            return OfVisitTimes(query, operands);
        }

        if (query.Subject.HasClass)
        {
            return null;
        }

        return Interval.Of(query.Answer(node.Lightest, operands), query.Answer(node.Heaviest, operands));
    }

    private Interval? OfVisitTimes(Query query, double[] operands)
    {
        int pair = FindTypicalPair(query.Subject);
        if (pair == ClassTopology.NoPair || !HasVisitFormula(pair))
        {
            return null;
        }

        NodeRange node = NodeOf(pair);
        double rate = ArrivalsBeside(pair).High;
        NodeMetrics heaviest = NodeRange.Corner(node.Kind, node.Servers.Low, _service.Times[pair].High, rate);
        return Interval.Of(query.Answer(LightestVisit(pair, visits: 1), operands), query.Answer(heaviest, operands));
    }

    /// <summary>A pair whose visits are like all those that are asked about, if there is one.</summary>
    private int FindTypicalPair(Subject subject)
    {
        if (subject.HasClass)
        {
            return _classes.FindPair(subject.Node, subject.Class);
        }

        ReadOnlySpan<int> pairs = _classes.PairsOfNode[subject.Node];
        return !pairs.IsEmpty && _service.HasOneTime(subject.Node) ? pairs[0] : ClassTopology.NoPair;
    }
}
