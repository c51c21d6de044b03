using System.Diagnostics;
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
    private const int NodeDigits = 3;

    private readonly LossText _losses = new(Analysis.Network);

    /// <summary>Worked out at once, so that a question with no answer fails before any output.</summary>
    public object?[] Answers { get; } = Array.ConvertAll(Questions, question => question.Answer(Arguments, Analysis));

    public Verdict[] Verdicts { get; } =
        Array.ConvertAll(Definition.Requirements, requirement => Verdict.Of(requirement, Arguments, Analysis));

    /// <summary>The questions whose answers rest on an approximation.</summary>
    public IEnumerable<string> Approximate =>
        Questions.Where(question => question.Measure?.IsExact(Analysis) == false).Select(question => question.Text);

    public string Bottleneck => Analysis.Network.NodeNames[Analysis.Bottleneck];

    /// <summary>Null if no approximation was used.</summary>
    public string? Caveat => Caveats.Of(Analysis);

    /// <summary>Null if the network names no classes.</summary>
    public ClassResult? Classes => ClassResult.Of(Analysis);

    public Fact[] Headlines =>
        [
            new("Response time", Unit.FormatTime(Analysis.ResponseTime, " ")),
            new("Throughput", Unit.FormatRate(Analysis.Throughput)),
            new("Mean jobs", Numbers.Short(Analysis.MeanJobs)),
            .. LossHeadlines,
        ];

    public Listing NodeListing =>
        new(
            ["Node", "Servers", "Arrivals", "Utilization", "Jobs", "Wait", "Response", .. _losses.Headings],
            Definition.Topology.NodeCount,
            NodeRow,
            Analysis.Busyness
        );

    private Fact[] LossHeadlines =>
        LossText.AppliesTo(Definition.Features)
            ? [new(LossText.Heading, LossText.Format(Analysis.LossProbability))]
            : [];

    private TimeUnit Unit => Definition.Topology.Unit;

    public override Fields ToJson()
    {
        Fields json = Preamble.ToJson(Definition, Arguments);
        AddFigures(json, Figures.Of(Definition.Features), Analysis);
        json.Add("method", Analysis.Approximation?.ToString().ToLowerInvariant() ?? "exact");
        json.Add("bottleneck", Bottleneck);
        json.Add("nodes", Analysis.Network.NodeNames.Select(NodeJson));
        if (Classes is { } classes)
        {
            json.Add("classes", classes.ToJson());
        }

        json.Add("values", AnswersJson());
        json.Add("approximate", Approximate);
        json.Add("requirements", Verdicts.Select(verdict => verdict.ToJson()));
        return json;
    }

    public override Page ToPage()
    {
        Page page = Preamble.ToPage(Definition, Arguments, Analysis.IsStable);
        AddFindingsTo(page);
        return page;
    }

    /// <summary>Adds all that follows the title and the arguments.</summary>
    public void AddFindingsTo(Page page)
    {
        page.AddSentence(Caveat, Tone.Warning);
        page.AddFacts(Headlines);
        ClassResult? classes = Classes;
        if (classes is not null)
        {
            page.Blocks.Add(classes.ClassListing);
            page.AddSentence(classes.Note);
        }

        page.Blocks.Add(NodeListing);
        page.AddSentence($"* marks the bottleneck. {AnalysisText.Headroom(Analysis)}");
        if (classes is not null)
        {
            page.Blocks.Add(classes.PairListing);
        }

        page.AddSentence(AnalysisText.WaitNote(Analysis.Network));
        page.AddSentence(AnalysisText.SurvivorNote(Analysis));
        page.AddFacts(Questions.Select(question => new Fact(question.Text, question.Describe(Arguments, Analysis))));
        bool canSimulate = Caveats.CanSimulate(Analysis.Network.Features);
        page.AddFacts(Verdicts.Select(verdict => new Fact(verdict.Requirement.Text, verdict.InWords(canSimulate))));
    }

    private static void AddFigures<T>(Fields json, Figure<T>[] figures, T source)
    {
        foreach (Figure<T> figure in figures)
        {
            json.Add(figure.Name, figure.ReadTyped(source));
        }
    }

    private Fields NodeJson(string name, int node)
    {
        var json = new Fields { { "name", name } };
        AddFigures(json, Figures.OfNodeIn(Definition.Features), Analysis[node]);
        return json;
    }

    private Fields AnswersJson()
    {
        var json = new Fields();
        for (int index = 0; index < Questions.Length; index++)
        {
            json.Add(Questions[index].Text, Answers[index]);
        }

        return json;
    }

    private Cell[] NodeRow(int node)
    {
        NodeMetrics metrics = Analysis[node];
        string name = Analysis.Network.NodeNames[node];
        if (node == Analysis.Bottleneck)
        {
            name += " *";
        }

        Tone tone = ToneOf(node);
        return
        [
            new Cell(name, tone),
            DescribeServers(Analysis.Network.Stations[node]),
            Unit.FormatRate(metrics.ArrivalRate),
            Cell.OfUtilization(metrics.Utilization, metrics.IsStable, tone),
            Numbers.Short(metrics.MeanJobs, NodeDigits),
            Unit.FormatTime(metrics.WaitTime, " ", NodeDigits),
            Unit.FormatTime(metrics.ResponseTime, " ", NodeDigits),
            .. _losses.Cells(node, metrics.LossProbability),
        ];
    }

    private Tone ToneOf(int node)
    {
        if (!Analysis[node].IsStable)
        {
            return Tone.Bad;
        }

        return node == Analysis.Bottleneck ? Tone.Warning : Tone.Plain;
    }

    private static string DescribeServers(in Station station) =>
        station.Kind switch
        {
            StationKind.Pool when station.IsSharing => $"{Numbers.Short(station.Servers)} shared",
            StationKind.Pool => Numbers.Short(station.Servers),
            StationKind.Delay => "∞",
            StationKind.StateDependent => "varies",
            _ => throw new UnreachableException($"A station of kind {station.Kind} has no description."),
        };
}
