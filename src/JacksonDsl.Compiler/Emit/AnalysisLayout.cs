using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// The private fields and members of the result struct, for the emitters that write and that use them.
/// </summary>
internal sealed class AnalysisLayout
{
    private readonly ClassModel _model;
    private readonly Dictionary<Term, string> _fieldsOfSteps = [];
    private readonly Dictionary<int, string> _timeFields = [];

    public AnalysisLayout(ClassModel model)
    {
        _model = model;
        NameScope scope = model.Scope.Inner();
        if (model.Unrolled is { } unrolled)
        {
            string[] names = Array.ConvertAll(unrolled.Kept, step => NameOf(step, unrolled.Steps));
            string[] fields = Array.ConvertAll(names, name => model.Scope.Claim("_" + name));
            for (int index = 0; index < names.Length; index++)
            {
                _fieldsOfSteps.Add(unrolled.Kept[index], fields[index]);
                Kept.Add(new StoredValue("double", fields[index], scope.Claim(names[index])));
            }

            if (model.IsClosed)
            {
                Results.Add(new StoredValue("double", ThroughputField, scope.Claim("throughput")));
            }

            foreach (UnrolledStart start in model.Solver?.TimedStarts ?? [])
            {
                string name = Identifiers.Camel(model.Definition.Topology.Classes!.Names[start.Class]) + "Time";
                _timeFields.Add(start.Class, model.Scope.Claim("_" + name));
                Results.Add(new StoredValue("double", _timeFields[start.Class], scope.Claim(name)));
            }

            Results.Add(new StoredValue("double", model.ResponseTimeField, scope.Claim("responseTime")));
        }

        General = new StoredValue(CSharpText.Library + "NetworkAnalysis", GeneralField, scope.Claim("general"));
    }

    public List<StoredValue> Kept { get; } = [];

    public List<StoredValue> Results { get; } = [];

    public StoredValue General { get; }

    public string GeneralField => _model.OwnName("_general");

    public string ThroughputField => _model.OwnName("_throughput");

    /// <summary>Whether straight-line code found the network stable, so that its figures hold.</summary>
    public string IsUnrolled => _model.OwnName("IsUnrolled");

    /// <summary>A call that gives the general solver's result, whether it is held or not.</summary>
    public string GeneralAnalysis => _model.OwnName("GeneralAnalysis") + "()";

    public string GeneralNode => _model.OwnName("GeneralNode");

    public string GeneralPair => _model.OwnName("GeneralPair");

    public string FromGeneralSolver => _model.OwnName("FromGeneralSolver");

    public string NearOrAboveCapacity => _model.OwnName("NearOrAboveCapacity");

    public string PeakDemand => _model.OwnName("PeakDemand") + "()";

    public string PeakLoad => _model.OwnName("PeakLoad") + "()";

    public string FindBottleneck => _model.OwnName("FindBottleneck") + "()";

    /// <summary>The field with the response time of a class.</summary>
    public string TimeField(UnrolledStart start) =>
        _timeFields.TryGetValue(start.Class, out string? field) ? field : _model.ResponseTimeField;

    /// <summary>With classes, the method that gives a node's figures over all of them.</summary>
    public string NodeMethod(int node) => MethodOf(node, "Mix");

    /// <summary>The method that sums the rates of a state-dependent node.</summary>
    public string QueueMethod(int node) => MethodOf(node, "Sum");

    /// <summary>The method that gives the figures of a class at a node.</summary>
    public string PairMethod(int node) => MethodOf(node, "Pair");

    /// <summary>The method that gives one figure of a class.</summary>
    public string ClassMethod(string figure) => _model.OwnName(figure + "Of");

    /// <summary>A printer for a member of the struct, which reads what is kept and works out only the rest.</summary>
    public StepPrinter Printer(IReadOnlyCollection<Term> roots, NameScope scope)
    {
        var unnamed = new StepList(_model.Unrolled!.Steps.Terms);
        return new StepPrinter(roots, unnamed, scope, new ScalarDialect(_model) { ReadsFields = true }, _fieldsOfSteps);
    }

    /// <summary>A term that is kept, or is one step from what is.</summary>
    public string Print(Term term) => Printer([term], _model.Scope.Inner()).Print(term);

    /// <summary>The number of servers, as an <c>int</c>.</summary>
    public string SpellServers(Term? servers)
    {
        if (servers is null)
        {
            return CSharpText.Library + "Station.Infinite";
        }

        if (servers.IsConstant)
        {
            return CSharpText.Literal(Rounding.SnapToWhole(servers.Value));
        }

        if (servers.Op == Op.Parameter && _model.Parameters[servers.Index].IsWhole)
        {
            return _model.Parameters[servers.Index].Field;
        }

        return "(int)" + Print(servers);
    }

    private string MethodOf(int node, string suffix) =>
        _model.OwnName(Identifiers.Pascal(_model.Definition.Topology.NodeNames[node]) + suffix);

    private static string NameOf(Term step, StepList steps) =>
        steps.Names.TryGetValue(step, out string? name) ? Identifiers.Camel(name) : "part";
}
