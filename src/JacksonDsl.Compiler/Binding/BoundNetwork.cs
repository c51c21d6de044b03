using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A network's definition, with the way back from each part of it to the source.</summary>
/// <param name="Syntax">The declarations.</param>
/// <param name="Context">The symbols, terms and units.</param>
/// <param name="Links">The sources and routes.</param>
/// <param name="Goals">The requirements and the objective.</param>
/// <param name="Definition">The network as terms over its parameters.</param>
/// <param name="Diagnostics">What parsing and binding found.</param>
internal sealed record BoundNetwork(
    NetworkSyntax Syntax,
    BindingContext Context,
    BoundLinks Links,
    BoundGoals Goals,
    NetworkDefinition Definition,
    DiagnosticList Diagnostics
)
{
    public Symbols Symbols => Context.Symbols;

    public IReadOnlyList<NodeDeclaration> Nodes { get; } = [.. Context.Symbols.Nodes.Select(node => node.Declaration)];

    public IEnumerable<ValueSymbol> Parameters => Symbols.Parameters;

    /// <summary>Whether the network itself has errors, and not only its goals.</summary>
    public bool IsBroken => Diagnostics.ErrorCount > Goals.ErrorCount;

    public SourceSpan SpanOf(Problem problem) =>
        problem.Part switch
        {
            Part.Network => Syntax.Header,
            Part.Node => Nodes[problem.Index].Name.Span,
            Part.Service => SpanOfService(problem.Index, problem.Level),
            Part.Servers => SpanOfKey(problem.Index, NodeKeys.Servers),
            Part.UpTo => SpanOfKey(problem.Index, NodeKeys.UpTo, NodeKeys.Rates),
            Part.ServiceScv => SpanOfKey(problem.Index, NodeKeys.Scv),
            Part.Population => Syntax.Population!.Span,
            Part.Source => Links.Sources[problem.Index].Syntax.Span,
            Part.SourceRate => Links.Sources[problem.Index].Syntax.Rate.Span,
            Part.SourceScv => Links.Sources[problem.Index].Syntax.Scv!.Span,
            Part.Probability => Links.Routes[problem.Index].Syntax.Probability!.Span,
            Part.Row => SpanOfRow(problem.Index),
            _ => throw new ArgumentException($"Unknown part {problem.Part}.", nameof(problem)),
        };

    private SourceSpan SpanOfService(int node, int level)
    {
        if (Nodes[node].ValueOf(NodeKeys.Rates) is ListExpression list)
        {
            return list.Items[level].Span;
        }

        return SpanOfKey(node, NodeKeys.Rate, NodeKeys.Time);
    }

    /// <summary>The value of the first of some keys that a node has, or else its name.</summary>
    private SourceSpan SpanOfKey(int node, params NodeKey[] keys)
    {
        foreach (NodeKey key in keys)
        {
            if (Nodes[node].ValueOf(key) is { } value)
            {
                return value.Span;
            }
        }

        return Nodes[node].Name.Span;
    }

    /// <summary>A node's last route, or else its name.</summary>
    private SourceSpan SpanOfRow(int node)
    {
        if (Definition.Topology.Rows[node] is [.., var last])
        {
            return Links.Routes[last].Syntax.Span;
        }

        return Nodes[node].Name.Span;
    }
}
