using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Definitions;

/// <summary>The records that version 2 adds.</summary>
internal sealed partial class DefinitionReader
{
    private const int FieldsOfPlainPair = 5;

    private bool HasClasses => _records.Contains("class");

    private static Chain ReadChain(string[] fields) =>
        new(Owner: Whole(fields[1]), Reference: Whole(fields[2]), IsByVisits: fields[4] == DefinitionWriter.ByVisits);

    private StationDefinition[] ReadStations()
    {
        StationDefinition[] stations = Each("node", ReadStation);
        foreach (int node in Each(DefinitionWriter.Sharing, fields => Whole(fields[1])))
        {
            stations[node] = stations[node] with { IsSharing = true };
        }

        return stations;
    }

    private Topology ReadClassTopology(string[] network)
    {
        string[] nodes = Each("node", node => node[1]);
        string[] classes = Each("class", fields => fields[1] == DefinitionWriter.Nothing ? "" : fields[1]);
        Pair[] pairs = Each("pair", fields => new Pair(Whole(fields[1]), Whole(fields[2])));
        string[] pairNames = Array.ConvertAll(pairs, pair =>
            ClassTopology.NameOf(nodes[pair.Node], classes[pair.Class])
        );
        Topology graph = ReadTopology(network, pairNames);
        int[] chainOfClass = Each("class", fields => Whole(fields[2]));
        return new Topology(graph.Name, graph.Unit, nodes, sourceNodes: [], routes: [])
        {
            Classes = new ClassTopology(classes, nodes.Length, pairs, graph, Each("chain", ReadChain), chainOfClass),
        };
    }

    private ClassDefinition ReadClasses(StationDefinition[] stations) =>
        new(
            Services: Each("pair", fields => ReadService(fields, stations[Whole(fields[1])])),
            Visits: Each("pair", fields => ReadTerm(fields[4])),
            Populations: Each("chain", fields => ReadTerm(fields[3]))
        );

    private StationDefinition ReadService(string[] fields, StationDefinition node)
    {
        if (fields.Length == FieldsOfPlainPair)
        {
            return node;
        }

        return node with
        {
            Form = Named<ServiceForm>(fields[5]),
            Values = [ReadTerm(fields[6])],
            Scv = ReadTerm(fields[7]),
        };
    }
}
