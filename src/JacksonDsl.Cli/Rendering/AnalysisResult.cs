using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A solved network, with the answers to <c>--show</c>.</summary>
internal sealed record AnalysisResult(
    NetworkDefinition Definition,
    double[] Arguments,
    NetworkAnalysis Analysis,
    Question[] Questions
) : Result
{
    /// <summary>Worked out at once, so that a question with no answer fails before any output.</summary>
    public object?[] Answers { get; } = Array.ConvertAll(Questions, question => question.Answer(Arguments, Analysis));

    public Verdict[] Verdicts { get; } =
        Array.ConvertAll(Definition.Requirements, requirement => Verdict.Of(requirement, Arguments, Analysis));

    /// <summary>The questions whose answers rest on an approximation.</summary>
    public IEnumerable<string> Approximate =>
        Questions.Where(question => question.Measure?.IsExact(Analysis) == false).Select(question => question.Text);

    public string Bottleneck => Analysis.Network.NodeNames[Analysis.Bottleneck];

    public string? Caveat =>
        Analysis.Approximation is not { } method
            ? null
            : $"Times and job counts are approximate ({method switch { Approximation.Qna => "QNA", Approximation.Brownian => "Brownian model", _ => "time-scale method" }}). 'jnet simulate' checks them.";

    public (string Name, string Value)[] Headlines =>
        [
            ("Response time", Unit.FormatTime(Analysis.ResponseTime, " ")),
            ("Throughput", Unit.FormatRate(Analysis.Throughput)),
            ("Mean jobs", Numbers.Short(Analysis.MeanJobs)),
        ];

    public Listing NodeListing =>
        new(
            ["Node", "Servers", "Arrivals", "Utilization", "Jobs", "Wait", "Response"],
            Definition.Topology.NodeCount,
            Row,
            Analysis.Busyness
        );

    private TimeUnit Unit => Definition.Topology.Unit;

    public static Fields Heading(NetworkDefinition definition, double[] arguments) =>
        [
            ("network", definition.Topology.Name),
            ("unit", definition.Topology.Unit.Symbol),
            (
                "parameters",
                Fields.Of([
                    .. definition.Parameters.Select((parameter, index) => (parameter.Name, (object?)arguments[index])),
                ])
            ),
        ];

    public static Sentence[] DescribeArguments(NetworkDefinition definition, double[] arguments) =>
        arguments.Length == 0
            ? []
            :
            [
                new(
                    "With "
                        + Prose.Commas(
                            definition.Parameters.Select(
                                (parameter, index) =>
                                    $"{parameter.Name} = {parameter.Format(arguments[index], digits: 10)}"
                            )
                        )
                ),
            ];

    public static string ServersOf(in Station station) =>
        station.Kind switch
        {
            StationKind.Delay => "∞",
            StationKind.StateDependent => "varies",
            _ => Numbers.Short(station.Servers),
        };

    public override Fields ToJson() =>
        [
            .. Heading(Definition, Arguments),
            .. Read(Figures.Of(Definition.Features), Analysis),
            ("method", Analysis.Approximation?.ToString().ToLowerInvariant() ?? "exact"),
            ("bottleneck", Bottleneck),
            (
                "nodes",
                Analysis.Network.NodeNames.Select(
                    (name, node) => Fields.Of([("name", name), .. Read(Figures.OfNode, Analysis[node])])
                )
            ),
            ("values", Fields.Of([.. Questions.Select((question, index) => (question.Text, Answers[index]))])),
            ("approximate", Approximate),
            ("requirements", Verdicts.Select(verdict => verdict.ToJson())),
        ];

    public override Page ToPage()
    {
        List<Block> blocks =
        [
            .. DescribeArguments(Definition, Arguments),
            .. Caveat is { } caveat ? [new Sentence(caveat, Tone.Warning)] : Array.Empty<Block>(),
            new Facts(Headlines),
            NodeListing,
            new Sentence($"* marks the bottleneck. {AnalysisText.Headroom(Analysis)}"),
        ];
        if (AnalysisText.WaitNote(Analysis.Network) is { } note)
        {
            blocks.Add(new Sentence(note));
        }

        if (Questions.Length > 0)
        {
            blocks.Add(
                new Facts([.. Questions.Select(question => (question.Text, question.Describe(Arguments, Analysis)))])
            );
        }

        if (Verdicts.Length > 0)
        {
            blocks.Add(new Facts([.. Verdicts.Select(verdict => (verdict.Requirement.Text, verdict.InWords()))]));
        }

        return new(
            $"{Definition.Topology.Name} is {(Analysis.IsStable ? "stable" : "unstable")}",
            Analysis.IsStable ? Tone.Good : Tone.Bad,
            blocks
        );
    }

    private static IEnumerable<(string, object?)> Read<T>(IEnumerable<Figure<T>> figures, T source) =>
        figures.Select(figure => (figure.Name, (object?)figure.ReadTyped(source)));

    private Cell[] Row(int node)
    {
        NodeMetrics metrics = Analysis[node];
        Tone tone =
            !metrics.IsStable ? Tone.Bad
            : node == Analysis.Bottleneck ? Tone.Warning
            : Tone.Plain;
        return
        [
            new Cell(Analysis.Network.NodeNames[node] + (node == Analysis.Bottleneck ? " *" : ""), tone),
            ServersOf(Analysis.Network.Stations[node]),
            Unit.FormatRate(metrics.ArrivalRate),
            new Cell(metrics.IsStable ? Numbers.Percent(metrics.Utilization) : "over", tone, metrics.Utilization),
            Numbers.Short(metrics.MeanJobs, 3),
            Unit.FormatTime(metrics.WaitTime, " ", 3),
            Unit.FormatTime(metrics.ResponseTime, " ", 3),
        ];
    }
}
