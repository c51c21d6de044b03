using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Runtime;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the result struct, which works its figures out on demand. A figure that straight-line code cannot give comes
/// from the general solver.
/// </summary>
/// <remarks>A new public member takes its name from <see cref="PropertyNames.ClaimLaterMember"/>.</remarks>
internal sealed class AnalysisEmitter(ClassModel model, CodeWriter code)
{
    private const string NodeMetrics = CSharpText.Library + "NodeMetrics";

    private readonly AnalysisLayout _layout = model.Layout;
    private readonly string _responseTime = model.ResponseTimeField;

    private string General => _layout.GeneralAnalysis;

    public void Emit()
    {
        var state = new AnalysisStateEmitter(model, code);
        code.Summary($"The long-run figures of the network. Times are in {model.Unit}s, and rates per {model.Unit}.");
        using (code.Open($"{model.Target.Accessibility} readonly struct Analysis"))
        {
            state.EmitFieldsAndConstructor();
            EmitFigures();
            EmitLoss();
            EmitBottleneck();
            EmitNodes();
            EmitIndexer();
            if (model.JobClasses is { } classes)
            {
                new JobClassEmitter(model, classes, code).Emit();
            }

            EmitProbability();
            EmitTimes();
            code.Summary("The figures as an aligned table.");
            code.ExpressionMember("public override string ToString()", $"{General}.ToString()");
            state.EmitHelpers();
            if (model.Solver?.Classes is { } unrolled)
            {
                new ClassFigureEmitter(model, unrolled, code).Emit();
            }
        }
    }

    private void EmitFigures()
    {
        string counted = model.IsClosed ? "pass the reference node" : "leave";
        string timed = model.IsClosed ? "of a cycle, without think time" : "from entry to exit";
        bool isOpen = model.Solver is not null;

        code.Summary("Whether every node is stable.");
        EmitFigure("bool", "IsStable", _layout.IsUnrolled);

        code.Summary("False when the figures come from an approximation.");
        EmitIsExact();

        code.Summary($"The rate at which jobs {counted}, per {model.Unit}.");
        EmitThroughput();

        code.Summary("The mean number of jobs in the network.");
        EmitFigure("double", "MeanJobs", SpellMeanJobs());

        code.Summary($"The mean time {timed}, in {model.Unit}s.");
        EmitFigure("double", "ResponseTime", _responseTime);

        string caveat = model.CanLoseJobs ? ", if no job were lost" : "; below 1 when unstable";
        code.Summary($"The factor by which all sources can grow before a node saturates{caveat}.");
        EmitFigure("double", "Headroom", isOpen ? $"1 / {_layout.PeakLoad}" : null);

        code.Summary($"The total arrival rate at which the first node saturates, per {model.Unit}.");
        EmitFigure("double", "MaxArrivalRate", isOpen ? $"1 / {_layout.PeakDemand}" : null);
    }

    private void EmitLoss()
    {
        if (!model.CanLoseJobs)
        {
            return;
        }

        // The names of the classes already keep clear of those of the nodes.
        PropertyNames taken = model.JobClasses?.Properties ?? model.NodeProperties;
        string name = taken.ClaimLaterMember("LossProbability");
        code.Summary("The share of new jobs that are lost anywhere. Throughput and times are those of the others.");
        code.ExpressionMember($"public double {name}", $"{General}.LossProbability");
    }

    /// <summary>
    /// Reads the general solver's result if that is held, or else the unrolled value if there is one.
    /// </summary>
    private void EmitFigure(string type, string name, string? unrolled)
    {
        string signature = $"public {type} {name}";
        if (model.Unrolled is null || unrolled is null)
        {
            code.ExpressionMember(signature, $"{General}.{name}");
            return;
        }

        code.ExpressionMember(signature, $"{_layout.GeneralField}?.{name}", $"?? {unrolled}");
    }

    /// <summary>With classes, the figures behind an overloaded node are approximate.</summary>
    private void EmitIsExact()
    {
        if (model.Solver?.Classes is null)
        {
            EmitFigure("bool", "IsExact", "true");
            return;
        }

        code.ExpressionMember("public bool IsExact", $"{_layout.IsUnrolled} || {General}.IsExact");
    }

    private void EmitThroughput()
    {
        if (model.Solver is not { } solver)
        {
            EmitFigure("double", "Throughput", _layout.ThroughputField);
            return;
        }

        string ifStable = $"{_layout.IsUnrolled} ? {_layout.Print(solver.Arrivals)}";
        code.ExpressionMember("public double Throughput", ifStable, $": {General}.Throughput");
    }

    private string? SpellMeanJobs() =>
        model.Unrolled switch
        {
            UnrolledSolver solver => $"{_layout.Print(solver.Arrivals)} * {_responseTime}",
            UnrolledCycle cycle => _layout.Print(cycle.Population),
            _ => null,
        };

    private void EmitBottleneck()
    {
        string index = $"{General}.Bottleneck";
        if (model.Unrolled is not null)
        {
            index = $"{_layout.GeneralField}?.Bottleneck ?? {_layout.FindBottleneck}";
        }

        string node = model.Target.HasSparseEnum ? $"{model.SolverClass.Nodes}[{index}]" : $"(Node)({index})";
        code.Summary("The node with the most visits for its capacity.");
        code.ExpressionMember("public Node Bottleneck", node);
    }

    private void EmitNodes()
    {
        for (int node = 0; node < model.NodeCount; node++)
        {
            string summary = $"The figures of {model.Network.Nodes[node].Name}.";
            string signature = $"public {NodeMetrics} {model.NodeProperties[node]}";
            code.Summary(Summaries.WithComment(model.Network.Nodes[node].Documentation, summary));
            if (SpellNode(node) is { } unrolled)
            {
                code.ExpressionMember(
                    signature,
                    $"{_layout.IsUnrolled} ? {unrolled}",
                    $": {_layout.GeneralNode}({node})"
                );
            }
            else
            {
                code.ExpressionMember(signature, $"{General}[{node}]");
            }
        }
    }

    /// <summary>Null for a node that is left to the general solver.</summary>
    private string? SpellNode(int node)
    {
        StationDefinition station = model.Definition.Stations[node];
        if (model.Solver is not { } solver || station.IsStateDependent)
        {
            return null;
        }

        if (solver.Classes is not null)
        {
            return _layout.NodeMethod(node) + "()";
        }

        List<string> arguments =
        [
            _layout.Print(station.Values[0]),
            _layout.SpellServers(station.Count),
            _layout.Print(solver.Visits[node]),
            _layout.Print(solver.Arrivals),
        ];
        if (!station.Scv.Is(1))
        {
            arguments.Add(_layout.Print(station.Scv));
        }

        return CSharpText.Call($"{CSharpText.Formulas}.NodeWith{station.Form}", arguments);
    }

    private void EmitIndexer()
    {
        string signature = $"public {NodeMetrics} this[Node node]";
        string index = model.IndexOfNode;
        code.Summary("The figures of a node.");
        code.Parameter("node", "The node.");
        if (model.Solver is null)
        {
            code.ExpressionMember(signature, $"{General}[{index}]");
            return;
        }

        using (code.Open(signature))
        using (code.Open("get"))
        {
            using (code.Open($"switch ({_layout.IsUnrolled} ? {index} : -1)"))
            {
                for (int node = 0; node < model.NodeCount; node++)
                {
                    if (SpellNode(node) is { } unrolled)
                    {
                        code.Line($"case {node}:", $"return {unrolled};");
                    }
                }

                code.Line("default:", $"return {_layout.GeneralNode}({index});");
            }
        }
    }

    private void EmitProbability()
    {
        string[] counts = Array.ConvertAll(model.NodeArguments, Identifiers.Escape);
        code.Summary(
            "The chance that the nodes hold exactly these numbers of jobs at once. "
                + "Nodes that are left out are summed over."
        );
        for (int node = 0; node < counts.Length; node++)
        {
            code.Parameter(counts[node], $"The jobs at {model.Network.Nodes[node].Name}.");
        }

        using (code.OpenMethod("public double Probability", counts.Select(count => $"int? {count} = null")))
        {
            string ask = $"return {General}.Probability(new int?[] {{ ";
            if (model.Solver is null)
            {
                code.List(ask, counts, " });");
                return;
            }

            using (code.Open($"if (!{_layout.IsUnrolled})"))
            {
                code.List(ask, counts, " });");
            }

            code.Gap();
            string product = model.Scope.Inner().Claim("product");
            code.Line($"double {product} = 1;");
            for (int node = 0; node < counts.Length; node++)
            {
                string count = counts[node];
                string metrics = "this." + model.NodeProperties[node];
                code.Line($"if ({count}.HasValue)", $"{product} *= {metrics}.Probability({count}.Value);");
            }

            code.Line($"return {product};");
        }
    }

    private void EmitTimes()
    {
        code.Summary(
            "Whether the two methods below are exact. Where jobs can overtake each other, they are an approximation."
        );
        code.ExpressionMember(
            "public bool IsResponseTimeDistributionExact",
            $"{General}.IsResponseTimeDistributionExact"
        );

        code.Summary(
            $"The time from entry to exit, in {model.Unit}s, that is not exceeded with the given probability."
        );
        code.Parameter("p", "A probability from 0 up to, but not including, 1.");
        EmitTime("ResponseTimeQuantile", "p");

        code.Summary("The chance that a job takes at most this long from entry to exit.");
        code.Parameter("t", $"A time in {model.Unit}s.");
        EmitTime("ResponseTimeCdf", "t");
    }

    private void EmitTime(string method, string operand)
    {
        string signature = $"public double {method}(double {operand})";
        string general = $"{General}.{method}({operand})";
        if (model.Solver is not { Classes: null } || !JourneyWorkspace.Support.Covers(model.Definition.Features))
        {
            code.ExpressionMember(signature, general);
            return;
        }

        string arguments = model.Scope.Inner().Claim("arguments");
        using (code.Open(signature))
        {
            code.Line($"if (!{_layout.IsUnrolled})", $"return {general};");
            code.Span(arguments, [.. model.Fields]);
            code.Line($"return {model.SolverClass.Definition}.{method}({arguments}, {operand});");
        }
    }
}
