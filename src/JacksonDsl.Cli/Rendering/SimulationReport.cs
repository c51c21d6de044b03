using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Cli.Rendering;

/// <summary>One figure of a simulation. Its analytic value is null where no method gives it.</summary>
internal sealed record ComparedFigure(Measure Measure, Estimate Simulated, double? Analytic, bool IsApproximate);

/// <summary>Simulated figures, beside the analytic ones where a method gives them.</summary>
internal sealed record SimulationReport : Result
{
    private static readonly int[] QuantilePercents = [50, 90, 99];

    public SimulationReport(
        NetworkDefinition definition,
        double[] arguments,
        SimulationResult simulation,
        NetworkAnalysis? analysis,
        Question[] questions
    )
    {
        Definition = definition;
        Arguments = arguments;
        Simulation = simulation;
        Analysis = analysis;
        Headlines =
        [
            Compare(MeasureOf(NetworkFigures.ResponseTime), simulation.ResponseTime),
            Compare(MeasureOf(NetworkFigures.Throughput), simulation.Throughput),
            Compare(MeasureOf(NetworkFigures.MeanJobs), simulation.MeanJobs),
        ];
        if (HasLosses)
        {
            Headlines = [.. Headlines, Compare(MeasureOf(LossFigures.OfNetwork), simulation.LossProbability)];
        }

        var referee = new Referee(simulation.Estimator, arguments, analysis?.IsExact);
        IEnumerable<Measure> measures = MeasuresToShow(questions).DistinctBy(measure => measure.Text);
        Values = [.. measures.Select(measure => Compare(measure, referee.Estimate(measure)))];
        Verdicts = Array.ConvertAll(definition.Requirements, each => new SimulatedVerdict(each, referee.Judge(each)));
    }

    public NetworkDefinition Definition { get; }

    public double[] Arguments { get; }

    public SimulationResult Simulation { get; }

    /// <summary>Null if no method solves the network.</summary>
    public NetworkAnalysis? Analysis { get; }

    /// <summary>Null if loads below 1 do not prove this network stable, and the run does not show it either.</summary>
    public bool? IsStable =>
        Simulation.IsStable && Simulation.Estimator.Settling.DoubtsStability ? null : Simulation.IsStable;

    public Features Features => Simulation.Setup.Network.Features;

    public bool HasLosses => (Features & FeatureSets.Losses) != 0;

    /// <summary>The main figures of the whole network.</summary>
    public ComparedFigure[] Headlines { get; }

    /// <summary>The usual quantiles of the response time, then the answers to <c>--show</c>.</summary>
    public ComparedFigure[] Values { get; }

    public ComparedFigure[] AllFigures => [.. Headlines, .. Values];

    public SimulatedVerdict[] Verdicts { get; }

    /// <summary>A requirement that the run leaves undecided does not fail.</summary>
    public bool HasUnmetRequirement => Array.Exists(Verdicts, verdict => verdict.Ruling.IsMet == false);

    public override Fields ToJson() => new SimulationJson(this).Build();

    public override Page ToPage() => new SimulationPage(this).Build();

    public static IEnumerable<Measure> MeasuresToShow(Question[] questions)
    {
        foreach (int percent in QuantilePercents)
        {
            yield return ResponseTimeQuantile(percent);
        }

        foreach (Question question in questions)
        {
            if (question.Measure is { } measure)
            {
                yield return measure with
                {
                    Text = question.Text,
                };
            }
        }
    }

    public static Measure MeasureOf(Figure<NetworkAnalysis> figure) =>
        new(figure.Name, AnswerToOnlyQuery(), figure.TimePower, [Query.For(figure)]);

    private static Measure ResponseTimeQuantile(int percent)
    {
        var query = new Query(QueryKind.Quantile, [new Subject(Subject.WholeNetwork, Subject.ResponseTime)]);
        var level = new Term(percent / 100.0);
        return new Measure($"quantile(responseTime, {percent}%)", AnswerToOnlyQuery(level), TimePower: 1, [query]);
    }

    private static Term AnswerToOnlyQuery(params Term[] operands) => new(0, Op.Result, 0, operands);

    private ComparedFigure Compare(Measure measure, Estimate simulated)
    {
        if (Analysis is null || measure.TryEvaluate(Arguments, Analysis).OrNull is not { } analytic)
        {
            return new ComparedFigure(measure, simulated, Analytic: null, IsApproximate: false);
        }

        return new ComparedFigure(measure, simulated, analytic, IsApproximate: !measure.IsExact(Analysis));
    }
}
