using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;

namespace JacksonDsl.Compiler.Emit;

/// <summary>The names and signatures that the parts of one generated class share.</summary>
internal sealed class ClassModel
{
    public const string Library = "global::JacksonDsl.";

    public static readonly string[] ObjectMembers =
    [
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
        "ToString",
    ];

    /// <summary>A node with one of these names gets the suffix <c>Node</c> on its property.</summary>
    public static readonly string[] AnalysisMembers =
    [
        "Analysis",
        "Bottleneck",
        "Headroom",
        "IsExact",
        "IsResponseTimeDistributionExact",
        "IsStable",
        "Item",
        "MaxArrivalRate",
        "MeanJobs",
        "Probability",
        "ResponseTime",
        "ResponseTimeCdf",
        "ResponseTimeQuantile",
        "Throughput",
        .. ObjectMembers,
    ];

    private readonly Dictionary<string, string> _privateNames = [];

    public ClassModel(BoundNetwork network, ClassTarget target, UnrolledSolver? solver, string? definitionText)
    {
        (Network, Target, DefinitionText) = (network, target, definitionText);
        (Solver, ClosedVisits) = Definition.Topology.IsClosed ? (null, solver) : (solver, (UnrolledSolver?)null);
        IReadOnlyList<string> nodes = Definition.Topology.NodeNames;
        string[] properties = PropertyNames(nodes, nodes, AnalysisMembers, "Node");
        NodeProperties = Array.ConvertAll(properties, Identifiers.Escape);
        EnumMembers =
        [
            .. (target.IsDeclaredByUser ? nodes : NameScope.Assign(nodes, nodes, ["value__"], "Node")).Select(
                Identifiers.Escape
            ),
        ];
        NodeArguments = NameScope.Assign(nodes, [.. nodes.Select(Identifiers.Camel)], [], "Node");

        string[] arguments = [.. Parameters.Select(parameter => parameter.CodeName)];
        Arguments = Array.ConvertAll(arguments, Identifiers.Escape);
        Scope = new NameScope([
            .. arguments,
            .. properties,
            .. NodeArguments,
            .. AnalysisMembers,
            .. ClassTarget.Members,
            .. target.TakenNames,
            target.Name,
        ]);
        Fields = Array.ConvertAll(arguments, argument => Scope.Claim("_" + argument));
    }

    public BoundNetwork Network { get; }

    public ClassTarget Target { get; }

    /// <summary>The straight-line solver, if the network has one.</summary>
    public UnrolledSolver? Solver { get; }

    /// <summary>The straight-line visits of a closed network, if it has them.</summary>
    public UnrolledSolver? ClosedVisits { get; }

    /// <summary>Null for a stub, which has the same members but throws when it is used.</summary>
    public string? DefinitionText { get; }

    public NetworkDefinition Definition => Network.Definition;

    public ParameterDefinition[] Parameters => Definition.Parameters;

    public NameScope Scope { get; }

    public string[] NodeProperties { get; }

    public string[] EnumMembers { get; }

    /// <summary>The arguments of <c>Probability</c>, unescaped.</summary>
    public string[] NodeArguments { get; }

    public string[] Arguments { get; }

    /// <summary>The fields in which an analysis keeps its arguments.</summary>
    public string[] Fields { get; }

    public string Unit => Definition.Topology.Unit.Name;

    /// <summary>The parameters as a method declares them.</summary>
    public IEnumerable<string> Declarations => Arguments.Select((argument, index) => $"{TypeOf(index)} {argument}");

    public string OptionalDeclarations =>
        List(
            Declarations.Select(
                (declaration, index) => $"{declaration} = {Numbers.RoundTrip(Parameters[index].Default)}"
            )
        );

    /// <summary>The network's definition, as an expression.</summary>
    public string Compiled => $"{Private("Solver")}.{Private("Definition")}";

    /// <summary>Whether a user's member could clash with a generated type. Others are ignored, so that adding one regenerates nothing.</summary>
    public static bool MayClash(string member) =>
        Array.Exists(["Solver", "Arguments", "PlanResult", "Slopes", "Columns"], type =>
            member.StartsWith(type, StringComparison.Ordinal)
        );

    public static string List(IEnumerable<string> items) => string.Join(", ", items);

    public static string ArrayOf(IEnumerable<string> values) =>
        values.Any() ? $"new double[] {{ {List(values)} }}" : "new double[0]";

    /// <summary>Names for properties, which also keep clear of the accessors that C# declares for each other.</summary>
    public static string[] PropertyNames(
        IReadOnlyList<string> declared,
        IReadOnlyList<string> wanted,
        string[] members,
        string suffix
    )
    {
        string[] safe =
        [
            .. wanted.Select(name =>
                name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal)
                    ? Identifiers.Pascal(name)
                    : name
            ),
        ];
        return NameScope.Assign(declared, safe, members, suffix);
    }

    /// <summary>The parameters as the properties of a generated type. One that is named like its other members gets the suffix <c>Parameter</c>.</summary>
    public string[] ParameterProperties(params string[] members) =>
        Array.ConvertAll(
            PropertyNames(
                [.. Parameters.Select(parameter => Identifiers.Pascal(parameter.Name))],
                [.. Parameters.Select(parameter => Identifiers.Pascal(parameter.CodeName))],
                [.. members, .. ObjectMembers, .. Fields, Private("_responseTime")],
                "Parameter"
            ),
            Identifiers.Escape
        );

    /// <summary>The name of something that the class declares for its own use.</summary>
    public string Private(string hint) =>
        _privateNames.TryGetValue(hint, out string? name) ? name : _privateNames[hint] = Scope.Claim(hint);

    public string TypeOf(int parameter) => Parameters[parameter].IsWhole ? "int" : "double";

    public void DocumentParameters(CodeWriter code)
    {
        foreach (ValueSymbol symbol in Network.Parameters)
        {
            code.Parameter(Arguments[symbol.ParameterIndex], Describe(symbol));
        }
    }

    /// <summary>The user's comment on a parameter, and its unit.</summary>
    public string Describe(ValueSymbol symbol)
    {
        ParameterDefinition parameter = Parameters[symbol.ParameterIndex];
        double power = parameter.Unit is not null
            ? (parameter.IsRate ? -1 : 1)
            : Network.Context.Units.RoleOf(symbol.ParameterIndex)?.Power ?? 0;
        string unit = parameter.Unit?.Name ?? Unit;
        string kind =
            power == 1 ? $"A time in {unit}s."
            : power == -1 ? $"A rate per {unit}."
            : symbol.Declaration.Value is Syntax.NumberExpression { IsPercent: true } ? "A fraction: 0.9 is 90%."
            : parameter.IsWhole ? "A whole number."
            : "A plain number.";
        return Documented(symbol.Declaration.Documentation, kind);
    }

    /// <summary>A user's comment as XML, followed by the generator's own words.</summary>
    public static string Documented(string? comment, string xml) =>
        string.IsNullOrWhiteSpace(comment)
            ? xml
            : $"{CodeWriter.Xml(comment!)}{(char.IsLetterOrDigit(comment![comment.Length - 1]) ? "." : "")} {xml}";
}
