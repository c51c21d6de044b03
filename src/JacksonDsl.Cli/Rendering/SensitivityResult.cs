using JacksonDsl.Definitions;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Cli.Rendering;

/// <summary>
/// An analysis, with its parameters ranked by elasticity: the percentage change in response time for 1% more of each.
/// </summary>
internal sealed record SensitivityResult : Result
{
    private const string Meaning = "Elasticity is the percentage change in response time for 1% more of a parameter.";

    private readonly AnalysisResult _result;
    private readonly bool _areExact;

    public SensitivityResult(AnalysisResult result)
    {
        _result = result;
        if (!result.Analysis.IsStable)
        {
            return;
        }

        NetworkDefinition definition = result.Definition;
        var sensitivities = new Sensitivities(definition, definition.Instantiate(result.Arguments), result.Analysis);
        _areExact = sensitivities.AreExact;

        List<ParameterEffect> effects = [];
        for (int index = 0; index < definition.Parameters.Length; index++)
        {
            effects.Add(FindEffect(sensitivities, index));
        }

        Ranking = [.. effects.OrderByDescending(effect => effect.Size)];
    }

    public IReadOnlyList<ParameterEffect> Ranking { get; } = [];

    public string Caption
    {
        get
        {
            if (!_result.Analysis.IsStable)
            {
                return "The response time is infinite, so it has no slopes.";
            }

            if (Ranking.Count == 0)
            {
                return "The network has no parameters, so it has no slopes.";
            }

            return _areExact ? Meaning : $"{Meaning} These slopes are numerical approximations.";
        }
    }

    public override Fields ToJson()
    {
        var effects = new Fields();
        foreach (ParameterEffect effect in Ranking)
        {
            effects.Add(effect.Parameter.Name, EffectJson(effect));
        }

        Fields json = _result.ToJson();
        json.Add("sensitivity", effects);
        return json;
    }

    public override Page ToPage()
    {
        Page page = _result.ToPage();
        if (Ranking.Count > 0)
        {
            string[] headings = ["Parameter", "Value", "Elasticity", "Response time changes by"];
            page.Blocks.Add(new Listing(headings, Ranking.Count, Row, Listing.EarliestFirst));
        }

        page.AddSentence(Caption);
        return page;
    }

    private ParameterEffect FindEffect(Sensitivities sensitivities, int index)
    {
        ParameterDefinition parameter = _result.Definition.Parameters[index];
        var effect = new ParameterEffect(
            parameter,
            _result.Arguments[index],
            _result.Analysis.ResponseTime,
            _result.Definition.Topology.Unit
        );
        Slope slope = parameter.IsWhole ? sensitivities.EffectOfOneMore(index) : sensitivities.Derivative(index);
        bool canSimulate = Caveats.CanSimulate(_result.Analysis.Network.Features);
        return effect with { Slope = slope.Value, Gap = slope.Gap, CanSimulate = canSimulate };
    }

    private Fields EffectJson(ParameterEffect effect) =>
        new()
        {
            { "slope", effect.Slope },
            { "elasticity", effect.Elasticity },
            { "isExact", _areExact },
        };

    private Cell[] Row(int rank)
    {
        ParameterEffect effect = Ranking[rank];
        return [effect.Parameter.Name, effect.DescribeValue(), effect.DescribeElasticity(), effect.DescribeSlope()];
    }
}
