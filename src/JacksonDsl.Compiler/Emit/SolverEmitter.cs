using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the private class with everything that is off the hot path: the general solver's entry, and the figures that
/// are derived on demand.
/// </summary>
internal sealed class SolverEmitter(ClassModel model, CodeWriter code)
{
    private const string CompiledNetwork = CSharpText.Library + "CompiledNetwork";
    private const string StateDependentSum = CSharpText.Library + "StateDependentSum";
    private const string Station = CSharpText.Library + "Station";
    private const string CompilerServices = "global::System.Runtime.CompilerServices";

    /// <summary>The owner of a step that several nodes need.</summary>
    private const int Shared = -1;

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
                EmitNodeList();
            }

            EmitSolve();
            if (model.Solver is { } solver)
            {
                EmitArrivals(solver);
                EmitPeakDemand(solver);
                EmitFindBottleneck();
                EmitMetrics(solver);
                foreach (Term visit in solver.Tape.Steps.Where(step => step.Op == Op.StateDependentTime))
                {
                    EmitVisit(solver, visit);
                }
            }
        }
    }

    private static string WholeLiteral(Term constant) => CSharpText.Literal(Rounding.SnapToWhole(constant.Value));

    private CodeWriter.Block OpenMethod(string type, SolverMethod method, params string[] first) =>
        code.OpenMethod($"internal static {type} {method.Name}", [.. first, .. method.Declarations]);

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

    private void EmitNodeList()
    {
        IEnumerable<string> members = model.EnumMembers.Select(member => "Node." + member);
        code.Gap();
        code.List($"internal static readonly Node[] {_class.NodesField} = {{ ", members, " };");
    }

    private void EmitSolve()
    {
        string network = $"{_class.DefinitionField}.Model({CSharpText.DoubleArray(model.Arguments)})";
        code.Gap();
        code.List($"[{CompilerServices}.MethodImpl(", [$"{CompilerServices}.MethodImplOptions.NoInlining"], ")]");
        using (OpenMethod(CSharpText.Library + "NetworkAnalysis", _class.Solve))
        {
            if (model.ClosedVisits is not { } solver)
            {
                code.Line($"return {network}.Analyze();");
                return;
            }

            code.Comment("The visits to each node in one cycle. Model checks the arguments before they are used.");
            var printer = new StepPrinter(solver.Visits, solver.Steps, model.Scope.Inner(), _dialect);
            printer.DeclareAll(code);
            string visits = CSharpText.DoubleArray(Array.ConvertAll(solver.Visits, printer.Print));
            code.List($"return {CSharpText.Formulas}.Closed(", [network, visits], ");");
        }
    }

    private void EmitArrivals(UnrolledSolver solver)
    {
        code.Gap();
        using (OpenMethod("double", _class.Arrivals))
        {
            var printer = new StepPrinter([solver.Arrivals], solver.Steps, model.Scope.Inner(), _dialect);
            printer.DeclareAll(code);
            code.Line($"return {printer.Print(solver.Arrivals)};");
        }
    }

    private void EmitPeakDemand(UnrolledSolver solver)
    {
        code.Comment("The highest visits over capacity, and the first node that is within rounding of it.");
        using (OpenMethod("double", _class.PeakDemand, "out int " + _class.Bottleneck))
        {
            NameScope scope = model.Scope.Inner();
            string demands = scope.Claim("demands");
            var printer = new StepPrinter(solver.Demands, solver.Steps, scope, _dialect);
            printer.DeclareAll(code);
            IEnumerable<string> values = solver.Demands.Select(printer.Print);
            code.List($"global::System.Span<double> {demands} = stackalloc double[] {{ ", values, " };");
            code.Line($"return {CSharpText.Formulas}.Peak({demands}, out {_class.Bottleneck});");
        }
    }

    private void EmitFindBottleneck()
    {
        SolverMethod peakDemand = _class.PeakDemand;
        code.Gap();
        using (OpenMethod("int", _class.FindBottleneck))
        {
            code.List(peakDemand.Name + "(", ["out int " + _class.Bottleneck, .. peakDemand.Arguments], ");");
            code.Line($"return {_class.Bottleneck};");
        }
    }

    private void EmitMetrics(UnrolledSolver solver)
    {
        NameScope scope = model.Scope.Inner();
        string wanted = scope.Claim("node");
        Term[][] needs = [.. Enumerable.Range(0, model.NodeCount).Select(node => TermsOfMetrics(solver, node))];
        var printer = new StepPrinter([.. needs.SelectMany(terms => terms)], solver.Steps, scope, _dialect);
        ILookup<int, Term> stepsOf = GroupByOwner(printer.Steps, needs);

        code.Gap();
        using (OpenMethod(CSharpText.Library + "NodeMetrics", _class.Metrics, "int " + wanted))
        {
            printer.Declare(code, stepsOf[Shared]);
            for (int node = 0; node < model.NodeCount; node++)
            {
                StationDefinition station = model.Definition.Stations[node];
                if (station.IsStateDependent)
                {
                    continue;
                }

                code.Gap();
                using (code.Open($"if ({wanted} == {node})"))
                {
                    printer.Declare(code, stepsOf[node]);
                    string service = SpellStation(station, printer);
                    string visits = printer.Print(solver.Visits[node]);
                    string arrivals = printer.Print(solver.Arrivals);
                    code.List($"return {CSharpText.Formulas}.Node(", [service, visits, arrivals], ");");
                }
            }

            code.Gap();
            code.List($"return {_class.Solve.Name}(", _class.Solve.Arguments, $")[{wanted}];");
        }
    }

    /// <summary>The terms that a node's figures need. The general solver gives a state-dependent node's.</summary>
    private Term[] TermsOfMetrics(UnrolledSolver solver, int node)
    {
        StationDefinition station = model.Definition.Stations[node];
        return station.IsStateDependent ? [] : [.. station.Terms, solver.Visits[node], solver.Arrivals];
    }

    /// <summary>Puts each step under the one node that needs it, so that the others do not pay for it.</summary>
    private static ILookup<int, Term> GroupByOwner(Term[] steps, Term[][] needs)
    {
        Dictionary<Term, int> owners = [];
        for (int node = 0; node < needs.Length; node++)
        {
            Claim(needs[node], node);
        }

        foreach (Term step in Enumerable.Reverse(steps))
        {
            Claim(step.Operands, owners[step]);
        }

        return steps.ToLookup(step => owners[step]);

        void Claim(Term[] terms, int owner)
        {
            foreach (Term term in terms)
            {
                bool hasOtherOwner = owners.TryGetValue(term, out int other) && other != owner;
                owners[term] = hasOtherOwner ? Shared : owner;
            }
        }
    }

    private string SpellStation(StationDefinition station, StepPrinter printer)
    {
        List<string> arguments = [printer.Print(station.Values[0]), SpellServers(station.Count, printer)];
        if (!station.Scv.Is(1))
        {
            arguments.Add(printer.Print(station.Scv));
        }

        return CSharpText.Call($"{Station}.With{station.Form}", arguments);
    }

    /// <summary>The number of servers, as an <c>int</c>.</summary>
    private string SpellServers(Term? servers, StepPrinter printer)
    {
        if (servers is null)
        {
            return $"{Station}.Infinite";
        }

        if (servers.IsConstant)
        {
            return WholeLiteral(servers);
        }

        if (servers.Op == Op.Parameter && model.Parameters[servers.Index].IsWhole)
        {
            return model.Arguments[servers.Index];
        }

        return "(int)" + printer.Operand(servers).At(Precedence.Unary);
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
        using (code.OpenMethod($"internal static double {_class.VisitMethod(visit.Index)}", parameters))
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
            code.Line($"return {queue}.ResponseTime;");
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
