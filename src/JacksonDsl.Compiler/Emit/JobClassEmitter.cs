namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes the members of the result struct that give the figures by class. All classes share one type, so the code
/// grows with the classes plus the nodes, and not with their product.
/// </summary>
internal sealed class JobClassEmitter(ClassModel model, JobClassNames classes, CodeWriter code)
{
    private const string PairMetrics = CSharpText.Library + "PairMetrics";

    private readonly string _type = model.OwnName("OfClass");
    private readonly string _analysis = model.OwnName("_analysis");
    private readonly string _class = model.OwnName("_class");

    private string General => $"{_analysis}.{model.Layout.GeneralAnalysis}.OfClass({_class})";

    private bool IsUnrolled => model.Solver is not null;

    public void Emit()
    {
        for (int jobClass = 0; jobClass < classes.Count; jobClass++)
        {
            code.Summary(classes.Summary(jobClass, "The figures of the class"));
            code.ExpressionMember($"public {_type} {classes.Properties[jobClass]}", $"new {_type}(this, {jobClass})");
        }

        EmitClassIndexer();
        code.Summary("The long-run figures of one class of job.");
        using (code.Open($"public readonly struct {_type}"))
        {
            EmitState();
            EmitStartsJobs();
            EmitFigures();
            EmitLoss();
            EmitNodes();
            EmitNodeIndexer();
            EmitTimes();
            code.Summary("The main figures on one line.");
            code.ExpressionMember("public override string ToString()", $"{General}.ToString()");
        }
    }

    private void EmitClassIndexer()
    {
        string index = model.Target.HasSparseClassEnum
            ? $"global::System.Array.IndexOf({model.SolverClass.Classes}, jobClass)"
            : "(int)jobClass";
        code.Summary("The figures of a class.");
        code.Parameter("jobClass", "The class.");
        code.ExpressionMember(
            $"public {_type} this[{classes.Enum} jobClass]",
            $"new {_type}(this, {CSharpText.Formulas}.CheckClass({index}, {classes.Count}))"
        );
    }

    private void EmitState()
    {
        code.Line($"private readonly Analysis {_analysis};");
        code.Line($"private readonly int {_class};");
        code.Gap();
        code.Inlining(MethodInlining.Aggressive);
        using (code.Open($"internal {_type}(in Analysis analysis, int jobClass)"))
        {
            code.Line($"{_analysis} = analysis;");
            code.Line($"{_class} = jobClass;");
        }
    }

    private void EmitStartsJobs()
    {
        IEnumerable<int> all = Enumerable.Range(0, classes.Count);
        int[] others = [.. all.Where(jobClass => !model.Definition.Topology.Classes!.StartsJobs(jobClass))];
        string signature = $"public bool {model.NodeProperties.ClaimLaterMember("StartsJobs")}";
        code.Summary(
            "Whether jobs enter as this class, or it has the population. "
                + "Only then has it a throughput and a response time."
        );
        if (others.Length == 0)
        {
            code.ExpressionMember(signature, "true");
            return;
        }

        using (code.Open(signature))
        using (code.Open("get"))
        {
            foreach (int jobClass in others)
            {
                code.Line($"if ({_class} == {jobClass}) return false;");
            }

            code.Line("return true;");
        }
    }

    private void EmitFigures()
    {
        code.Summary(
            $"The rate at which the jobs that enter as this class leave, per {model.Unit}. "
                + "For a closed class, it is that of its cycles."
        );
        DocumentNeedOfJobs();
        EmitFigure("Throughput");

        code.Summary("The mean number of jobs that have this class.");
        EmitFigure("MeanJobs");

        code.Summary(
            $"The mean time from entry to exit, in {model.Unit}s, of the jobs that enter as this class, whatever they "
                + "become. For a closed class, it is that of a cycle without think time."
        );
        DocumentNeedOfJobs();
        EmitFigure("ResponseTime");
    }

    private void EmitLoss()
    {
        if (!model.CanLoseJobs)
        {
            return;
        }

        string name = model.NodeProperties.ClaimLaterMember("LossProbability");
        code.Summary("The share of the jobs that enter as this class which are lost anywhere.");
        DocumentNeedOfJobs();
        code.ExpressionMember($"public double {name}", $"{General}.LossProbability");
    }

    private void DocumentNeedOfJobs() =>
        code.Throws("NotSupportedException", "The class has neither a source nor a population.");

    private void EmitFigure(string name)
    {
        string figure = IsUnrolled ? $"{_analysis}.{model.Layout.ClassMethod(name)}({_class})" : $"{General}.{name}";
        code.ExpressionMember($"public double {name}", figure);
    }

    private string SpellPair(int node) =>
        IsUnrolled ? $"{_analysis}.{model.Layout.PairMethod(node)}({_class})" : $"{General}[{node}]";

    private void EmitNodes()
    {
        for (int node = 0; node < model.NodeCount; node++)
        {
            code.Summary($"The figures of this class at {model.Network.Nodes[node].Name}; 0 if it never comes there.");
            code.ExpressionMember($"public {PairMetrics} {model.NodeProperties[node]}", SpellPair(node));
        }
    }

    private void EmitNodeIndexer()
    {
        string signature = $"public {PairMetrics} this[Node node]";
        code.Summary("The figures of this class at a node; 0 if it never comes there.");
        code.Parameter("node", "The node.");
        string general = $"{General}[{model.IndexOfNode}]";
        if (!IsUnrolled)
        {
            code.ExpressionMember(signature, general);
            return;
        }

        using (code.Open(signature))
        using (code.Open("get"))
        using (code.Open($"switch ({model.IndexOfNode})"))
        {
            for (int node = 0; node < model.NodeCount; node++)
            {
                code.Line($"case {node}:", $"return {SpellPair(node)};");
            }

            code.Line("default:", $"return {general};");
        }
    }

    private void EmitTimes()
    {
        code.Summary("Whether the two methods below are exact.");
        code.ExpressionMember(
            "public bool IsResponseTimeDistributionExact",
            $"{General}.IsResponseTimeDistributionExact"
        );

        code.Summary(
            $"The time from entry to exit, in {model.Unit}s, that a job which enters as this class does not exceed "
                + "with the given probability."
        );
        code.Parameter("p", "A probability from 0 up to, but not including, 1.");
        code.ExpressionMember("public double ResponseTimeQuantile(double p)", $"{General}.ResponseTimeQuantile(p)");

        code.Summary("The chance that a job which enters as this class takes at most this long from entry to exit.");
        code.Parameter("t", $"A time in {model.Unit}s.");
        code.ExpressionMember("public double ResponseTimeCdf(double t)", $"{General}.ResponseTimeCdf(t)");
    }
}
