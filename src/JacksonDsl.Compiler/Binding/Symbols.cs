using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// The two sets of declared names: nodes, and parameters with <c>let</c>s. Of two declarations, the first holds.
/// </summary>
internal sealed class Symbols
{
    private readonly Dictionary<string, ValueSymbol> _valuesByName = new(Name.Comparer);
    private readonly Dictionary<string, NodeSymbol> _nodesByName;
    private readonly List<ValueSymbol> _values = [];
    private readonly List<NodeSymbol> _nodes;
    private readonly Damage _damage;
    private readonly ReferenceIndex _references;

    public Symbols(NetworkSyntax syntax, DiagnosticBag diagnostics)
    {
        _nodesByName = new Dictionary<string, NodeSymbol>(syntax.Nodes.Count, Name.Comparer);
        _nodes = new List<NodeSymbol>(syntax.Nodes.Count);
        _damage = syntax.Damage;
        _references = new ReferenceIndex(syntax, this);
        DeclareValues(syntax.Values, diagnostics);
        DeclareNodes(syntax.Nodes, diagnostics);
    }

    public IReadOnlyList<ValueSymbol> Values => _values;

    public IEnumerable<ValueSymbol> Parameters => _values.Where(symbol => symbol.Declaration.IsParameter);

    public IReadOnlyList<NodeSymbol> Nodes => _nodes;

    public IEnumerable<Symbol> All => _values.Concat<Symbol>(_nodes);

    public ValueSymbol? FindValue(string name) =>
        _valuesByName.TryGetValue(name, out ValueSymbol? symbol) ? symbol : null;

    public NodeSymbol? FindNode(string name) => _nodesByName.TryGetValue(name, out NodeSymbol? symbol) ? symbol : null;

    /// <summary>The symbol whose declared name, or a use of it, has a position inside it or at its end.</summary>
    public Symbol? FindAt(SourceText source, int position)
    {
        SourceSpan point = source.At(position);
        return All.FirstOrDefault(symbol =>
            symbol.Name.Span.Contains(point) || symbol.References.Any(use => use.Span.Contains(point))
        );
    }

    /// <summary>Whether a statement with an error may have been meant to declare this name.</summary>
    public bool IsExcused(Name name) => _damage.MayDeclare(name.Text);

    /// <summary>The index of a node. If there is no such node, reports that.</summary>
    public int? ResolveNode(Name name, DiagnosticBag diagnostics)
    {
        NodeSymbol? node = FindNode(name.Text);
        if (node is null && !IsExcused(name) && !diagnostics.IsFull)
        {
            diagnostics.ReportUnknownNode(name, _nodes.Select(known => known.Name.Text));
        }

        return node?.Index;
    }

    private void DeclareValues(IReadOnlyList<ValueDeclaration> declarations, DiagnosticBag diagnostics)
    {
        int parameters = 0;
        foreach (ValueDeclaration declaration in declarations)
        {
            if (FindValue(declaration.Name.Text) is { } first)
            {
                diagnostics.ReportDuplicateValue(declaration.Name, first.Name);
                continue;
            }

            int index = ValueSymbol.NotAParameter;
            if (declaration.IsParameter)
            {
                index = parameters;
                parameters++;
            }

            var symbol = new ValueSymbol(declaration, index, _references);
            _valuesByName.Add(declaration.Name.Text, symbol);
            _values.Add(symbol);
        }
    }

    private void DeclareNodes(IReadOnlyList<NodeDeclaration> declarations, DiagnosticBag diagnostics)
    {
        foreach (NodeDeclaration declaration in declarations)
        {
            if (FindNode(declaration.Name.Text) is { } first)
            {
                diagnostics.ReportDuplicateNode(declaration.Name, first.Name);
                continue;
            }

            var symbol = new NodeSymbol(declaration, _nodes.Count, _references);
            _nodesByName.Add(declaration.Name.Text, symbol);
            _nodes.Add(symbol);
        }
    }
}
