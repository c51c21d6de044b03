using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Formatting;
using JacksonDsl.Planning;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes <c>Check</c>, and <c>Plan</c> with its result types for a network that has something to choose or an objective.</summary>
internal sealed class GoalEmitter(ClassModel model, CodeWriter code)
{
    private readonly string _access = model.Target.Accessibility;

    public void Emit()
    {
        code.Summary("The requirements that fail with these arguments.");
        model.DocumentParameters(code);
        code.Line(
            $"{_access} static global::System.Collections.Generic.IReadOnlyList<{ClassModel.Library}UnmetRequirement> Check({model.OptionalDeclarations}) =>"
        );
        code.IndentedLine($"{model.Compiled}.Check({ClassModel.ArrayOf(model.Arguments)});");
        if (
            model.Network.Syntax.Objectives.Count > 0
            || model.Network.Parameters.Any(IsChosen)
            || model.DefinitionText is null
        )
        {
            EmitPlan();
            EmitPlanResult();
            EmitArguments();
        }
    }

    private static bool IsChosen(ValueSymbol parameter) => parameter.Declaration.Choices is not null;

    private void EmitPlan()
    {
        NameScope scope = new(model.Parameters.Select(parameter => parameter.CodeName));
        (string limit, string token) = (scope.Claim("maxEvaluations"), scope.Claim("cancellationToken"));
        code.Summary(
            "Searches the parameters that have a range, and that you leave out, for the best plan that is stable and meets every requirement."
        );
        List<string> declarations = [];
        foreach (ValueSymbol symbol in model.Network.Parameters)
        {
            (string type, string name) = (model.TypeOf(symbol.ParameterIndex), model.Arguments[symbol.ParameterIndex]);
            code.Parameter(name, model.Describe(symbol) + (IsChosen(symbol) ? " Leave it out to have it chosen." : ""));
            declarations.Add(
                IsChosen(symbol)
                    ? $"{type}? {name} = null"
                    : $"{type} {name} = {Numbers.RoundTrip(model.Parameters[symbol.ParameterIndex].Default)}"
            );
        }

        code.Parameter(limit, "The most networks to solve or bound before stopping with the best plan so far.");
        code.Parameter(token, "Stops the search with the best plan so far.");
        declarations.AddRange([
            $"int {limit} = {Budget.DefaultEvaluations}",
            $"global::System.Threading.CancellationToken {token} = default",
        ]);
        code.Line($"{_access} static {model.Private("PlanResult")} Plan({ClassModel.List(declarations)}) =>");
        code.IndentedLine(
            $"new {model.Private("PlanResult")}({model.Compiled}.Plan(new double?[] {{ {ClassModel.List(model.Arguments)} }}, {limit}, {token}));"
        );
    }

    private void EmitPlanResult()
    {
        string type = model.Private("PlanResult");
        string values = ClassModel.List(
            model.Parameters.Select(
                (parameter, index) => $"{(parameter.IsWhole ? "(int)" : "")}_outcome.Arguments[{index}]"
            )
        );
        code.Summary("What a search found. If nothing is feasible, it holds the closest choice.");
        using (code.Open($"{_access} sealed class {type}"))
        {
            code.Line($"private readonly {ClassModel.Library}PlanOutcome _outcome;");
            code.Gap();
            code.Line($"internal {type}({ClassModel.Library}PlanOutcome outcome) => _outcome = outcome;");
            Forward("bool", "IsFeasible", "Whether the plan is stable and meets every requirement.");
            Forward("bool", "IsOptimal", "Whether it is proven that no better plan exists.");
            Forward("bool", "StoppedEarly", "Whether the search was cancelled or reached its limit.");
            Forward(
                "double",
                "Objective",
                $"The objective's value, with times in {model.Unit}s. Without an objective, it is the response time."
            );
            Forward(
                "string",
                "Message",
                "The verdict in words, which names the requirement that cannot be met if there is one."
            );
            code.Member(
                "The chosen and the given arguments.",
                $"public {model.Private("Arguments")} Parameters => new {model.Private("Arguments")}({values});"
            );
            code.Member(
                "The network's figures with those arguments.",
                $"public Analysis Analysis => Analyze({values});"
            );
            code.Member("The verdict in words.", "public override string ToString() => _outcome.Message;");
        }

        void Forward(string propertyType, string name, string summary) =>
            code.Member(summary, $"public {propertyType} {name} => _outcome.{name};");
    }

    private void EmitArguments()
    {
        string type = model.Private("Arguments");
        string[] properties = model.ParameterProperties(type);
        code.Summary("A value for each parameter.");
        using (code.Open($"{_access} readonly struct {type}"))
        {
            if (properties.Length > 0)
            {
                using (code.Open($"internal {type}({ClassModel.List(model.Declarations)})"))
                {
                    Array.ForEach(
                        [.. properties.Select((property, index) => $"this.{property} = {model.Arguments[index]};")],
                        code.Line
                    );
                }
            }

            foreach (ValueSymbol symbol in model.Network.Parameters)
            {
                code.Member(
                    model.Describe(symbol),
                    $"public {model.TypeOf(symbol.ParameterIndex)} {properties[symbol.ParameterIndex]} {{ get; }}"
                );
            }
        }
    }
}
