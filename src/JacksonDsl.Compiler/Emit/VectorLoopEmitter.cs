using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes the loop that solves a batch a vector of rows at a time.</summary>
internal sealed class VectorLoopEmitter(ClassModel model, CodeWriter code)
{
    private const string IfVectorsExist = "#if NET8_0_OR_GREATER";
    private const string Mask = "global::System.Numerics.Vector<long>";

    private readonly VectorDialect _dialect = new(model);

    private string LaneCount => $"{_dialect.Type}.Count";

    /// <summary>A state-dependent node loops over its rates, so its network is left to the scalar code.</summary>
    public static bool Suits(ClassModel model) =>
        model.Solver is not null
        && model.Parameters.Length > 0
        && !Array.Exists(model.Definition.Stations, station => station.IsStateDependent);

    /// <summary>Writes the short names for the vector types, at the top of the file.</summary>
    public void EmitAliases()
    {
        code.Directive(IfVectorsExist);
        code.Line($"using {_dialect.Type} = global::System.Numerics.Vector<double>;");
        code.Line($"using {_dialect.Operations} = global::System.Numerics.Vector;");
        code.Directive("#endif");
    }

    public void EmitLoop(BatchNames names)
    {
        string hasFullVector = $"{names.Row} <= {names.End} - {LaneCount}";
        string condition = $"{_dialect.Operations}.IsHardwareAccelerated && {hasFullVector}";
        code.Directive(IfVectorsExist);
        code.Comment("The steps of Analyze, with a row in each lane.");
        using (code.Open($"for (; {condition}; {names.Row} += {LaneCount})"))
        {
            EmitBody(model.Solver!, names);
        }

        code.Directive("#endif");
    }

    /// <summary>The library tests the highest load and the response time itself, as it stores the results.</summary>
    private static bool IsTestedOnStore(Guard guard, UnrolledSolver solver)
    {
        // At a lone delay, the response time can be the very term that is given, with its own bounds.
        bool isOnlyOverflow = guard.Limit == double.MaxValue;
        return guard.Kind == GuardKind.Spare || (guard.Value == solver.ResponseTime && isOnlyOverflow);
    }

    private void EmitBody(UnrolledSolver solver, BatchNames names)
    {
        NameScope scope = model.Scope.Inner();
        string valid = scope.Claim("valid");
        string peak = scope.Claim("peakDemand");
        StepList steps = solver.Steps.CopyWith(solver.Steps.Guards.Where(guard => !IsTestedOnStore(guard, solver)));
        IReadOnlyList<Term> demands = solver.Peaks.Count > 0 ? solver.Peaks : [steps.Terms.Zero];
        Term[] roots = [.. steps.GuardedValues, solver.ResponseTime, solver.Arrivals, .. demands];
        var printer = new StepPrinter(roots, steps, scope, _dialect);

        foreach (ClassParameter parameter in model.Parameters)
        {
            string load = $"{CSharpText.Formulas}.Load({parameter.Field}, {names.Row})";
            code.Line($"{_dialect.Type} {parameter.Argument} =", load + ";");
        }

        code.Line($"{Mask} {valid} =", $"{Mask}.AllBitsSet;");
        printer.DeclareGuarded(code, conditions => EmitConditions(valid, conditions));
        EmitPeak(peak, [.. demands.Select(printer.Print)]);

        string[] results = [names.Row, valid, printer.Print(solver.ResponseTime), printer.Print(solver.Arrivals), peak];
        using (code.Open($"if (!{names.Results}.TryStore({CSharpText.List(results)}))"))
        {
            code.Line($"{names.EachRow}({names.Row}, {names.Row} + {LaneCount});");
        }
    }

    private void EmitConditions(string valid, string[] conditions)
    {
        string first = $"{valid} &= {conditions[0]}";
        if (conditions.Length == 1)
        {
            code.Line(first + ";");
        }
        else
        {
            code.Line(first, $"& {string.Join(" & ", conditions.Skip(1))};");
        }
    }

    private void EmitPeak(string peak, string[] demands)
    {
        code.Gap();
        code.Line($"{_dialect.Type} {peak} = {demands[0]};");
        if (demands.Length == 1)
        {
            return;
        }

        // From .NET 9 on, Max spends several instructions on NaN, which the response time reveals anyway.
        code.Directive("#if NET9_0_OR_GREATER");
        RaisePeak("MaxNative");
        code.Directive("#else");
        RaisePeak("Max");
        code.Directive("#endif");

        void RaisePeak(string method)
        {
            foreach (string demand in demands.Skip(1))
            {
                code.List($"{peak} = {_dialect.Operations}.{method}(", [peak, demand], ");");
            }
        }
    }
}
