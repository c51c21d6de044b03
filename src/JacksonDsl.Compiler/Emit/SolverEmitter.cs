using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes the private class with everything that is off the hot path: the general solver's entry, and the figures that are derived on demand.</summary>
internal sealed class SolverEmitter(ClassModel model, CodeWriter code)
{
    private const int Shared = -1;

    private readonly Dialect _dialect = new(model);

    public void Emit()
    {
        code.Gap();
        using (code.Open("private static class " + model.Private("Solver")))
        {
            EmitDefinition();
            code.Gap();
            code.Line(
                "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]"
            );
            EmitSolve();
            if (model.Solver is { } solver)
            {
                EmitArrivals(solver);
                EmitPeakDemand(solver);
                EmitMetrics(solver);
                EmitStateDependentNodes(solver);
            }
        }
    }

    private string Header(string type, string name, params string[] first) =>
        $"internal static {type} {model.Private(name)}({ClassModel.List([.. first, .. model.Declarations])})";

    private StepPrinter Printer(UnrolledSolver solver, NameScope scope, params Term[] roots) =>
        new(roots, solver.Steps, scope, _dialect);

    private void EmitSolve()
    {
        string network = $"{model.Private("Definition")}.Model({ClassModel.ArrayOf(model.Arguments)})";
        using (code.Open(Header(ClassModel.Library + "NetworkAnalysis", "Solve")))
        {
            if (model.ClosedVisits is not { } solver)
            {
                code.Line($"return {network}.Analyze();");
                return;
            }

            code.Comment("The visits to each node in one cycle. Model checks the arguments before they are used.");
            StepPrinter printer = Printer(solver, model.Scope.Inner(), solver.Visits);
            printer.Declare(code);
            code.Line(
                $"return {Dialect.Unrolled}Closed({network}, {ClassModel.ArrayOf(solver.Visits.Select(printer.Print))});"
            );
        }
    }

    private void EmitDefinition()
    {
        string start =
            $"internal static readonly {ClassModel.Library}CompiledNetwork {model.Private("Definition")} = new {ClassModel.Library}CompiledNetwork(";
        if (model.DefinitionText is not null)
        {
            code.Comment("The network for the general solver, which reads it on first use.");
            code.Line(start + "@\"");
            foreach (string line in (model.DefinitionText + "\");").Split('\n'))
            {
                code.IndentedLine(line);
            }
        }
        else
        {
            code.Comment("The network has errors. This class only keeps the code that uses it from adding more.");
            code.Line(start + "null);");
        }

        if (model.Target.HasSparseEnum)
        {
            code.Gap();
            code.Line(
                $"internal static readonly Node[] {model.Private("Nodes")} = {{ {ClassModel.List(model.EnumMembers.Select(member => "Node." + member))} }};"
            );
        }
    }

    private void EmitArrivals(UnrolledSolver solver)
    {
        code.Gap();
        using (code.Open(Header("double", "Arrivals")))
        {
            StepPrinter printer = Printer(solver, model.Scope.Inner(), solver.Arrivals);
            printer.Declare(code);
            code.Line($"return {printer.Print(solver.Arrivals)};");
        }
    }

    private void EmitPeakDemand(UnrolledSolver solver)
    {
        string bottleneck = model.Private("bottleneck");
        code.Comment("The highest visits over capacity, and the first node that is within rounding of it.");
        using (code.Open(Header("double", "PeakDemand", "out int " + bottleneck)))
        {
            NameScope scope = model.Scope.Inner();
            string demands = scope.Claim("demands");
            StepPrinter printer = Printer(solver, scope, solver.Demands);
            printer.Declare(code);
            code.Line(
                $"global::System.Span<double> {demands} = stackalloc double[] {{ {ClassModel.List(solver.Demands.Select(printer.Print))} }};"
            );
            code.Line($"return {Dialect.Unrolled}Peak({demands}, out {bottleneck});");
        }

        code.Gap();
        using (code.Open(Header("int", "FindBottleneck")))
        {
            code.Line(
                $"{model.Private("PeakDemand")}({ClassModel.List(["out int " + bottleneck, .. model.Arguments])});"
            );
            code.Line($"return {bottleneck};");
        }
    }

    private void EmitMetrics(UnrolledSolver solver)
    {
        NameScope scope = model.Scope.Inner();
        string node = scope.Claim("node");
        StationDefinition[] stations = model.Definition.Stations;
        Term[][] needs =
        [
            .. stations.Select(
                (station, index) =>
                    station.IsStateDependent ? [] : (Term[])[.. station.Terms, solver.Visits[index], solver.Arrivals]
            ),
        ];
        StepPrinter printer = Printer(solver, scope, [.. needs.SelectMany(terms => terms)]);
        Dictionary<Term, int> owners = FindOwners(needs, printer.Steps);
        ILookup<int, Term> stepsByOwner = printer.Steps.ToLookup(step => owners[step]);

        code.Gap();
        using (code.Open(Header(ClassModel.Library + "NodeMetrics", "Metrics", "int " + node)))
        {
            printer.Declare(code, step => owners[step] == Shared);
            foreach (
                int index in Enumerable.Range(0, stations.Length).Where(index => !stations[index].IsStateDependent)
            )
            {
                code.Gap();
                using (code.Open($"if ({node} == {index})"))
                {
                    stepsByOwner[index].ToList().ForEach(step => printer.Declare(code, step));
                    code.Line(
                        $"return {Dialect.Unrolled}Node({Spell(stations[index], printer)}, {printer.Print(solver.Visits[index])}, {printer.Print(solver.Arrivals)});"
                    );
                }
            }

            code.Gap();
            code.Line($"return {model.Private("Solve")}({ClassModel.List(model.Arguments)})[{node}];");
        }
    }

    /// <summary>For each step, the one node that needs it, so that the others do not pay for it.</summary>
    private static Dictionary<Term, int> FindOwners(Term[][] needs, Term[] steps)
    {
        Dictionary<Term, int> owners = [];
        for (int node = 0; node < needs.Length; node++)
        {
            Claim(needs[node], node);
        }

        for (int step = steps.Length - 1; step >= 0; step--)
        {
            Claim(steps[step].Operands, owners[steps[step]]);
        }

        return owners;

        void Claim(Term[] terms, int owner) =>
            Array.ForEach(terms, term =>
                owners[term] = owners.TryGetValue(term, out int other) && other != owner ? Shared : owner
            );
    }

    private static string Spell(StationDefinition station, StepPrinter printer)
    {
        string servers =
            station.Count is not { } count ? ClassModel.Library + "Station.Infinite"
            : count.IsConstant ? Dialect.Literal(Rounding.SnapToWhole(count.Value))
            : $"(int){printer.Operand(count).At(Precedence.Unary)}".Replace("(int)(double)", "");
        return $"{ClassModel.Library}Station.With{station.Form}({printer.Print(station.Values[0])}, {servers}{(station.Scv.Is(1) ? "" : ", " + printer.Print(station.Scv))})";
    }

    private void EmitStateDependentNodes(UnrolledSolver solver)
    {
        foreach (Term visit in solver.Tape.Steps.Where(step => step.Op == Op.StateDependentTime))
        {
            StationDefinition station = model.Definition.Stations[visit.Index];
            string jobs = model.Private("jobs");
            NameScope scope = model.Scope.Inner();
            (string arrivalRate, string queue) = (scope.Claim("arrivalRate"), scope.Claim("queue"));
            IEnumerable<string> parameters = visit
                .Operands.Skip(1)
                .Select(parameter => "double " + model.Arguments[parameter.Index]);
            StepPrinter printer = Printer(
                solver,
                scope,
                station.Count is null ? station.Values : [.. station.Values, station.Count]
            );
            code.Gap();
            using (
                code.Open(
                    $"internal static double {Dialect.VisitMethod(model, visit.Index)}({ClassModel.List(["double " + arrivalRate, .. parameters])})"
                )
            )
            {
                printer.Declare(code, step => !step.UsesJobs);
                code.Line(
                    $"{ClassModel.Library}StateDependentSum {queue} = new {ClassModel.Library}StateDependentSum({arrivalRate});"
                );
                if (station.Count is not { } upTo)
                {
                    Array.ForEach(station.Values, rate => code.Line($"{queue}.Add({printer.Print(rate)});"));
                }
                else
                {
                    string last = upTo.IsConstant
                        ? Dialect.Literal(Rounding.SnapToWhole(upTo.Value))
                        : $"global::System.Math.Min({printer.Print(upTo)}, {Limits.Levels})";
                    using (code.Open($"for (double {jobs} = 1; {jobs} <= {last}; {jobs}++)"))
                    {
                        printer.Declare(code, step => step.UsesJobs);
                        code.Line($"{queue}.Add({printer.Print(station.Values[0])});");
                    }
                }

                code.Gap();
                code.Line($"return {queue}.ResponseTime;");
            }
        }
    }
}
