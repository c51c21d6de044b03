using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>The service of a network with classes, over a box of arguments.</summary>
internal sealed class ServiceRanges
{
    private readonly NetworkDefinition _definition;
    private readonly ClassTopology _classes;
    private readonly TermRanges _ranges;

    public ServiceRanges(NetworkDefinition definition, TermRanges ranges)
    {
        _definition = definition;
        _classes = definition.Topology.Classes!;
        _ranges = ranges;
        Times = Array.ConvertAll(definition.Classes!.Services, TimeOf);
        HasProductForm =
            Array.TrueForAll(definition.SourceScvs, IsOne)
            && Enumerable.Range(0, definition.Stations.Length).All(KeepsProductForm);
    }

    /// <summary>For each pair, its mean time. That of a state-dependent node is not bounded.</summary>
    public Interval[] Times { get; }

    /// <summary>Whether every network in the box has it, which those outside need not.</summary>
    public bool HasProductForm { get; }

    /// <summary>A pool's servers. A state-dependent node counts as one.</summary>
    public Interval Servers(int node)
    {
        StationDefinition station = _definition.Stations[node];
        return station.Kind == StationKind.Pool ? _ranges.Servers(station.Count!) : new(1, 1);
    }

    public bool IsExponential(int pair) => IsOne(_definition.Classes!.Services[pair].Scv);

    /// <summary>Whether each network in the box has one exponential time for all the classes at a node.</summary>
    public bool HasOneTime(int node)
    {
        ReadOnlySpan<int> pairs = _classes.PairsOfNode[node];
        foreach (int pair in pairs)
        {
            if (!IsExponential(pair) || !HaveSameTime(pair, pairs[0]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsOne(Term term) => _ranges.Of(term) is { Low: 1, High: 1 };

    private bool KeepsProductForm(int node) =>
        _definition.Stations[node] is { IsSharing: true } or { Kind: StationKind.Delay } || HasOneTime(node);

    private bool HaveSameTime(int pair, int other)
    {
        StationDefinition service = _definition.Classes!.Services[pair];
        StationDefinition otherService = _definition.Classes.Services[other];
        bool isOneTerm = service.Form == otherService.Form && service.Values[0] == otherService.Values[0];
        if (isOneTerm || service.IsStateDependent)
        {
            return true;
        }

        // Half the tolerance from the first pair keeps any two within the whole of it.
        double gap = Math.Abs(Times[pair].Low - Times[other].Low);
        return Times[pair].IsPoint && Times[other].IsPoint && gap < Rounding.Tolerance / 2 * Times[other].Low;
    }

    private Interval TimeOf(StationDefinition service)
    {
        if (service.IsStateDependent)
        {
            return Interval.NotNegative;
        }

        Interval speeds = _ranges.Speed(service);
        return service.Form == ServiceForm.Time ? speeds : new(1 / speeds.High, 1 / speeds.Low);
    }
}
