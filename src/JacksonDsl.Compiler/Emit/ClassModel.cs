using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Emit;

/// <summary>The names and signatures that the parts of one generated class share.</summary>
internal sealed class ClassModel
{
    private const string NodeSuffix = "Node";
    private const string ParameterSuffix = "Parameter";

    private readonly Dictionary<string, string> _ownNames = [];

    public ClassModel(BoundNetwork network, ClassTarget target, UnrolledNetwork? unrolled, string? definitionText)
    {
        Network = network;
        Target = target;
        DefinitionText = definitionText;
        Unrolled = unrolled;

        IReadOnlyList<string> nodes = Definition.Topology.NodeNames;
        NodeProperties = new PropertyNames(nodes, nodes, FrozenNames.OfAnalysis, NodeSuffix);
        NodeArguments = NameScope.Assign(nodes, [.. nodes.Select(Identifiers.Camel)], [], NodeSuffix);
        EnumMembers = [.. NameEnumMembers(nodes, target).Select(Identifiers.Escape)];
        if (network.Symbols.Classes.Count > 0)
        {
            JobClasses = new JobClassNames(network.Symbols.Classes, target, NodeProperties);
        }

        Scope = new NameScope([
            .. Definition.Parameters.Select(parameter => parameter.CodeName),
            .. NodeProperties.Unescaped,
            .. NodeArguments,
            .. JobClasses?.Properties.Unescaped ?? [],
            .. FrozenNames.OfObject,
            .. FrozenNames.OfAnalysis,
            .. FrozenNames.OfClass,
            .. target.TakenNames,
            target.Name,
        ]);

        Parameters = [.. network.Parameters.Select(NewParameter)];
        Arguments = Array.ConvertAll(Parameters, parameter => parameter.Argument);
        SolverClass = new SolverClass(this);
        Layout = new AnalysisLayout(this);
    }

    public BoundNetwork Network { get; }

    public ClassTarget Target { get; }

    /// <summary>The straight-line steps, if the network has them.</summary>
    public UnrolledNetwork? Unrolled { get; }

    /// <summary>The same, if the network is open.</summary>
    public UnrolledSolver? Solver => Unrolled as UnrolledSolver;

    /// <summary>
    /// Whether straight-line code can report overload. A state-dependent node's rates are checked only as its time is
    /// worked out, so an overload could hide that they are invalid.
    /// </summary>
    public bool UnrollsOverload =>
        Solver is not null
        && !Definition.Features.HasFlag(Features.StateDependentRates)
        && Solver.Steps.Guards.Exists(guard => guard.Kind == GuardKind.Spare);

    /// <summary>Null for a stub, which has the same members but throws when it is used.</summary>
    public string? DefinitionText { get; }

    public NetworkDefinition Definition => Network.Definition;

    public bool IsClosed => Definition.Topology.IsClosed;

    public bool CanLoseJobs => (Definition.Features & FeatureSets.Losses) != 0;

    public int NodeCount => Definition.Topology.NodeCount;

    public string Unit => Definition.Topology.Unit.Name;

    /// <summary>Every name in the class that a local or a private member must keep clear of.</summary>
    public NameScope Scope { get; }

    /// <summary>The properties of <c>Analysis</c>.</summary>
    public PropertyNames NodeProperties { get; }

    /// <summary>The arguments of <c>Probability</c>, unescaped.</summary>
    public string[] NodeArguments { get; }

    public string[] EnumMembers { get; }

    /// <summary>The index of the node that an indexer's argument <c>node</c> names.</summary>
    public string IndexOfNode =>
        Target.HasSparseEnum ? $"global::System.Array.IndexOf({SolverClass.Nodes}, node)" : "(int)node";

    /// <summary>Null unless the network declares classes of job.</summary>
    public JobClassNames? JobClasses { get; }

    public ClassParameter[] Parameters { get; }

    /// <summary>The parameters as one method passes them to another.</summary>
    public string[] Arguments { get; }

    public IEnumerable<string> Fields => Parameters.Select(parameter => parameter.Field);

    public IEnumerable<string> Declarations => Parameters.Select(parameter => parameter.Declaration);

    public IEnumerable<string> OptionalDeclarations => Parameters.Select(parameter => parameter.OptionalDeclaration);

    public string ResponseTimeField => OwnName("_responseTime");

    public SolverClass SolverClass { get; }

    public AnalysisLayout Layout { get; }

    /// <summary>
    /// The name of something that the generator declares. It is the hint unless a declared name is in the way, and
    /// the same each time that it is asked for.
    /// </summary>
    public string OwnName(string hint)
    {
        if (!_ownNames.TryGetValue(hint, out string? name))
        {
            name = Scope.Claim(hint);
            _ownNames.Add(hint, name);
        }

        return name;
    }

    /// <summary>A member of the class, in full if a parameter hides it.</summary>
    public string Member(string name) => Arguments.Contains(name) ? $"{Target.Reference}.{name}" : name;

    /// <summary>The parameters as the properties of a generated type, which yield to these frozen names.</summary>
    public PropertyNames ParameterProperties(IEnumerable<string> frozen)
    {
        string[] declared = Array.ConvertAll(Definition.Parameters, parameter => Identifiers.Pascal(parameter.Name));
        string[] wanted = Array.ConvertAll(Definition.Parameters, parameter => Identifiers.Pascal(parameter.CodeName));
        return new PropertyNames(declared, wanted, [.. frozen, .. Fields, ResponseTimeField], ParameterSuffix);
    }

    public void DocumentParameters(CodeWriter code)
    {
        foreach (ClassParameter parameter in Parameters)
        {
            code.Parameter(parameter.Argument, parameter.Summary);
        }
    }

    private static IReadOnlyList<string> NameEnumMembers(IReadOnlyList<string> nodes, ClassTarget target) =>
        target.IsDeclaredByUser ? nodes : NameScope.Assign(nodes, nodes, [FrozenNames.EnumField], NodeSuffix);

    private ClassParameter NewParameter(ValueSymbol symbol)
    {
        ParameterDefinition definition = Definition.Parameters[symbol.ParameterIndex];
        return new ClassParameter(
            symbol.ParameterIndex,
            definition,
            Field: Scope.Claim("_" + definition.CodeName),
            Summary: Summaries.OfParameter(Network, symbol),
            HasChoices: symbol.Declaration.Choices is not null
        );
    }
}
