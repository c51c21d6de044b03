using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// The private fields and members of the result struct, for the emitters that write and that use them.
/// </summary>
internal sealed class AnalysisLayout
{
    private readonly ClassModel _model;
    private readonly Dictionary<Term, string> _fieldsOfSteps = [];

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

    public string FromGeneralSolver => _model.OwnName("FromGeneralSolver");

    public string NearOrAboveCapacity => _model.OwnName("NearOrAboveCapacity");

    public string PeakDemand => _model.OwnName("PeakDemand") + "()";

    public string PeakLoad => _model.OwnName("PeakLoad") + "()";

    public string FindBottleneck => _model.OwnName("FindBottleneck") + "()";

    /// <summary>A printer for a member of the struct, which reads what is kept and works out only the rest.</summary>
    public StepPrinter Printer(IReadOnlyCollection<Term> roots, NameScope scope)
    {
        var unnamed = new StepList(_model.Unrolled!.Steps.Terms);
        return new StepPrinter(roots, unnamed, scope, new ScalarDialect(_model) { ReadsFields = true }, _fieldsOfSteps);
    }

    /// <summary>A term that is kept, or is one step from what is.</summary>
    public string Print(Term term) => Printer([term], _model.Scope.Inner()).Print(term);

    private static string NameOf(Term step, StepList steps) =>
        steps.Names.TryGetValue(step, out string? name) ? Identifiers.Camel(name) : "part";
}
