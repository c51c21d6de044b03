using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Finds where the part of a network that a problem points at was written.</summary>
internal sealed class PartSpans(
    NetworkSyntax syntax,
    Symbols symbols,
    Topology topology,
    BoundLinks links,
    BoundClasses? classes
)
{
    public SourceSpan Of(Problem problem) =>
        problem.Part switch
        {
            Part.Network => syntax.Header,
            Part.Node => NodeAt(problem.Index).Name.Span,
            Part.Service => OfService(NodeAt(problem.Index), problem.Level),
            Part.Servers => OfKey(NodeAt(problem.Index), NodeKeys.Servers),
            Part.UpTo => OfKey(NodeAt(problem.Index), NodeKeys.UpTo, NodeKeys.Rates),
            Part.ServiceScv => OfKey(NodeAt(problem.Index), NodeKeys.Scv),
            Part.QueueLimit => OfKey(NodeAt(problem.Index), RoomKeys.QueueLimit),
            Part.Patience => OfKey(NodeAt(problem.Index), RoomKeys.Patience),
            Part.Concurrency => OfKey(NodeAt(problem.Index), RoomKeys.Concurrency),
            Part.SignalRate => links.Signals[problem.Index].Syntax.Rate.Span,
            Part.Population => OfPopulation(problem.Index),
            Part.Source => links.Sources[problem.Index].Syntax.Span,
            Part.SourceRate => links.Sources[problem.Index].Syntax.Rate.Span,
            Part.SourceScv => links.Sources[problem.Index].Syntax.Scv!.Span,
            Part.Probability => links.Routes[problem.Index].Syntax.Probability!.Span,
            Part.Row => OfRow(problem.Index),
            Part.Class => symbols.Classes.Count > 0 ? symbols.Classes[problem.Index].Name.Span : syntax.Header,
            Part.Pair => OfPair(problem.Index),
            Part.PairService => OfPair(problem.Index, NodeKeys.Rate, NodeKeys.Time),
            Part.PairScv => OfPair(problem.Index, NodeKeys.Scv),
            Part.Visits => OfPair(problem.Index, NodeKeys.Visits),
            Part.DeclaredRoute => classes!.DeclaredRoutes[problem.Index],
            _ => throw new ArgumentException($"Unknown part {problem.Part}.", nameof(problem)),
        };

    private static SourceSpan OfService(NodeDeclaration node, int level)
    {
        if (node.ValueOf(NodeKeys.Rates) is ListExpression list)
        {
            return list.Items[level].Span;
        }

        return OfKey(node, NodeKeys.Rate, NodeKeys.Time);
    }

    /// <summary>The value of the first of some keys that a declaration has, or else its name.</summary>
    private static SourceSpan OfKey(KeyedDeclaration declaration, params NodeKey[] keys) =>
        FindKey(declaration, keys) ?? declaration.Name.Span;

    private static SourceSpan? FindKey(KeyedDeclaration declaration, NodeKey[] keys) =>
        keys.Select(key => declaration.ValueOf(key)?.Span).FirstOrDefault(span => span is not null);

    private NodeDeclaration NodeAt(int node) => symbols.Nodes[node].Declaration;

    private SourceSpan OfPopulation(int chain)
    {
        if (symbols.Classes.Count == 0)
        {
            return syntax.Population!.Span;
        }

        return OfKey(symbols.Classes[topology.Classes!.Chains[chain].Owner].Declaration, ClassKeys.Population);
    }

    /// <summary>The key on the class's own line, or else on the node's.</summary>
    private SourceSpan OfPair(int index, params NodeKey[] keys)
    {
        Pair pair = topology.Classes!.Pairs[index];
        if (classes!.Lines.TryGetValue(pair, out NodeDeclaration? line) && FindKey(line, keys) is { } own)
        {
            return own;
        }

        return OfKey(NodeAt(pair.Node), keys);
    }

    /// <summary>A row's last route, or else the name of its node.</summary>
    private SourceSpan OfRow(int row)
    {
        if (topology.Graph.Rows[row] is [.., var last])
        {
            return links.Routes[last].Syntax.Span;
        }

        return classes is null ? NodeAt(row).Name.Span : OfPair(row);
    }
}
