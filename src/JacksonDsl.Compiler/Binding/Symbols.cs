using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The two sets of declared names: nodes, and parameters with <c>let</c>s. Of two declarations, the first holds.</summary>
internal sealed class Symbols
{
    private readonly Dictionary<string, ValueSymbol> _values = new(Name.Comparer);
    private readonly Dictionary<string, int> _nodes = new(Name.Comparer);
    private readonly NetworkSyntax _syntax;

    public Symbols(NetworkSyntax syntax, DiagnosticBag diagnostics)
    {
        _syntax = syntax;
        int parameters = 0;
        foreach (ValueDeclaration value in syntax.Values)
        {
            if (FindValue(value.Name.Text) is { } first)
            {
                ReportDuplicate("", value.Name, first.Name);
                continue;
            }

            Values.Add(_values[value.Name.Text] = new ValueSymbol(value, value.IsParameter ? parameters++ : -1));
        }

        foreach (NodeDeclaration node in syntax.Nodes)
        {
            if (_nodes.TryGetValue(node.Name.Text, out int first))
            {
                ReportDuplicate("The node ", node.Name, Nodes[first].Name);
                continue;
            }

            _nodes.Add(node.Name.Text, Nodes.Count);
            Nodes.Add(node);
        }

        void ReportDuplicate(string kind, Name second, Name first) =>
            diagnostics.Report(
                Rule.Duplicate,
                second.Span,
                $"{kind}'{second}' is declared twice{(second.Text == first.Text ? "" : $", since names ignore letter case and '{first}' comes before it")}. Rename or remove one."
            );
    }

    public List<ValueSymbol> Values { get; } = [];

    public List<NodeDeclaration> Nodes { get; } = [];

    public ValueSymbol? FindValue(string name) => _values.TryGetValue(name, out ValueSymbol? symbol) ? symbol : null;

    public int? FindNode(string name) => _nodes.TryGetValue(name, out int node) ? node : null;

    /// <summary>Whether a statement with an error may have been meant to declare this name.</summary>
    public bool IsExcused(Name name) => _syntax.IsTruncated || _syntax.PossiblyDeclared.Contains(name.Text);

    public int? ResolveNode(Name name, DiagnosticBag diagnostics)
    {
        int? node = FindNode(name.Text);
        if (node is null && !IsExcused(name) && !diagnostics.IsFull)
        {
            string advice = Spelling.Suggest(
                name.Text,
                Nodes.Select(known => known.Name.Text).Concat(["source", "exit"]),
                $"Declare it, as in 'node {name}: time = 10ms'."
            );
            diagnostics.Report(Rule.UnknownName, name.Span, $"There is no node '{name}'. {advice}");
        }

        return node;
    }
}
