using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Cli.Rendering;

/// <summary>An analysis, with its parameters ranked by elasticity: the percentage change in response time for 1% more of each.</summary>
internal sealed record SensitivityResult : Result
{
    private readonly AnalysisResult _result;
    private readonly bool _areExact;

    public SensitivityResult(AnalysisResult result)
    {
        _result = result;
        if (result.Analysis.IsStable)
        {
            var sensitivities = new Sensitivities(
                result.Definition,
                result.Definition.Instantiate(result.Arguments),
                result.Analysis
            );
            _areExact = sensitivities.AreExact;
            Ranking =
            [
                .. result
                    .Definition.Parameters.Select((parameter, index) => Measure(sensitivities, parameter, index))
                    .OrderByDescending(effect => Math.Abs(effect.Elasticity ?? 0)),
            ];
        }
    }

    public IReadOnlyList<Effect> Ranking { get; } = [];

    public string Caption =>
        !_result.Analysis.IsStable ? "The response time is infinite, so it has no slopes."
        : Ranking.Count == 0 ? "The network has no parameters, so it has no slopes."
        : $"Elasticity is the percentage change in response time for 1% more of a parameter.{(_areExact ? "" : " These slopes are numerical approximations.")}";

    public override Fields ToJson() =>
        [
            .. _result.ToJson(),
            (
                "sensitivity",
                Fields.Of([
                    .. Ranking.Select(effect =>
                        (
                            effect.Parameter.Name,
                            (object?)
                                Fields.Of([
                                    ("slope", effect.Slope),
                                    ("elasticity", effect.Elasticity),
                                    ("isExact", _areExact),
                                ])
                        )
                    ),
                ])
            ),
        ];

    public override Page ToPage()
    {
        Page page = _result.ToPage();
        var listing = new Listing(
            ["Parameter", "Value", "Elasticity", "Response time changes by"],
            Ranking.Count,
            rank => Row(Ranking[rank]),
            rank => -rank
        );
        return page with
        {
            Blocks = [.. page.Blocks, .. Ranking.Count > 0 ? [listing] : Array.Empty<Block>(), new Sentence(Caption)],
        };
    }

    public Cell[] Row(Effect effect) =>
        [
            effect.Parameter.Name,
            effect.Parameter.Format(effect.Value, digits: 6),
            effect.Elasticity is { } elasticity ? (elasticity > 0 ? "+" : "") + Numbers.Short(elasticity, 3) : "-",
            effect.Slope is { } slope ? DescribeSlope(effect, slope) : effect.Absence,
        ];

    private Effect Measure(Sensitivities sensitivities, ParameterDefinition parameter, int index)
    {
        var effect = new Effect(parameter, _result.Arguments[index], null, _result.Analysis.ResponseTime);
        Slope slope = parameter.IsWhole ? sensitivities.EffectOfOneMore(index) : sensitivities.Derivative(index);
        if (slope.Gap == SlopeGap.NeedsSimulation)
        {
            return effect with { Absence = "simulate to see" };
        }

        if (slope.Gap == SlopeGap.NoNeighbour && !parameter.IsWhole)
        {
            return effect with { Absence = "no slope here" };
        }

        return effect with
        {
            Slope = slope.Value,
        };
    }

    private string DescribeSlope(Effect effect, double slope)
    {
        // A step of 1 means little for a probability.
        double step = !effect.Parameter.IsWhole && Math.Abs(effect.Value) < 1 ? 0.01 : 1;
        return $"{(slope > 0 ? "+" : "")}{_result.Definition.Topology.Unit.FormatTime(slope * step, " ", 3)} {(effect.Parameter.IsWhole ? "with one more" : "per " + effect.Parameter.Format(step))}";
    }

    internal sealed record Effect(ParameterDefinition Parameter, double Value, double? Slope, double ResponseTime)
    {
        /// <summary>What stands in place of a slope that cannot be given.</summary>
        public string Absence { get; init; } = "one more is invalid";

        public double? Elasticity => Value == 0 && Slope is not null ? 0 : Slope * Value / ResponseTime;
    }
}
