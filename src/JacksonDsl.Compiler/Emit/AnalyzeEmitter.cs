using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes <c>Analyze</c>.</summary>
internal sealed class AnalyzeEmitter(ClassModel model, CodeWriter code)
{
    private const string OverloadLabel = "NoSpareCapacity";

    private readonly string _resultType = model.Member("Analysis");
    private readonly NameScope _scope = model.Scope.Inner();

    public void Emit()
    {
        code.Summary($"Solves the network. Times are in {model.Unit}s. Overload is a result, never an exception.");
        model.DocumentParameters(code);
        code.Throws("ArgumentException", "The arguments make the network invalid.");
        UnsolvedMark.Emit(model, code);
        using (code.OpenMethod($"{model.Target.Accessibility} static Analysis Analyze", model.OptionalDeclarations))
        {
            switch (model.Unrolled)
            {
                case UnrolledSolver solver:
                    EmitOpen(solver);
                    break;
                case UnrolledCycle cycle:
                    EmitClosed(cycle);
                    break;
                default:
                    SolverClass solverClass = model.SolverClass;
                    ReturnAnalysis([CSharpText.Call(solverClass.FullName(solverClass.Solve), model.Arguments)]);
                    break;
            }
        }
    }

    private void EmitOpen(UnrolledSolver solver)
    {
        // A kept step is printed in two returns, which makes it a local.
        Term[] roots = [.. solver.Steps.GuardedValues, .. solver.Results, .. solver.Kept, .. solver.Kept];
        var printer = new StepPrinter(roots, solver.Steps, _scope, new ScalarDialect(model));
        bool IsOfValidity(Guard guard) => guard.Kind != GuardKind.Spare && guard.Value != solver.ResponseTime;

        // The jump for overload needs the arguments checked and the visits known, so those steps come first.
        Guard[] validity = [.. solver.Steps.Guards.Where(IsOfValidity)];
        Guard[] others = [.. solver.Steps.Guards.Where(guard => !IsOfValidity(guard))];
        Term[] first = new Tape([.. validity.Select(guard => guard.Value), .. solver.Kept]).Steps;
        printer.DeclareOrJump(code, first, validity, _ => StepPrinter.GeneralLabel);
        printer.DeclareOrJump(code, [.. printer.Steps.Except(first)], others, LabelFor);

        string[] kept = Array.ConvertAll(solver.Kept, printer.Print);
        ReturnAnalysis([.. kept, .. solver.Results.Select(printer.Print), "null"]);
        if (model.UnrollsOverload)
        {
            code.Gap();
            code.Line(OverloadLabel + ":");
            code.List($"return {_resultType}.{model.Layout.NearOrAboveCapacity}(", [.. model.Arguments, .. kept], ");");
        }

        if (solver.Steps.Guards.Exists(guard => LabelFor(guard) == StepPrinter.GeneralLabel))
        {
            EmitGeneral();
        }
    }

    private string LabelFor(Guard guard) =>
        guard.Kind == GuardKind.Spare && model.UnrollsOverload ? OverloadLabel : StepPrinter.GeneralLabel;

    private void EmitClosed(UnrolledCycle cycle)
    {
        string demands = _scope.Claim("demands");
        string servers = _scope.Claim("servers");
        string poolTime = _scope.Claim("poolTime");
        string throughput = _scope.Claim("throughput");
        Term[] roots = [.. cycle.Steps.GuardedValues, .. cycle.Results, .. cycle.Kept];
        var printer = new StepPrinter(roots, cycle.Steps, _scope, new ScalarDialect(model));
        printer.DeclareOrJump(code);

        code.Comment("Buzen's convolution over the pools.");
        code.Span(demands, [.. cycle.Peaks.Select(printer.Print)]);
        bool hasOnlySingleServers = Array.TrueForAll(cycle.Servers, count => count.Is(1));
        code.Span(servers, hasOnlySingleServers ? [] : Array.ConvertAll(cycle.Servers, printer.Print));
        code.List(
            $"double {throughput} = {CSharpText.Formulas}.Cycle(",
            [printer.Print(cycle.Population), printer.Print(cycle.Delay), demands, servers, "out double " + poolTime],
            ");"
        );
        code.Line($"if (!({throughput} <= double.MaxValue))", $"goto {StepPrinter.GeneralLabel};");

        string responseTime = poolTime;
        if (!cycle.CountedDelay.Is(0))
        {
            responseTime += " + " + printer.Operand(cycle.CountedDelay).At(Precedence.Product);
        }

        ReturnAnalysis([.. cycle.Kept.Select(printer.Print), throughput, responseTime, "null"]);
        EmitGeneral();
    }

    private void EmitGeneral()
    {
        code.Comment("The arguments are invalid, or beyond what straight-line code can judge.");
        code.Line(StepPrinter.GeneralLabel + ":");
        code.List($"return {_resultType}.{model.Layout.FromGeneralSolver}(", model.Arguments, ");");
    }

    private void ReturnAnalysis(string[] results) =>
        code.List("return new Analysis(", [.. model.Arguments, .. results], ");");
}
