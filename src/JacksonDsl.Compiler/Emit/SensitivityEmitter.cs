using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes <c>Sensitivity</c> and its result. The result holds the arguments, so that a whole parameter's effect costs
/// nothing until it is read.
/// </summary>
internal sealed class SensitivityEmitter(ClassModel model, CodeWriter code)
{
    private readonly string _type = model.OwnName(YieldingNames.Slopes);
    private readonly ClassParameter[] _reals = Array.FindAll(model.Parameters, parameter => !parameter.IsWhole);

    public void Emit()
    {
        code.Summary("How the response time changes with each parameter.");
        model.DocumentParameters(code);
        code.Throws("InvalidOperationException", "The network is unstable, so its response time has no slope.");
        UnsolvedMark.Emit(model, code);
        using (code.OpenMethod($"{model.Target.Accessibility} static {_type} Sensitivity", model.OptionalDeclarations))
        {
            EmitBody();
        }

        EmitResult();
    }

    private static string SlopeName(ClassParameter parameter) => parameter.Definition.Name + "Slope";

    private void EmitBody()
    {
        NameScope scope = model.Scope.Inner();
        UnrolledSlopes? unrolled = Unroll(scope);
        if (unrolled is null)
        {
            EmitGeneral(scope);
            return;
        }

        code.Comment(
            "These are the steps of Analyze. Each later one named byX is how much the response time changes with x."
        );
        unrolled.Printer.DeclareOrJump(code);
        EmitReturn(unrolled.Results.Select(unrolled.Printer.Print));
        if (unrolled.HasGuards)
        {
            code.Gap();
            code.Line(StepPrinter.GeneralLabel + ":");
            EmitGeneral(scope);
        }
    }

    /// <summary>Returns null if the slopes are left to the general solver.</summary>
    private UnrolledSlopes? Unroll(NameScope scope)
    {
        UnrolledSolver? solver = model.Solver;

        // Where a parameter can break the product form, its formulas give the value at a point but not the slope.
        if (solver is null || !FeatureSets.OpenBcmp.HasFlag(model.Definition.Features))
        {
            return null;
        }

        StepList steps = solver.Steps.CopyWith(solver.Steps.Guards);
        Dictionary<int, Term>? slopes = Gradient.Of(solver.ResponseTime, steps, IsReal);
        if (slopes is null)
        {
            return null;
        }

        List<Term> results = [solver.ResponseTime];
        foreach (ClassParameter parameter in _reals)
        {
            Term slope = slopes.TryGetValue(parameter.Index, out Term? found) ? found : steps.Terms.Zero;
            steps.Name(slope, SlopeName(parameter));
            steps.RequireFinite(slope);
            results.Add(slope);
        }

        var printer = new StepPrinter([.. steps.GuardedValues, .. results], steps, scope, new ScalarDialect(model));
        if (printer.Steps.Length > Lowerer.MostSteps || steps.AlwaysFails)
        {
            return null;
        }

        return new UnrolledSlopes(printer, results, HasGuards: steps.Guards.Count > 0);
    }

    private bool IsReal(int parameter) => !model.Parameters[parameter].IsWhole;

    private void EmitGeneral(NameScope scope)
    {
        // The library returns the response time, and then a place for each parameter.
        string slopes = scope.Claim("slopes");
        string arguments = CSharpText.DoubleArray(model.Arguments);
        code.Line($"double[] {slopes} =", $"{model.SolverClass.Definition}.Slopes({arguments});");
        EmitReturn([$"{slopes}[0]", .. _reals.Select(parameter => $"{slopes}[{parameter.Index + 1}]")]);
    }

    private void EmitReturn(IEnumerable<string> results) =>
        code.List($"return new {_type}(", [.. model.Arguments, .. results], ");");

    private void EmitResult()
    {
        PropertyNames properties = model.ParameterProperties([_type, .. FrozenNames.OfSlopes]);
        code.Summary($"The change in response time, in {model.Unit}s, for each unit of a parameter.");
        using (code.Open($"{model.Target.Accessibility} readonly struct {_type}"))
        {
            EmitState(properties);
            code.Summary(
                "False when the slopes are numerical differences, as they are for closed and generalized networks."
            );
            bool isExact = ExactSlope.Support.Covers(model.Definition.Features);
            code.ExpressionMember("public bool IsExact", CSharpText.Literal(isExact));
            foreach (ClassParameter parameter in model.Parameters)
            {
                EmitSlope(parameter, properties[parameter.Index]);
            }
        }
    }

    private void EmitState(PropertyNames properties)
    {
        NameScope scope = model.Scope.Inner();
        List<StoredValue> state = [.. model.Parameters.Select(StoredValue.Of)];
        state.Add(new StoredValue("double", model.ResponseTimeField, scope.Claim("responseTime")));
        foreach (StoredValue value in state)
        {
            code.Line(value.FieldDeclaration);
        }

        // The slopes go into properties, which need no field declared.
        foreach (ClassParameter parameter in _reals)
        {
            string property = "this." + properties[parameter.Index];
            state.Add(new StoredValue("double", property, scope.Claim(SlopeName(parameter))));
        }

        code.Gap();
        using (code.OpenMethod($"internal {_type}", state.Select(value => value.ArgumentDeclaration)))
        {
            foreach (StoredValue value in state)
            {
                code.Line(value.Assignment);
            }
        }
    }

    private void EmitSlope(ClassParameter parameter, string property)
    {
        if (!parameter.IsWhole)
        {
            code.Summary($"The derivative by {parameter.Definition.Name}.");
            code.Line($"public double {property} {{ get; }}");
            return;
        }

        string[] oneMore = [.. model.Fields];
        oneMore[parameter.Index] += " + 1";
        code.Summary($"The effect of one more of {parameter.Definition.Name}.");
        code.ExpressionMember(
            $"public double {property}",
            $"{CSharpText.Call("Analyze", oneMore)}.ResponseTime - {model.ResponseTimeField}"
        );
    }

    /// <param name="Printer">Prints the steps.</param>
    /// <param name="Results">The response time, and the slope by each real parameter.</param>
    /// <param name="HasGuards">Whether the general solver is still needed.</param>
    private sealed record UnrolledSlopes(StepPrinter Printer, List<Term> Results, bool HasGuards);
}
