using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes what users do not see of the result struct. It holds the arguments, the visits and the response time. That
/// time is infinite for an overloaded network, and NaN when the general solver's result is held instead.
/// </summary>
internal sealed class AnalysisStateEmitter(ClassModel model, CodeWriter code)
{
    private readonly AnalysisLayout _layout = model.Layout;

    public void EmitFieldsAndConstructor()
    {
        StoredValue[] state =
        [
            .. model.Parameters.Select(StoredValue.Of),
            .. _layout.Kept,
            .. _layout.Results,
            _layout.General,
        ];
        foreach (StoredValue value in state)
        {
            code.Line(value.FieldDeclaration);
        }

        code.Gap();
        code.Inlining(MethodInlining.Aggressive);
        using (code.OpenMethod("internal Analysis", state.Select(value => value.ArgumentDeclaration)))
        {
            foreach (StoredValue value in state)
            {
                code.Line(value.Assignment);
            }
        }
    }

    public void EmitHelpers()
    {
        EmitGeneralAnalysis();
        if (model.Unrolled is not { } unrolled)
        {
            return;
        }

        code.Comment("Whether straight-line code has solved the network and found it stable.");
        code.ExpressionMember($"private bool {_layout.IsUnrolled}", $"{model.ResponseTimeField} <= double.MaxValue");
        EmitFromGeneralSolver();
        if (model.UnrollsOverload)
        {
            EmitNearOrAboveCapacity();
        }

        if (model.Solver is { } solver)
        {
            code.Gap();
            code.Inlining(MethodInlining.Never);
            string node = model.Scope.Inner().Claim("node");
            code.ExpressionMember(
                $"private {CSharpText.Library}NodeMetrics {_layout.GeneralNode}(int {node})",
                $"{_layout.GeneralAnalysis}[{node}]"
            );

            string arrivals = _layout.Print(solver.Arrivals);
            code.Comment("The utilization of the bottleneck, which is above 1 if it is overloaded.");
            code.ExpressionMember(
                $"private double {_layout.PeakLoad}",
                $"global::System.Math.Abs({arrivals} * {_layout.PeakDemand})"
            );
        }

        EmitPeakDemand(unrolled);
        EmitFindBottleneck(unrolled);
    }

    private void EmitGeneralAnalysis()
    {
        code.Comment("The general solver's result, made now if it is not held.");
        if (model.Solver?.Classes is not null)
        {
            // A class's figures hold a copy of the result, which the JIT drops only if no call takes its address.
            code.Inlining(MethodInlining.Aggressive);
        }

        code.ExpressionMember(
            $"private {_layout.General.Type} {_layout.GeneralAnalysis}",
            _layout.GeneralField,
            $"?? {CSharpText.Call(model.SolverClass.FullName(model.SolverClass.Recall), model.Fields)}"
        );
    }

    private void EmitFromGeneralSolver()
    {
        string general = CSharpText.Call(model.SolverClass.FullName(model.SolverClass.Solve), model.Arguments);
        IEnumerable<string> unknown = _layout.Kept.Concat(_layout.Results).Select(_ => "double.NaN");
        code.Gap();
        code.Inlining(MethodInlining.Never);
        using (code.OpenMethod($"internal static Analysis {_layout.FromGeneralSolver}", model.Declarations))
        {
            code.List("return new Analysis(", [.. model.Arguments, .. unknown, general], ");");
        }
    }

    private void EmitNearOrAboveCapacity()
    {
        string[] kept = [.. _layout.Kept.Select(value => value.Argument)];
        string result = new NameScope(kept, model.Scope).Claim("overloaded");
        IEnumerable<string> declarations = model.Declarations.Concat(kept.Select(name => "double " + name));
        code.Comment("For valid arguments. The general solver judges a load that is within rounding of capacity.");
        code.Inlining(MethodInlining.Never);
        using (code.OpenMethod($"internal static Analysis {_layout.NearOrAboveCapacity}", declarations))
        {
            string[] state =
            [
                .. model.Arguments,
                .. kept,
                .. _layout.Results.Select(_ => "double.PositiveInfinity"),
                "null",
            ];
            code.List($"Analysis {result} = new Analysis(", state, ");");
            code.Line($"if ({CSharpText.Formulas}.IsOverloaded({result}.{_layout.PeakLoad}))", $"return {result};");
            code.List($"return {_layout.FromGeneralSolver}(", model.Arguments, ");");
        }
    }

    private void EmitPeakDemand(UnrolledNetwork unrolled)
    {
        NameScope scope = model.Scope.Inner();
        string peak = scope.Claim("peak");
        Term[] demands = unrolled.Peaks.Count > 0 ? [.. unrolled.Peaks.Distinct()] : [unrolled.Steps.Terms.Zero];
        StepPrinter printer = _layout.Printer(demands, scope);
        code.Comment("The highest visits over capacity.");
        using (code.Open($"private double {_layout.PeakDemand}"))
        {
            printer.DeclareAll(code);
            code.Line($"double {peak} =", printer.Print(demands[0]) + ";");
            foreach (Term demand in demands.Skip(1))
            {
                code.List($"{peak} = {CSharpText.Formulas}.Larger(", [peak, printer.Print(demand)], ");");
            }

            code.Line($"return {peak};");
        }
    }

    private void EmitFindBottleneck(UnrolledNetwork unrolled)
    {
        NameScope scope = model.Scope.Inner();
        string least = scope.Claim("least");
        int last = model.NodeCount - 1;
        StepPrinter printer = _layout.Printer([.. unrolled.Demands.Take(last)], scope);
        code.Comment("The first node whose visits over capacity are within rounding of the highest.");
        using (code.Open($"private int {_layout.FindBottleneck}"))
        {
            if (last > 0)
            {
                code.Line($"double {least} =", $"{CSharpText.Formulas}.LeastTie({_layout.PeakDemand});");
            }

            printer.DeclareAll(code);
            for (int node = 0; node < last; node++)
            {
                code.Line(
                    $"if ({printer.Operand(unrolled.Demands[node]).At(Precedence.Sum)} >= {least})",
                    $"return {node};"
                );
            }

            code.Line($"return {last};");
        }
    }
}
