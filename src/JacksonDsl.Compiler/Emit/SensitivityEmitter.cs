using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes <c>Sensitivity</c> and its result. The result holds the arguments, so that a whole parameter's effect costs nothing until it is read.</summary>
internal sealed class SensitivityEmitter(ClassModel model, CodeWriter code)
{
    private readonly string _type = model.Private("Slopes");
    private readonly int[] _reals =
    [
        .. Enumerable.Range(0, model.Parameters.Length).Where(index => !model.Parameters[index].IsWhole),
    ];

    public void Emit()
    {
        code.Summary("How the response time changes with each parameter.");
        model.DocumentParameters(code);
        code.Line(
            "/// <exception cref=\"global::System.InvalidOperationException\">The network is unstable, so its response time has no slope.</exception>"
        );
        using (code.Open($"{model.Target.Accessibility} static {_type} Sensitivity({model.OptionalDeclarations})"))
        {
            NameScope scope = model.Scope.Inner();
            if (model.Solver is not { } solver || EmitUnrolled(solver, scope))
            {
                string slopes = scope.Claim("slopes");
                code.Line($"double[] {slopes} = {model.Compiled}.Slopes({ClassModel.ArrayOf(model.Arguments)});");
                code.Line(
                    $"return new {_type}({ClassModel.List([.. model.Arguments, $"{slopes}[0]", .. _reals.Select(index => $"{slopes}[{index + 1}]")])});"
                );
            }
        }

        EmitResult();
    }

    /// <summary>Returns whether the general solver is still needed.</summary>
    private bool EmitUnrolled(UnrolledSolver solver, NameScope scope)
    {
        StepList steps = solver.Steps.Copy();
        if (new Gradient(steps).Of(solver.ResponseTime, _reals.Contains) is not { } gradient)
        {
            return true;
        }

        Term[] slopes =
        [
            .. _reals.Select(index =>
                gradient.TryGetValue(index, out Term? slope)
                    ? steps.Name(slope, model.Parameters[index].Name + "Slope")
                    : steps.Terms.Zero
            ),
        ];
        Array.ForEach(slopes, slope => steps.RequireBetween(slope, double.MinValue, double.MaxValue));
        var printer = new StepPrinter(
            [.. steps.Guards.Select(guard => guard.Value), solver.ResponseTime, .. slopes],
            steps,
            scope,
            new Dialect(model)
        );
        if (printer.Steps.Length > Lowerer.MostSteps || steps.AlwaysFails)
        {
            return true;
        }

        code.Comment(
            "These are the steps of Analyze. Each later one named byX is how much the response time changes with x."
        );
        string? label = ClassEmitter.EmitGuardedSteps(printer, code);
        code.Line(
            $"return new {_type}({ClassModel.List([.. model.Arguments, printer.Print(solver.ResponseTime), .. slopes.Select(printer.Print)])});"
        );
        if (label is not null)
        {
            code.Gap();
            code.Line(label + ":");
        }

        return label is not null;
    }

    private void EmitResult()
    {
        string[] properties = model.ParameterProperties(_type, "IsExact", "Analyze");
        NameScope scope = model.Scope.Inner();
        (string time, string field) = (scope.Claim("responseTime"), model.Private("_responseTime"));
        string[] slopes = [.. _reals.Select(index => scope.Claim(model.Parameters[index].Name + "Slope"))];
        code.Summary($"The change in response time, in {model.Unit}s, for each unit of a parameter.");
        using (code.Open($"{model.Target.Accessibility} readonly struct {_type}"))
        {
            Array.ForEach(
                [
                    .. model.Fields.Select((name, index) => $"private readonly {model.TypeOf(index)} {name};"),
                    $"private readonly double {field};",
                ],
                code.Line
            );
            code.Gap();
            using (
                code.Open(
                    $"internal {_type}({ClassModel.List([.. model.Declarations, "double " + time, .. slopes.Select(slope => "double " + slope)])})"
                )
            )
            {
                IEnumerable<string> assignments = model.Fields.Zip(model.Arguments, (name, argument) =>
                    $"{name} = {argument};"
                );
                Array.ForEach(
                    [
                        .. assignments,
                        $"{field} = {time};",
                        .. _reals.Select((index, real) => $"this.{properties[index]} = {slopes[real]};"),
                    ],
                    code.Line
                );
            }

            code.Member(
                "False when the slopes are numerical differences, as they are for closed and generalized networks.",
                $"public bool IsExact => {(Sensitivity.ExactSlope.Support.Covers(model.Definition.Features) ? "true" : "false")};"
            );
            foreach (ValueSymbol symbol in model.Network.Parameters)
            {
                int index = symbol.ParameterIndex;
                string oneMore = ClassModel.List(
                    model.Fields.Select((name, other) => other == index ? name + " + 1" : name)
                );
                code.Member(
                    model.Parameters[index].IsWhole
                        ? $"The effect of one more of {symbol.Name}."
                        : $"The derivative by {symbol.Name}.",
                    $"public double {properties[index]}{(model.Parameters[index].IsWhole ? $" => Analyze({oneMore}).ResponseTime - {field};" : " { get; }")}"
                );
            }
        }
    }
}
