using JacksonDsl.Definitions;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A plan and the network's figures under it. If none is feasible, it is the closest choice.</summary>
internal sealed record PlanResult(PlanOutcome Plan, AnalysisResult Result, int[] Chosen) : Result
{
    private NetworkDefinition Definition => Result.Definition;

    public override Fields ToJson()
    {
        Fields json = Result.ToJson();
        json.Add("isFeasible", Plan.IsFeasible);
        json.Add("objective", Plan.Objective);
        json.Add("isOptimal", Plan.IsOptimal);
        json.Add("stoppedEarly", Plan.StoppedEarly);
        json.Add("message", Plan.Message);
        return json;
    }

    public override Page ToPage()
    {
        Page page = StartPage();
        page.AddSentence(Plan.Message);
        page.AddFacts(ChoicesAndObjective());
        Result.AddFindingsTo(page);
        return page;
    }

    private Page StartPage()
    {
        string name = Definition.Topology.Name;
        if (Plan.IsFeasible)
        {
            return new Page($"{name} has a plan", Tone.Good);
        }

        return new Page($"{name} has no plan; this is the closest choice", Tone.Bad);
    }

    private IEnumerable<Fact> ChoicesAndObjective()
    {
        foreach (int index in Chosen)
        {
            ParameterDefinition parameter = Definition.Parameters[index];
            yield return new Fact(parameter.Name, parameter.Format(Plan.Arguments[index], Preamble.ArgumentDigits));
        }

        if (Definition.Objective is { } objective)
        {
            string aim = objective.IsMaximum ? "maximize" : "minimize";
            string value = objective.Measure.Format(Plan.Objective, Definition.Topology.Unit, " ", digits: 10);
            yield return new Fact($"{aim} {objective.Measure.Text}", value);
        }
    }
}
