using JacksonDsl.Compiler.Naming;
using JacksonDsl.Planning;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes <c>Plan</c> and its result types, for a network that has something to choose or an objective.
/// </summary>
internal sealed class PlanEmitter(ClassModel model, CodeWriter code)
{
    private const string PlanOutcome = CSharpText.Library + "PlanOutcome";

    private readonly string _access = model.Target.Accessibility;

    private string ResultType => model.OwnName(YieldingNames.PlanResult);

    private string ArgumentsType => model.OwnName(YieldingNames.Arguments);

    public void Emit()
    {
        // An error may hide a stub's goals, so a stub always has Plan.
        bool isStub = model.DefinitionText is null;
        bool hasChoices = Array.Exists(model.Parameters, parameter => parameter.HasChoices);
        if (isStub || hasChoices || model.Network.Syntax.Objectives.Count > 0)
        {
            EmitPlan();
            EmitPlanResult();
            EmitArguments();
        }
    }

    private static string ReadFromOutcome(ClassParameter parameter)
    {
        string value = $"_outcome.Arguments[{parameter.Index}]";
        return parameter.IsWhole ? "(int)" + value : value;
    }

    private void EmitPlan()
    {
        code.Summary(
            "Searches the parameters that have a range, and that you leave out, "
                + "for the best plan that is stable and meets every requirement."
        );
        List<string> declarations = [];
        foreach (ClassParameter parameter in model.Parameters)
        {
            if (parameter.HasChoices)
            {
                code.Parameter(parameter.Argument, parameter.Summary + " Leave it out to have it chosen.");
                declarations.Add($"{parameter.Type}? {parameter.Argument} = null");
            }
            else
            {
                code.Parameter(parameter.Argument, parameter.Summary);
                declarations.Add(parameter.OptionalDeclaration);
            }
        }

        var scope = new NameScope(model.Parameters.Select(parameter => parameter.Definition.CodeName));
        string limit = scope.Claim("maxEvaluations");
        code.Parameter(limit, "The most networks to solve or bound before stopping with the best plan so far.");
        declarations.Add($"int {limit} = {Budget.DefaultEvaluations}");

        string token = scope.Claim("cancellationToken");
        code.Parameter(token, "Stops the search with the best plan so far.");
        declarations.Add($"global::System.Threading.CancellationToken {token} = default");

        string given = $"new double?[] {{ {CSharpText.List(model.Arguments)} }}";
        UnsolvedMark.Emit(model, code);
        code.List($"{_access} static {ResultType} Plan(", declarations, ") =>");
        code.IndentedList($"new {ResultType}({model.SolverClass.Definition}.Plan(", [given, limit, token], "));");
    }

    private void EmitPlanResult()
    {
        code.Summary("What a search found. If nothing is feasible, it holds the closest choice.");
        using (code.Open($"{_access} sealed class {ResultType}"))
        {
            code.Line($"private readonly {PlanOutcome} _outcome;");
            code.Gap();
            code.ExpressionMember($"internal {ResultType}({PlanOutcome} outcome)", "_outcome = outcome");

            code.Summary("Whether the plan is stable and meets every requirement.");
            EmitFromOutcome("bool", "IsFeasible");

            code.Summary("Whether it is proven that no better plan exists.");
            EmitFromOutcome("bool", "IsOptimal");

            code.Summary("Whether the search was cancelled or reached its limit.");
            EmitFromOutcome("bool", "StoppedEarly");

            code.Summary(
                $"The objective's value, with times in {model.Unit}s. Without an objective, it is the response time."
            );
            EmitFromOutcome("double", "Objective");

            code.Summary("The verdict in words, which names the requirement that cannot be met if there is one.");
            EmitFromOutcome("string", "Message");

            string[] values = Array.ConvertAll(model.Parameters, ReadFromOutcome);
            code.Summary("The chosen and the given arguments.");
            code.List($"public {ArgumentsType} Parameters => new {ArgumentsType}(", values, ");");

            code.Summary("The network's figures with those arguments.");
            code.List("public Analysis Analysis => Analyze(", values, ");");

            code.Summary("The verdict in words.");
            code.ExpressionMember("public override string ToString()", "_outcome.Message");
        }
    }

    private void EmitFromOutcome(string type, string name) =>
        code.ExpressionMember($"public {type} {name}", $"_outcome.{name}");

    private void EmitArguments()
    {
        PropertyNames properties = model.ParameterProperties([ArgumentsType]);
        code.Summary("A value for each parameter.");
        using (code.Open($"{_access} readonly struct {ArgumentsType}"))
        {
            // In C# 7.3 a struct cannot declare a constructor without parameters.
            if (model.Parameters.Length > 0)
            {
                EmitArgumentsConstructor(properties);
            }

            foreach (ClassParameter parameter in model.Parameters)
            {
                code.Summary(parameter.Summary);
                code.Line($"public {parameter.Type} {properties[parameter.Index]} {{ get; }}");
            }
        }
    }

    private void EmitArgumentsConstructor(PropertyNames properties)
    {
        using (code.OpenMethod($"internal {ArgumentsType}", model.Declarations))
        {
            foreach (ClassParameter parameter in model.Parameters)
            {
                code.Line($"this.{properties[parameter.Index]} = {parameter.Argument};");
            }
        }
    }
}
