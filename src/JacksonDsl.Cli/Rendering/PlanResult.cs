using JacksonDsl.Definitions;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A plan and the network's figures under it. If none is feasible, it is the closest choice.</summary>
internal sealed record PlanResult(PlanOutcome Plan, AnalysisResult Result, int[] Chosen) : Result
{
    private NetworkDefinition Definition => Result.Definition;

    public override Fields ToJson() =>
        [
            .. Result.ToJson(),
            ("isFeasible", Plan.IsFeasible),
            ("objective", Plan.Objective),
            ("isOptimal", Plan.IsOptimal),
            ("stoppedEarly", Plan.StoppedEarly),
            ("message", Plan.Message),
        ];

    public override Page ToPage()
    {
        List<(string, string)> facts =
        [
            .. Chosen.Select(index =>
                (
                    Definition.Parameters[index].Name,
                    Definition.Parameters[index].Format(Plan.Arguments[index], digits: 10)
                )
            ),
        ];
        if (Definition.Objective is { } objective)
        {
            facts.Add(
                (
                    $"{(objective.IsMaximum ? "maximize" : "minimize")} {objective.Measure.Text}",
                    objective.Measure.Format(Plan.Objective, Definition.Topology.Unit, " ", digits: 10)
                )
            );
        }

        return new(
            $"{Definition.Topology.Name} has {(Plan.IsFeasible ? "a plan" : "no plan; this is the closest choice")}",
            Plan.IsFeasible ? Tone.Good : Tone.Bad,
            [
                new Sentence(Plan.Message),
                .. facts.Count > 0 ? [new Facts(facts)] : Array.Empty<Block>(),
                .. Result.ToPage().Blocks.SkipWhile(block => block is Sentence { Tone: Tone.Plain }),
            ]
        );
    }
}
