using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Definitions;

/// <summary>What a network with a <see cref="ClassTopology"/> adds to its definition.</summary>
/// <param name="Services">For each pair, its node's definition with the class's own speed and scv.</param>
/// <param name="Visits">For each pair of a class that is given by visits, its count; else 0.</param>
/// <param name="Populations">For each chain, its jobs; 0 if it is open.</param>
internal sealed record ClassDefinition(StationDefinition[] Services, Term[] Visits, Term[] Populations)
{
    /// <summary>One for each source of signals.</summary>
    public Term[] SignalRates { get; init; } = [];

    public IEnumerable<Term> Terms =>
        Services
            .Where(service => !service.IsStateDependent)
            .SelectMany(service => service.Terms)
            .Concat([.. Visits, .. Populations, .. SignalRates]);

    /// <summary>All that the nodes and classes use with any arguments.</summary>
    public Features FindFeatures(ClassTopology classes, StationDefinition[] nodes)
    {
        Features features = FeatureSets.OfClasses(classes);
        for (int node = 0; node < nodes.Length; node++)
        {
            bool isUniform = HasOneExponentialTime(classes.PairsOfNode[node]);
            features |= FeatureSets.OfNode(nodes[node].Kind, isUniform, nodes[node].IsSharing);
            features |= nodes[node].Room?.Features ?? Features.None;
        }

        return features;
    }

    public ClassValues Evaluate(Station[] nodes, double[] slots) =>
        new(
            nodes,
            Array.ConvertAll(Visits, visits => visits.In(slots)),
            Array.ConvertAll(Populations, population => Rounding.SnapToWhole(population.In(slots)))
        )
        {
            SignalRates = Array.ConvertAll(SignalRates, rate => rate.In(slots)),
        };

    /// <summary>The pairs at a state-dependent node share its table of rates.</summary>
    public Station[] EvaluateServices(ClassTopology classes, Station[] nodes, double[] slots)
    {
        var stations = new Station[Services.Length];
        for (int pair = 0; pair < stations.Length; pair++)
        {
            StationDefinition service = Services[pair];
            stations[pair] = service.IsStateDependent ? nodes[classes.Pairs[pair].Node] : service.Evaluate(slots);
        }

        return stations;
    }

    private static bool HaveSameSpeed(StationDefinition one, StationDefinition other)
    {
        Term speed = one.Values[0];
        Term otherSpeed = other.Values[0];
        if (!speed.IsConstant || !otherSpeed.IsConstant)
        {
            return one.Form == other.Form && speed == otherSpeed;
        }

        double ratio = one.Form == other.Form ? speed.Value / otherSpeed.Value : speed.Value * otherSpeed.Value;
        return Math.Abs(ratio - 1) <= Rounding.Tolerance;
    }

    private bool HasOneExponentialTime(ReadOnlySpan<int> pairs)
    {
        foreach (int pair in pairs)
        {
            if (!Services[pair].Scv.Is(1) || !HaveSameSpeed(Services[pair], Services[pairs[0]]))
            {
                return false;
            }
        }

        return true;
    }
}
