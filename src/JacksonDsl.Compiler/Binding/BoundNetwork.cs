using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A network's definition, with the way back from each part of it to the source.</summary>
internal sealed record BoundNetwork(
    NetworkSyntax Syntax,
    BindingContext Context,
    LinkBinder Links,
    GoalBinder Goals,
    NetworkDefinition Definition
)
{
    public IReadOnlyList<NodeDeclaration> Nodes => Context.Symbols.Nodes;

    public IEnumerable<ValueSymbol> Parameters =>
        Context.Symbols.Values.Where(symbol => symbol.Declaration.IsParameter);

    public SourceSpan SpanOf(Problem problem) =>
        problem.Part switch
        {
            Part.Node => Nodes[problem.Index].Name.Span,
            Part.Service when Nodes[problem.Index].Find(NodeKeys.Rates) is ListExpression list => list.Items[
                problem.Level
            ].Span,
            Part.Service => KeySpan(problem.Index, NodeKeys.Rate, NodeKeys.Time),
            Part.Servers => KeySpan(problem.Index, NodeKeys.Servers),
            Part.UpTo => KeySpan(problem.Index, NodeKeys.UpTo, NodeKeys.Rates),
            Part.ServiceScv => KeySpan(problem.Index, NodeKeys.Scv),
            Part.Population => Syntax.Population!.Span,
            Part.Source => Links.Sources[problem.Index].Syntax.Span,
            Part.SourceRate => Links.Sources[problem.Index].Syntax.Rate.Span,
            Part.SourceScv => Links.Sources[problem.Index].Syntax.Scv!.Span,
            Part.Probability => Links.Routes[problem.Index].Syntax.Probability!.Span,
            Part.Row when Definition.Topology.Rows[problem.Index] is [.., var last] => Links.Routes[last].Syntax.Span,
            Part.Row => Nodes[problem.Index].Name.Span,
            _ => Syntax.Header,
        };

    private SourceSpan KeySpan(int node, params string[] keys) =>
        keys.Select(Nodes[node].Find).FirstOrDefault(value => value is not null)?.Span ?? Nodes[node].Name.Span;
}
