using JacksonDsl.Definitions;
using JacksonDsl.Model;

namespace JacksonDsl.Tests.Architecture;

/// <summary>Stands for the next feature to be added, which nothing has been written for.</summary>
internal static class UnknownFeature
{
    public const Features Flag = (Features)(1 << 30);

    public static Network AddTo(Network network) =>
        new(network.Topology, network.Values, network.Routing) { Features = network.Features | Flag };

    public static NetworkDefinition AddTo(NetworkDefinition definition) =>
        new()
        {
            Topology = definition.Topology,
            Parameters = definition.Parameters,
            Stations = definition.Stations,
            Classes = definition.Classes,
            SourceRates = definition.SourceRates,
            SourceScvs = definition.SourceScvs,
            Probabilities = definition.Probabilities,
            Leftovers = definition.Leftovers,
            Population = definition.Population,
            Queries = definition.Queries,
            Requirements = definition.Requirements,
            Objective = definition.Objective,
            Features = definition.Features | Flag,
        };
}
