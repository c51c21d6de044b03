using JacksonDsl.Compiler.Naming;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the result struct. It holds the arguments and the response time, and works the other figures out on demand.
/// When the general solver ran, it holds that result and passes every question on to it.
/// </summary>
/// <remarks>A new public member takes its name from <see cref="PropertyNames.ClaimLaterMember"/>.</remarks>
internal sealed class AnalysisEmitter(ClassModel model, CodeWriter code)
{
    private const string NodeMetrics = CSharpText.Library + "NodeMetrics";
    private const string NetworkAnalysis = CSharpText.Library + "NetworkAnalysis";

    private readonly SolverClass _solver = model.SolverClass;
    private readonly string _general = model.OwnName("_general");
    private readonly string _responseTime = model.ResponseTimeField;
    private readonly string _nodeAt = model.OwnName("NodeAt");

    private bool IsUnrolled => model.Solver is not null;

    /// <summary>A call that gives the general solver's result, whether it is held or not.</summary>
    private string General => model.OwnName("GeneralAnalysis") + "()";

    public void Emit()
    {
        code.Summary($"The long-run figures of the network. Times are in {model.Unit}s, and rates per {model.Unit}.");
        using (code.Open($"{model.Target.Accessibility} readonly struct Analysis"))
        {
            EmitState();
            EmitFigures();
            EmitBottleneck();
            EmitNodes();
            EmitProbability();
            EmitTimes();
            code.Summary("The figures as an aligned table.");
            code.ExpressionMember("public override string ToString()", $"{General}.ToString()");
            code.Comment("The general solver's result, made now if it is not held.");
            code.ExpressionMember(
                $"private {NetworkAnalysis} {General}",
                $"{_general} ?? {_solver.Solve.CallWithFields()}"
            );
        }
    }

    /// <summary>Reads a member of the general solver's result if that is held, or else the unrolled value.</summary>
    private void EmitGeneralOrUnrolled(string signature, string member, string unrolled)
    {
        if (IsUnrolled)
        {
            code.ExpressionMember(signature, $"{_general}?{member}", $"?? {unrolled}");
        }
        else
        {
            code.ExpressionMember(signature, General + member);
        }
    }

    private void EmitState()
    {
        NameScope scope = model.Scope.Inner();
        List<StoredValue> state = [.. model.Parameters.Select(StoredValue.Of)];
        if (IsUnrolled)
        {
            state.Add(new StoredValue("double", _responseTime, scope.Claim("responseTime")));
        }

        state.Add(new StoredValue(NetworkAnalysis, _general, scope.Claim("general")));
        foreach (StoredValue value in state)
        {
            code.Line(value.FieldDeclaration);
        }

        code.Gap();
        using (code.OpenMethod("internal Analysis", state.Select(value => value.ArgumentDeclaration)))
        {
            foreach (StoredValue value in state)
            {
                code.Line(value.Assignment);
            }
        }
    }

    private void EmitFigures()
    {
        string counted = model.IsClosed ? "pass the reference node" : "leave";
        string timed = model.IsClosed ? "of a cycle, without think time" : "from entry to exit";
        string peakDemand = _solver.PeakDemand.CallWithFields("out int " + _solver.Bottleneck);

        code.Summary("Whether every node is stable.");
        EmitFigure("bool", "IsStable", "true");

        code.Summary("False when the figures come from an approximation.");
        EmitFigure("bool", "IsExact", "true");

        code.Summary($"The rate at which jobs {counted}, per {model.Unit}.");
        EmitFigure("double", "Throughput", _solver.Arrivals.CallWithFields());

        code.Summary("The mean number of jobs in the network.");
        EmitFigure("double", "MeanJobs", $"Throughput * {_responseTime}");

        code.Summary($"The mean time {timed}, in {model.Unit}s.");
        EmitFigure("double", "ResponseTime", _responseTime);

        code.Summary("The factor by which all sources can grow before a node saturates; below 1 when unstable.");
        EmitFigure("double", "Headroom", $"1 / global::System.Math.Abs(Throughput * {peakDemand})");

        code.Summary($"The total arrival rate at which the first node saturates, per {model.Unit}.");
        EmitFigure("double", "MaxArrivalRate", $"1 / {peakDemand}");
    }

    private void EmitFigure(string type, string name, string unrolled) =>
        EmitGeneralOrUnrolled($"public {type} {name}", "." + name, unrolled);

    private void EmitBottleneck()
    {
        string unrolled = _solver.FindBottleneck.CallWithFields();
        string index = IsUnrolled ? $"{_general}?.Bottleneck ?? {unrolled}" : $"{General}.Bottleneck";
        string node = model.Target.HasSparseEnum ? $"{_solver.Nodes}[{index}]" : $"(Node)({index})";
        code.Summary("The node with the most visits for its capacity.");
        code.ExpressionMember("public Node Bottleneck", node);
    }

    private void EmitNodes()
    {
        for (int node = 0; node < model.NodeCount; node++)
        {
            string summary = $"The figures of {model.Network.Nodes[node].Name}.";
            code.Summary(Summaries.WithComment(model.Network.Nodes[node].Documentation, summary));
            code.ExpressionMember($"public {NodeMetrics} {model.NodeProperties[node]}", $"{_nodeAt}({node})");
        }

        string index = model.Target.HasSparseEnum
            ? $"global::System.Array.IndexOf({_solver.Nodes}, node)"
            : "(int)node";
        code.Summary("The figures of a node.");
        code.Parameter("node", "The node.");
        code.ExpressionMember($"public {NodeMetrics} this[Node node]", $"{_nodeAt}({index})");

        string metrics = _solver.Metrics.CallWithFields("node");
        code.Gap();
        EmitGeneralOrUnrolled($"private {NodeMetrics} {_nodeAt}(int node)", "[node]", metrics);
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
            if (!IsUnrolled)
            {
                code.List($"return {General}.Probability(new int?[] {{ ", counts, " });");
                return;
            }

            using (code.Open($"if ({_general} != null)"))
            {
                code.List($"return {_general}.Probability(new int?[] {{ ", counts, " });");
            }

            code.Gap();
            string product = model.Scope.Inner().Claim("product");
            code.Line($"double {product} = 1;");
            for (int node = 0; node < counts.Length; node++)
            {
                string count = counts[node];
                code.Line($"if ({count}.HasValue)", $"{product} *= {_nodeAt}({node}).Probability({count}.Value);");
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
        code.ExpressionMember("public double ResponseTimeQuantile(double p)", $"{General}.ResponseTimeQuantile(p)");

        code.Summary("The chance that a job takes at most this long from entry to exit.");
        code.Parameter("t", $"A time in {model.Unit}s.");
        code.ExpressionMember("public double ResponseTimeCdf(double t)", $"{General}.ResponseTimeCdf(t)");
    }
}
