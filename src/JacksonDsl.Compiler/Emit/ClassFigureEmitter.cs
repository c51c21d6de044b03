using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the private methods of an unrolled result that work out the figures of a node, a class or a pair. Only a pair
/// that jobs reach has code.
/// </summary>
internal sealed class ClassFigureEmitter(ClassModel model, UnrolledClasses unrolled, CodeWriter code)
{
    private const string ServiceMix = CSharpText.Library + "ServiceMix";

    private readonly AnalysisLayout _layout = model.Layout;
    private readonly UnrolledSolver _solver = model.Solver!;
    private readonly ClassTopology _classes = model.Definition.Topology.Classes!;
    private readonly string _jobClass = model.OwnName("jobClass");

    public void Emit()
    {
        for (int node = 0; node < model.NodeCount; node++)
        {
            if (!model.Definition.Stations[node].IsStateDependent)
            {
                EmitNode(node);
            }
            else if (_classes.AreNamed)
            {
                EmitQueue(node);
            }

            if (_classes.AreNamed)
            {
                EmitPairs(node);
            }
        }

        if (_classes.AreNamed)
        {
            EmitOfStarts("Throughput", start => _layout.Print(start.Arrivals));
            EmitOfStarts("ResponseTime", _layout.TimeField);
            EmitMeanJobs();
            EmitGeneralPair();
        }
    }

    private void EmitGeneralPair()
    {
        string node = model.Scope.Inner().Claim("node");
        code.Gap();
        code.Inlining(MethodInlining.Never);
        code.ExpressionMember(
            $"private {CSharpText.Library}PairMetrics {_layout.GeneralPair}(int {_jobClass}, int {node})",
            $"{_layout.GeneralAnalysis}.OfClass({_jobClass})[{node}]"
        );
    }

    private void EmitNode(int node)
    {
        StationDefinition station = model.Definition.Stations[node];
        List<Term[]> parts = PartsOfMix(node);
        NameScope scope = model.Scope.Inner();
        string mix = scope.Claim("mix");
        StepPrinter printer = _layout.Printer([.. parts.SelectMany(part => part)], scope);
        code.Gap();
        using (code.Open($"private {CSharpText.Library}NodeMetrics {_layout.NodeMethod(node)}()"))
        {
            printer.DeclareAll(code);
            code.Line($"{ServiceMix} {mix} = default;");
            foreach (Term[] part in parts)
            {
                code.List($"{mix}.Add(", part.Select(printer.Print), ");");
            }

            string servers = _layout.SpellServers(station.Count);
            string isSharing = "isSharing: " + CSharpText.Literal(station.IsSharing);
            code.List($"return {mix}.ToNode(", [servers, _layout.Print(_solver.Arrivals), isSharing], ");");
        }
    }

    /// <summary>The arguments of each call of <c>ServiceMix.Add</c>.</summary>
    private List<Term[]> PartsOfMix(int node)
    {
        int[] pairs = _classes.PairsOfNode[node].ToArray();
        if (pairs.Length == 0)
        {
            StationDefinition station = model.Definition.Stations[node];
            return [Part(_solver.Visits[node], StationLowering.TimeOf(station, _solver.Steps.Terms), station.Scv)];
        }

        Term[][] parts = Array.ConvertAll(pairs, pair =>
            Part(unrolled.Pairs[pair].VisitsOfAnyJob, unrolled.Pairs[pair].Time, ServiceOf(pair).Scv)
        );
        if (Array.TrueForAll(parts, part => part.Skip(1).SequenceEqual(parts[0].Skip(1))))
        {
            return
            [
                [_solver.Visits[node], .. parts[0].Skip(1)],
            ];
        }

        return [.. parts];

        static Term[] Part(Term visits, Term time, Term scv) => scv.Is(1) ? [visits, time] : [visits, time, scv];
    }

    private StationDefinition ServiceOf(int pair) => model.Definition.Classes!.Services[pair];

    private void EmitPairs(int node)
    {
        code.Gap();
        using (code.Open($"private {CSharpText.Library}PairMetrics {_layout.PairMethod(node)}(int {_jobClass})"))
        {
            code.Line($"if (!{_layout.IsUnrolled})", $"return {_layout.GeneralPair}({_jobClass}, {node});");
            foreach (int pair in _classes.PairsOfNode[node])
            {
                using (code.Open($"if ({_jobClass} == {_classes.Pairs[pair].Class})"))
                {
                    EmitPair(node, unrolled.Pairs[pair]);
                }
            }

            code.Line("return default;");
        }
    }

    private void EmitPair(int node, UnrolledPair pair)
    {
        bool isStateDependent = model.Definition.Stations[node].IsStateDependent;
        Term[] own = isStateDependent
            ? [pair.Visits, pair.ChainArrivals]
            : [pair.Time, pair.Visits, pair.ChainArrivals];
        StepPrinter printer = _layout.Printer(own, model.Scope.Inner());
        printer.DeclareAll(code);
        string whole = (isStateDependent ? _layout.QueueMethod(node) : _layout.NodeMethod(node)) + "()";
        code.List($"return {CSharpText.Formulas}.Pair(", [whole, .. own.Select(printer.Print)], ");");
    }

    private void EmitQueue(int node)
    {
        Term visit = _solver.Tape.Steps.Single(step => step.Op == Op.StateDependentTime && step.Index == node);
        StepPrinter printer = _layout.Printer(visit.Operands, model.Scope.Inner());
        code.Gap();
        using (code.Open($"private {CSharpText.Library}StateDependentSum {_layout.QueueMethod(node)}()"))
        {
            printer.DeclareAll(code);
            string method = model.SolverClass.FullName(model.SolverClass.VisitMethod(node));
            code.List($"return {method}(", visit.Operands.Select(printer.Print), ");");
        }
    }

    /// <summary>For a class that starts no jobs, the general solver words the refusal.</summary>
    private void EmitOfStarts(string figure, Func<UnrolledStart, string> spell)
    {
        code.Gap();
        code.Inlining(MethodInlining.Aggressive);
        using (code.Open($"private double {_layout.ClassMethod(figure)}(int {_jobClass})"))
        {
            foreach (UnrolledStart start in unrolled.Starts)
            {
                code.Line($"if ({_jobClass} == {start.Class} && {_layout.IsUnrolled})", $"return {spell(start)};");
            }

            code.Line($"return {_layout.GeneralAnalysis}.OfClass({_jobClass}).{figure};");
        }
    }

    private void EmitMeanJobs()
    {
        const string Figure = "MeanJobs";
        string jobs = model.Scope.Inner().Claim("jobs");
        code.Gap();
        using (code.Open($"private double {_layout.ClassMethod(Figure)}(int {_jobClass})"))
        {
            code.Line(
                $"if (!{_layout.IsUnrolled})",
                $"return {_layout.GeneralAnalysis}.OfClass({_jobClass}).{Figure};"
            );
            code.Line($"double {jobs} = 0;");
            for (int node = 0; node < model.NodeCount; node++)
            {
                code.Line($"{jobs} += {_layout.PairMethod(node)}({_jobClass}).{Figure};");
            }

            code.Line($"return {jobs};");
        }
    }
}
