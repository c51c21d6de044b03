using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The guards under which a network with classes has the product form.</summary>
internal static class ProductFormLowering
{
    /// <summary>Stricter than the general solver, so that rounding cannot call exact what that does not.</summary>
    private const double MostDifference = Rounding.Tolerance / 4;

    /// <summary>False if the constants alone break the form.</summary>
    public static bool MayHold(NetworkDefinition definition, TermPool terms)
    {
        var steps = new StepList(terms);
        Require(definition, steps);
        return !steps.AlwaysFails;
    }

    public static void Require(NetworkDefinition definition, StepList steps)
    {
        foreach (Term scv in definition.SourceScvs)
        {
            steps.RequireBetween(scv, 1, 1);
        }

        for (int node = 0; node < definition.Stations.Length; node++)
        {
            StationDefinition station = definition.Stations[node];
            if (station.Kind != StationKind.Delay && !station.IsSharing)
            {
                RequireOneExponentialTime(definition, node, steps);
            }
        }
    }

    private static void RequireOneExponentialTime(NetworkDefinition definition, int node, StepList steps)
    {
        ReadOnlySpan<int> pairs = definition.Topology.Classes!.PairsOfNode[node];
        foreach (int pair in pairs)
        {
            StationDefinition service = definition.Classes!.Services[pair];
            StationDefinition first = definition.Classes.Services[pairs[0]];
            steps.RequireBetween(service.Scv, 1, 1);
            if (service.IsStateDependent || (service.Form == first.Form && service.Values[0] == first.Values[0]))
            {
                continue;
            }

            Op comparison = service.Form == first.Form ? Op.Divide : Op.Multiply;
            Term ratio = steps.Terms.Make(comparison, service.Values[0], first.Values[0]);
            steps.Name(ratio, definition.Topology.Graph.NodeNames[pair] + "Ratio");
            steps.RequireBetween(ratio, 1 - MostDifference, 1 + MostDifference);
        }
    }
}
