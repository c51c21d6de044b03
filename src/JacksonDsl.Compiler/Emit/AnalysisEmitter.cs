using JacksonDsl.Compiler.Naming;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the result struct. It holds the arguments and the response time, and works the other figures out on demand. When the
/// general solver ran, it holds that result and passes every question on to it.
/// </summary>
internal sealed class AnalysisEmitter(ClassModel model, CodeWriter code)
{
    private const string NodeMetrics = ClassModel.Library + "NodeMetrics";
    private const string NetworkAnalysis = ClassModel.Library + "NetworkAnalysis";

    private readonly string _general = model.Private("_general");
    private readonly string _responseTime = model.Private("_responseTime");

    private bool IsUnrolled => model.Solver is not null;

    /// <summary>The general solver's result, made now if it is not held.</summary>
    private string General => $"({_general} ?? {Solver("Solve")})";

    public void Emit()
    {
        code.Summary($"The long-run figures of the network. Times are in {model.Unit}s, and rates per {model.Unit}.");
        using (code.Open($"{model.Target.Accessibility} readonly struct Analysis"))
        {
            EmitState();
            EmitFigures();
            EmitNodes();
            EmitProbability();
            EmitTimes();
            code.Member(
                "The figures as an aligned table.",
                $"public override string ToString() => {General}.ToString();"
            );
        }
    }

    private string Solver(string method, params string[] first) =>
        $"{model.Private("Solver")}.{model.Private(method)}({ClassModel.List([.. first, .. model.Fields])})";

    private string Either(string member, Func<string> unrolled) =>
        IsUnrolled ? $"{_general} == null ? {unrolled()} : {_general}{member}" : General + member;

    private void EmitState()
    {
        NameScope scope = model.Scope.Inner();
        List<(string Type, string Field, string Argument)> state =
        [
            .. model.Fields.Select((field, index) => (model.TypeOf(index), field, model.Arguments[index])),
        ];
        if (IsUnrolled)
        {
            state.Add(("double", _responseTime, scope.Claim("responseTime")));
        }

        state.Add((NetworkAnalysis, _general, scope.Claim("general")));
        state.ForEach(item => code.Line($"private readonly {item.Type} {item.Field};"));
        code.Gap();
        using (code.Open($"internal Analysis({ClassModel.List(state.Select(item => $"{item.Type} {item.Argument}"))})"))
        {
            state.ForEach(item => code.Line($"{item.Field} = {item.Argument};"));
        }
    }

    private void EmitFigures()
    {
        bool isClosed = model.Definition.Topology.IsClosed;
        Figure("bool", "IsStable", "Whether every node is stable.", () => "true");
        Figure("bool", "IsExact", "False when the figures come from an approximation.", () => "true");
        Figure(
            "double",
            "Throughput",
            $"The rate at which jobs {(isClosed ? "pass the reference node" : "leave")}, per {model.Unit}.",
            () => Solver("Arrivals")
        );
        Figure("double", "MeanJobs", "The mean number of jobs in the network.", () => $"Throughput * {_responseTime}");
        Figure(
            "double",
            "ResponseTime",
            $"The mean time {(isClosed ? "of a cycle, without think time" : "from entry to exit")}, in {model.Unit}s.",
            () => _responseTime
        );
        Figure(
            "double",
            "Headroom",
            "The factor by which all sources can grow before a node saturates; below 1 when unstable.",
            () =>
                $"1 / global::System.Math.Abs(Throughput * {Solver("PeakDemand", "out int " + model.Private("bottleneck"))})"
        );
        Figure(
            "double",
            "MaxArrivalRate",
            $"The total arrival rate at which the first node saturates, per {model.Unit}.",
            () => $"1 / {Solver("PeakDemand", "out int " + model.Private("bottleneck"))}"
        );

        string index = Either(".Bottleneck", () => Solver("FindBottleneck"));
        string node = model.Target.HasSparseEnum
            ? $"{model.Private("Solver")}.{model.Private("Nodes")}[{index}]"
            : $"(Node)({index})";
        code.Member("The node with the most visits for its capacity.", $"public Node Bottleneck => {node};");

        void Figure(string type, string name, string summary, Func<string> unrolled) =>
            code.Member(summary, $"public {type} {name} => {Either("." + name, unrolled)};");
    }

    private void EmitNodes()
    {
        string metrics = model.Private("NodeAt");
        for (int node = 0; node < model.NodeProperties.Length; node++)
        {
            string summary = ClassModel.Documented(
                model.Network.Nodes[node].Documentation,
                $"The figures of {model.Network.Nodes[node].Name}."
            );
            code.Member(summary, $"public {NodeMetrics} {model.NodeProperties[node]} => {metrics}({node});");
        }

        string index = model.Target.HasSparseEnum
            ? $"global::System.Array.IndexOf({model.Private("Solver")}.{model.Private("Nodes")}, node)"
            : "(int)node";
        code.Summary("The figures of a node.");
        code.Parameter("node", "The node.");
        code.Line($"public {NodeMetrics} this[Node node] => {metrics}({index});");
        code.Gap();
        code.Line($"private {NodeMetrics} {metrics}(int node) => {Either("[node]", () => Solver("Metrics", "node"))};");
    }

    private void EmitTimes()
    {
        code.Member(
            "Whether the two methods below are exact. Where jobs can overtake each other, they are an approximation.",
            $"public bool IsResponseTimeDistributionExact => {General}.IsResponseTimeDistributionExact;"
        );
        code.Summary(
            $"The time from entry to exit, in {model.Unit}s, that is not exceeded with the given probability."
        );
        code.Parameter("p", "A probability from 0 up to, but not including, 1.");
        code.Line($"public double ResponseTimeQuantile(double p) => {General}.ResponseTimeQuantile(p);");
        code.Summary("The chance that a job takes at most this long from entry to exit.");
        code.Parameter("t", $"A time in {model.Unit}s.");
        code.Line($"public double ResponseTimeCdf(double t) => {General}.ResponseTimeCdf(t);");
    }

    private void EmitProbability()
    {
        string[] arguments = Array.ConvertAll(model.NodeArguments, Identifiers.Escape);
        code.Summary(
            "The chance that the nodes hold exactly these numbers of jobs at once. Nodes that are left out are summed over."
        );
        for (int node = 0; node < arguments.Length; node++)
        {
            code.Parameter(arguments[node], $"The jobs at {model.Network.Nodes[node].Name}.");
        }

        using (
            code.Open(
                $"public double Probability({ClassModel.List(arguments.Select(argument => $"int? {argument} = null"))})"
            )
        )
        {
            string joint = $".Probability(new int?[] {{ {ClassModel.List(arguments)} }});";
            if (!IsUnrolled)
            {
                code.Line($"return {General}{joint}");
                return;
            }

            string product = model.Scope.Inner().Claim("product");
            code.Line($"if ({_general} != null) return {_general}{joint}");
            code.Line($"double {product} = 1;");
            for (int node = 0; node < arguments.Length; node++)
            {
                code.Line(
                    $"if ({arguments[node]}.HasValue) {product} *= {model.Private("NodeAt")}({node}).Probability({arguments[node]}.Value);"
                );
            }

            code.Line($"return {product};");
        }
    }
}
