using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Definitions;

/// <summary>Reads what <see cref="DefinitionWriter"/> wrote.</summary>
internal sealed class DefinitionReader
{
    private readonly TermPool _pool = new();
    private readonly List<Term> _steps = [];
    private readonly ILookup<string, string[]> _records;

    private DefinitionReader(string[] lines) =>
        _records = lines.Select(line => line.Split(' ')).ToLookup(fields => fields[0]);

    public static NetworkDefinition Read(string text)
    {
        string[] lines = [.. text.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0)];
        return lines.FirstOrDefault() == DefinitionWriter.Header
            ? new DefinitionReader(lines).ReadNetwork()
            : throw new InvalidOperationException(
                "This network was compiled by a newer JacksonDsl than the one that is loaded. Update the JacksonDsl package."
            );
    }

    private static int Whole(string field) => (int)Numbers.Parse(field);

    private static T Named<T>(string field)
        where T : struct =>
        Enum.TryParse(field, out T value)
            ? value
            : throw new InvalidOperationException(
                $"This network uses '{field}', which needs a newer JacksonDsl package."
            );

    private static ParameterDefinition ReadParameter(string[] fields) =>
        new(
            fields[1],
            fields[2],
            Numbers.Parse(fields[3]),
            IsWhole: fields[4] == "whole",
            TimeUnit.Find(fields[5].TrimStart('/')),
            IsRate: fields[5][0] == '/',
            fields.Length > 6 ? (Numbers.Parse(fields[6]), Numbers.Parse(fields[7])) : null
        );

    private static Query ReadQuery(string[] fields) =>
        new(
            Named<QueryKind>(fields[1]),
            [
                .. Enumerable
                    .Range(0, fields.Length / 3)
                    .Select(index => new Subject(
                        Whole(fields[3 * index + 2]),
                        fields[3 * index + 3],
                        Named<Comparison>(fields[3 * index + 4])
                    )),
            ]
        );

    private NetworkDefinition ReadNetwork()
    {
        foreach (string[] step in _records["step"])
        {
            _steps.Add(_pool.Indexed(Named<Op>(step[1]), Whole(step[2]), Terms(step, 3)));
        }

        string[] network = _records["network"].Single();
        Query[] queries = Each("query", ReadQuery);
        Measure[] measures = Each("measure", measure => new Measure(
            string.Join(" ", measure.Skip(3)),
            Term(measure[1]),
            Numbers.Parse(measure[2]),
            queries
        ));
        return new NetworkDefinition
        {
            Queries = queries,
            Requirements =
            [
                .. _records["require"]
                    .Select(
                        (fields, index) =>
                            new Requirement(
                                measures[3 * index],
                                Named<Comparison>(fields[1]),
                                measures[3 * index + 1],
                                measures[3 * index + 2]
                            )
                    ),
            ],
            Objective = Each("objective", fields => new Objective(
                    measures[measures.Length - 1],
                    IsMaximum: fields[1] == "maximize"
                ))
                .SingleOrDefault(),
            Topology = new Topology(
                network[1],
                TimeUnit.Find(network[2])!,
                Each("node", node => node[1]),
                Each("source", source => Whole(source[1])),
                Each("route", route => new Route(
                    Whole(route[1]),
                    Whole(route[2]),
                    IsRest: route[3] == DefinitionWriter.Nothing
                ))
            )
            {
                Reference = Whole(network[4]),
            },
            Population = Term(network[3]),
            Parameters = Each("param", ReadParameter),
            Stations = Each("node", node => new StationDefinition(
                Named<ServiceForm>(node[3]),
                Terms(node, 6),
                OptionalTerm(node[4]),
                Term(node[5])
            )),
            Leftovers = Each("node", node => Term(node[2])),
            SourceRates = Each("source", source => Term(source[2])),
            SourceScvs = Each("source", source => Term(source[3])),
            Probabilities = Each("route", route => OptionalTerm(route[3]) ?? _pool.Zero),
        };
    }

    private T[] Each<T>(string kind, Func<string[], T> read) => [.. _records[kind].Select(read)];

    private Term[] Terms(string[] fields, int start) => [.. fields.Skip(start).Select(Term)];

    private Term? OptionalTerm(string field) => field == DefinitionWriter.Nothing ? null : Term(field);

    private Term Term(string field) =>
        field[0] == '@' ? _steps[Whole(field.Substring(1))] : _pool.Constant(Numbers.Parse(field));
}
