using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the private class with the general solver's entry, and the loops of state-dependent nodes.
/// </summary>
internal sealed class SolverEmitter(ClassModel model, CodeWriter code)
{
    private const string CompiledNetwork = CSharpText.Library + "CompiledNetwork";
    private const string StateDependentSum = CSharpText.Library + "StateDependentSum";
    private const string NetworkAnalysis = CSharpText.Library + "NetworkAnalysis";

    private readonly SolverClass _class = model.SolverClass;
    private readonly ScalarDialect _dialect = new(model);

    public void Emit()
    {
        code.Gap();
        using (code.Open("private static class " + _class.Name))
        {
            EmitDefinition();
            if (model.Target.HasSparseEnum)
            {
                EmitMemberList("Node", model.EnumMembers, _class.NodesField);
            }

            if (model.JobClasses is { } classes && model.Target.HasSparseClassEnum)
            {
                EmitMemberList(classes.Enum, classes.EnumMembers, _class.ClassesField);
            }

            EmitSolve();
            EmitRecall();
            if (model.Solver is { } solver)
            {
                foreach (Term visit in solver.Tape.Steps.Where(step => step.Op == Op.StateDependentTime))
                {
                    EmitVisit(solver, visit);
                }
            }
        }
    }

    private static string WholeLiteral(Term constant) => CSharpText.Literal(Rounding.SnapToWhole(constant.Value));

    private void EmitDefinition()
    {
        string field = $"internal static readonly {CompiledNetwork} {_class.DefinitionField} =";
        if (model.DefinitionText is null)
        {
            code.Comment("The network has errors. This class only keeps the code that uses it from adding more.");
            code.Line(field, $"new {CompiledNetwork}(null);");
            return;
        }

        code.Comment("The network for the general solver, which reads it on first use.");
        code.Line(field, $"new {CompiledNetwork}(@\"");
        foreach (string line in (model.DefinitionText + "\");").Split('\n'))
        {
            code.IndentedLine(line);
        }
    }

    private void EmitMemberList(string type, string[] names, string field)
    {
        IEnumerable<string> members = names.Select(name => $"{type}.{name}");
        code.Gap();
        code.List($"internal static readonly {type}[] {field} = {{ ", members, " };");
    }

    private void EmitSolve()
    {
        code.Gap();
        code.Inlining(MethodInlining.Never);
        using (code.OpenMethod($"internal static {NetworkAnalysis} {_class.Solve}", model.Declarations))
        {
            code.List(
                $"return {_class.DefinitionField}.Model(",
                [CSharpText.DoubleArray(model.Arguments)],
                ").Analyze();"
            );
        }
    }

    private void EmitRecall()
    {
        string arguments = model.Scope.Inner().Claim("arguments");
        code.Comment("The same, but it solves only once for several calls in a row.");
        using (code.OpenMethod($"internal static {NetworkAnalysis} {_class.Recall}", model.Declarations))
        {
            code.Span(arguments, model.Arguments);
            code.Line($"return {_class.DefinitionField}.Analyze({arguments});");
        }
    }

    /// <summary>Writes the method that gives the time of a visit to a state-dependent node.</summary>
    private void EmitVisit(UnrolledSolver solver, Term visit)
    {
        StationDefinition station = model.Definition.Stations[visit.Index];
        string jobs = _dialect.Jobs;
        NameScope scope = model.Scope.Inner();
        string arrivalRate = scope.Claim("arrivalRate");
        string queue = scope.Claim("queue");
        Term[] roots = station.Count is null ? station.Values : [.. station.Values, station.Count];
        var printer = new StepPrinter(roots, solver.Steps, scope, _dialect);

        List<string> parameters = ["double " + arrivalRate];
        foreach (Term parameter in visit.Operands.Skip(1))
        {
            parameters.Add("double " + model.Arguments[parameter.Index]);
        }

        code.Gap();
        string type = _class.VisitGivesSum ? StateDependentSum : "double";
        using (code.OpenMethod($"internal static {type} {_class.VisitMethod(visit.Index)}", parameters))
        {
            printer.Declare(code, printer.Steps.Where(step => !step.UsesJobs));
            code.Line($"{StateDependentSum} {queue} =", $"new {StateDependentSum}({arrivalRate});");
            if (station.Count is null)
            {
                AddRates();
            }
            else
            {
                using (code.Open($"for (double {jobs} = 1; {jobs} <= {SpellLevels(station.Count, printer)}; {jobs}++)"))
                {
                    printer.Declare(code, printer.Steps.Where(step => step.UsesJobs));
                    AddRates();
                }
            }

            code.Gap();
            code.Line(_class.VisitGivesSum ? $"return {queue};" : $"return {queue}.ResponseTime;");
        }

        void AddRates()
        {
            foreach (Term rate in station.Values)
            {
                code.Line($"{queue}.Add({printer.Print(rate)});");
            }
        }
    }

    private static string SpellLevels(Term upTo, StepPrinter printer) =>
        upTo.IsConstant ? WholeLiteral(upTo) : $"global::System.Math.Min({printer.Print(upTo)}, {Limits.Levels})";
}
