using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Queries;
using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl.Cli.Rendering;

/// <summary>One figure of a horizon.</summary>
/// <param name="Measure">The figure.</param>
/// <param name="Simulated">Its estimate.</param>
internal sealed record HorizonFigure(Measure Measure, Estimate Simulated);

/// <summary>
/// The figures and the timeline of a finite horizon. No method gives these, so none stands beside them.
/// </summary>
internal sealed record HorizonReport : Result
{
    public const string JobsAtEnd = "jobsAtEnd";

    public HorizonReport(
        NetworkDefinition definition,
        double[] arguments,
        SimulationResult simulation,
        Question[] questions
    )
    {
        Definition = definition;
        Arguments = arguments;
        Simulation = simulation;
        var referee = new HorizonReferee(Horizon.Estimator, arguments);
        HorizonFigure Read(Measure measure) => new(measure, referee.Estimate(measure));

        IEnumerable<Figure<NetworkAnalysis>> headlines = Figures.Of(Network.Features).Where(IsMeasured);
        Headlines = [.. headlines.Select(SimulationReport.MeasureOf).Select(Read)];

        // The usual quantiles are left out where the run has none, but a question is never passed over.
        IEnumerable<Measure> usual = SimulationReport.MeasuresToShow([]).Where(_ => Horizon.AreTimesComplete);
        IEnumerable<Measure> asked = questions.Select(question => question.Measure! with { Text = question.Text });
        Values = [.. usual.Concat(asked).DistinctBy(measure => measure.Text).Select(Read)];
        Verdicts = Array.ConvertAll(definition.Requirements, each => new SimulatedVerdict(each, referee.Judge(each)));
    }

    public NetworkDefinition Definition { get; }

    public double[] Arguments { get; }

    public SimulationResult Simulation { get; }

    public SimulatedHorizon Horizon => Simulation.Horizon!;

    public Network Network => Simulation.Setup.Network;

    public HorizonFigure[] Headlines { get; }

    /// <summary>The usual quantiles of the response time, then the answers to <c>--show</c>.</summary>
    public HorizonFigure[] Values { get; }

    public SimulatedVerdict[] Verdicts { get; }

    /// <summary>A requirement that the run leaves undecided does not fail.</summary>
    public bool HasFailed => Horizon.Deadlocks > 0 || Array.Exists(Verdicts, verdict => verdict.Ruling.IsMet == false);

    /// <summary>The places that start with jobs.</summary>
    public IEnumerable<(string Name, int Jobs)> Start
    {
        get
        {
            StartingJobs start = Horizon.Estimator.Plan.Start;
            return start.AtPair.Select((jobs, pair) => (start.NameOf(pair), jobs)).Where(place => place.jobs > 0);
        }
    }

    public static bool IsMeasured(Figure figure) =>
        figure.Measurement.Kind is not (MeasurementKind.None or MeasurementKind.Known);

    public override Fields ToJson() => new HorizonJson(this).Build();

    public override Page ToPage() => new HorizonPage(this).Build();

    /// <summary>The usual rows, and then one for the network and for each node at each moment.</summary>
    public override IEnumerable<object?[]> ToRows()
    {
        int width = 0;
        foreach (object?[] row in base.ToRows())
        {
            yield return width == 0 ? [.. row, "time", "jobs", "halfWidth.jobs"] : [.. row, null, null, null];
            width = row.Length;
        }

        IEnumerable<object?[]> ofNodes = Network.NodeNames.SelectMany(
            (name, node) => TimelineRows("nodeTimeline", name, Horizon.JobsAt(node), width)
        );
        foreach (object?[] row in TimelineRows("timeline", Network.Name, Horizon.Jobs, width).Concat(ofNodes))
        {
            yield return row;
        }
    }

    private IEnumerable<object?[]> TimelineRows(string kind, string name, IReadOnlyList<Estimate> jobs, int width)
    {
        object?[] lead = new object?[width];
        lead[0] = kind;
        lead[1] = name;
        for (int step = 0; step < jobs.Count; step++)
        {
            yield return [.. lead, Horizon.Times[step], jobs[step].Mean, jobs[step].HalfWidth];
        }
    }
}
