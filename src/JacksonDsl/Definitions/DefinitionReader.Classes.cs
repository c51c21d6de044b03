using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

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

        foreach (string[] fields in _records["room"])
        {
            bool blocks = fields[3] == DefinitionWriter.Blocking;
            var room = new RoomDefinition(
                ReadOptionalTerm(fields[2]),
                blocks,
                ReadOptionalTerm(fields[4]),
                ReadOptionalTerm(fields[5])
            );
            stations[Whole(fields[1])] = stations[Whole(fields[1])] with { Room = room };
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
        SpecialLinks links = ReadSpecialLinks();
        Route[] routes = [.. Each("route", ReadRoute).Select((route, index) => links.Mark(route, index))];
        Topology graph = ReadTopology(network, pairNames, routes);
        int[] chainOfClass = Each("class", fields => Whole(fields[2]));
        return new Topology(graph.Name, graph.Unit, nodes, sourceNodes: [], routes: [])
        {
            Classes = new ClassTopology(classes, nodes.Length, pairs, graph, Each("chain", ReadChain), chainOfClass)
            {
                Links = links,
            },
        };
    }

    private SpecialLinks ReadSpecialLinks()
    {
        int?[] signalTargets = new int?[_records["route"].Count()];
        foreach (string[] fields in _records["signal"])
        {
            signalTargets[Whole(fields[1])] = Whole(fields[2]);
        }

        return new SpecialLinks(
            ReadWays("routeWay", signalTargets.Length),
            ReadWays("sourceWay", _records["source"].Count()),
            signalTargets,
            Each("signalSource", fields => Whole(fields[1]))
        );
    }

    private Balancer?[] ReadWays(string kind, int linkCount)
    {
        var balancers = new Balancer?[linkCount];
        foreach (string[] fields in _records[kind])
        {
            balancers[Whole(fields[1])] = new Balancer(Whole(fields[2]), Named<Balancing>(fields[3]), Whole(fields[4]));
        }

        return balancers;
    }

    private ClassDefinition ReadClasses(StationDefinition[] stations) =>
        new(
            Services: Each("pair", fields => ReadService(fields, stations[Whole(fields[1])])),
            Visits: Each("pair", fields => ReadTerm(fields[4])),
            Populations: Each("chain", fields => ReadTerm(fields[3]))
        )
        {
            SignalRates = Each("signalSource", fields => ReadTerm(fields[2])),
        };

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
