using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Definitions;

/// <summary>Reads what <see cref="DefinitionWriter"/> wrote. A record is an array of fields, its kind first.</summary>
internal sealed partial class DefinitionReader
{
    private const int FieldsASubject = 3;

    private static readonly string[] RecordKinds =
    [
        "param",
        "step",
        "network",
        "node",
        "source",
        "route",
        "query",
        "measure",
        "require",
        "objective",
        DefinitionWriter.Sharing,
        "class",
        "chain",
        "pair",
        "room",
        "routeWay",
        "sourceWay",
        "signal",
        "signalSource",
    ];

    private readonly TermPool _pool = new();
    private readonly List<Term> _steps = [];
    private readonly ILookup<string, string[]> _records;

    private DefinitionReader(IEnumerable<string> lines) =>
        _records = lines.Select(line => line.Split(' ')).ToLookup(fields => fields[0]);

    public static NetworkDefinition Read(string text)
    {
        string[] lines = [.. text.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0)];
        if (lines.FirstOrDefault() is not (DefinitionWriter.Header or DefinitionWriter.HeaderWithClasses))
        {
            throw new InvalidOperationException(
                "This network was compiled by a newer JacksonDsl than the one that is loaded. "
                    + "Update the JacksonDsl package."
            );
        }

        return new DefinitionReader(lines.Skip(1)).ReadNetwork();
    }

    private static InvalidOperationException TooNew(string word) =>
        new($"This network uses '{word}', which needs a newer JacksonDsl package.");

    private static int Whole(string field) => (int)Numbers.Parse(field);

    private static T Named<T>(string field)
        where T : struct
    {
        if (!Enum.TryParse(field, out T value))
        {
            throw TooNew(field);
        }

        return value;
    }

    private static ParameterDefinition ReadParameter(string[] fields)
    {
        (double Low, double High)? choices = null;
        if (fields.Length > 6)
        {
            choices = (Numbers.Parse(fields[6]), Numbers.Parse(fields[7]));
        }

        return new ParameterDefinition(
            Name: fields[1],
            CodeName: fields[2],
            Default: Numbers.Parse(fields[3]),
            IsWhole: fields[4] == "whole",
            Unit: TimeUnit.Find(fields[5].TrimStart('/')),
            IsRate: fields[5][0] == '/',
            choices
        );
    }

    private Query ReadQuery(string[] fields)
    {
        List<Subject> subjects = [];
        int width = HasClasses ? FieldsASubject + 1 : FieldsASubject;
        for (int start = 2; start < fields.Length; start += width)
        {
            var subject = new Subject(Whole(fields[start]), fields[start + 1], Named<Comparison>(fields[start + 2]));
            subjects.Add(HasClasses ? subject with { Class = Whole(fields[start + FieldsASubject]) } : subject);
        }

        return new Query(Named<QueryKind>(fields[1]), [.. subjects]);
    }

    private static Route ReadRoute(string[] fields) =>
        new(Whole(fields[1]), Whole(fields[2]), IsRest: fields[3] == DefinitionWriter.Nothing);

    private static Requirement ReadRequirement(string[] fields, Queue<Measure> measures)
    {
        Measure value = measures.Dequeue();
        Measure limit = measures.Dequeue();
        return new Requirement(value, Named<Comparison>(fields[1]), limit, Excess: measures.Dequeue());
    }

    private NetworkDefinition ReadNetwork()
    {
        // Skipping a record would solve another network than the one that was compiled.
        if (_records.FirstOrDefault(records => !RecordKinds.Contains(records.Key)) is { } unknown)
        {
            throw TooNew(unknown.Key);
        }

        foreach (string[] step in _records["step"])
        {
            _steps.Add(_pool.Indexed(Named<Op>(step[1]), Whole(step[2]), ReadTerms(step, 3)));
        }

        string[] network = _records["network"].Single();
        Query[] queries = Each("query", ReadQuery);
        var measures = new Queue<Measure>(Each("measure", fields => ReadMeasure(fields, queries)));
        Requirement[] requirements = Each("require", fields => ReadRequirement(fields, measures));
        Objective[] objectives = Each("objective", fields => new Objective(measures.Peek(), fields[1] == "maximize"));
        StationDefinition[] stations = ReadStations();
        return new NetworkDefinition
        {
            Topology = HasClasses
                ? ReadClassTopology(network)
                : ReadTopology(network, Each("node", node => node[1]), Each("route", ReadRoute)),
            Classes = HasClasses ? ReadClasses(stations) : null,
            Population = ReadTerm(network[3]),
            Parameters = Each("param", ReadParameter),
            Stations = stations,
            Leftovers = HasClasses ? Each("pair", pair => ReadTerm(pair[3])) : Each("node", node => ReadTerm(node[2])),
            SourceRates = Each("source", source => ReadTerm(source[2])),
            SourceScvs = Each("source", source => ReadTerm(source[3])),
            Probabilities = Each("route", route => ReadOptionalTerm(route[3]) ?? _pool.Zero),
            Queries = queries,
            Requirements = requirements,
            Objective = objectives.SingleOrDefault(),
        };
    }

    private Topology ReadTopology(string[] network, string[] names, Route[] routes) =>
        new(
            name: network[1],
            unit: TimeUnit.Find(network[2])!,
            nodeNames: names,
            sourceNodes: Each("source", source => Whole(source[1])),
            routes
        )
        {
            Reference = Whole(network[4]),
        };

    private StationDefinition ReadStation(string[] fields) =>
        new(Named<ServiceForm>(fields[3]), ReadTerms(fields, 6), ReadOptionalTerm(fields[4]), Scv: ReadTerm(fields[5]));

    private Measure ReadMeasure(string[] fields, Query[] queries) =>
        new(string.Join(" ", fields.Skip(3)), ReadTerm(fields[1]), TimePower: Numbers.Parse(fields[2]), queries);

    private T[] Each<T>(string kind, Func<string[], T> read) => [.. _records[kind].Select(read)];

    private Term[] ReadTerms(string[] fields, int start) => [.. fields.Skip(start).Select(ReadTerm)];

    private Term? ReadOptionalTerm(string field) => field == DefinitionWriter.Nothing ? null : ReadTerm(field);

    private Term ReadTerm(string field) =>
        field[0] == '@' ? _steps[Whole(field.Substring(1))] : _pool.Constant(Numbers.Parse(field));
}
