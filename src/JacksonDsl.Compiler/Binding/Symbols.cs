using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// The two sets of declared names: nodes with classes, and parameters with <c>let</c>s. Of two declarations, the first
/// holds.
/// </summary>
internal sealed class Symbols
{
    private readonly Dictionary<string, ValueSymbol> _valuesByName = new(Name.Comparer);
    private readonly Dictionary<string, NodeSymbol> _nodesByName;
    private readonly List<ValueSymbol> _values = [];
    private readonly List<NodeSymbol> _nodes;
    private readonly Dictionary<string, ClassSymbol> _classesByName = new(Name.Comparer);
    private readonly List<ClassSymbol> _classes = [];
    private readonly HashSet<string> _refusedClasses = new(Name.Comparer);
    private readonly Damage _damage;
    private readonly ReferenceIndex _references;
    private readonly IEnumerable<SourceDeclaration> _sources;
    private HashSet<string>? _sourceClasses;

    public Symbols(NetworkSyntax syntax, DiagnosticBag diagnostics)
    {
        _nodesByName = new Dictionary<string, NodeSymbol>(syntax.Nodes.Count, Name.Comparer);
        _nodes = new List<NodeSymbol>(syntax.Nodes.Count);
        _damage = syntax.Damage;
        _sources = syntax.Sources.Where(source => !source.IsSignal);
        _references = new ReferenceIndex(syntax, this);
        DeclareValues(syntax.Values, diagnostics);
        DeclareNodes(syntax.Nodes, diagnostics);
        DeclareClasses(syntax.Classes, diagnostics);
    }

    public IReadOnlyList<ValueSymbol> Values => _values;

    public IEnumerable<ValueSymbol> Parameters => _values.Where(symbol => symbol.Declaration.IsParameter);

    public IReadOnlyList<NodeSymbol> Nodes => _nodes;

    public IReadOnlyList<ClassSymbol> Classes => _classes;

    public IEnumerable<Symbol> All => _values.Concat<Symbol>(_classes).Concat(_nodes);

    public ClassSymbol? FindClass(string name) =>
        _classesByName.TryGetValue(name, out ClassSymbol? symbol) ? symbol : null;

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
    public bool IsExcused(Name name) => _damage.MayDeclare(name.Text) || _refusedClasses.Contains(name.Text);

    /// <summary>The index of a node. If there is no such node, reports that.</summary>
    public int? ResolveNode(Name name, DiagnosticBag diagnostics)
    {
        NodeSymbol? node = FindNode(name.Text);
        if (node is null && FindClass(name.Text) is not null)
        {
            diagnostics.ReportClassForNode(name);
        }
        else if (node is null && !IsExcused(name) && !diagnostics.IsFull)
        {
            diagnostics.ReportUnknownNode(name, _nodes.Select(known => known.Name.Text));
        }

        return node?.Index;
    }

    /// <summary>The same for the owner of a result, which may have been meant as a class.</summary>
    public int? ResolveOwner(Name name, DiagnosticBag diagnostics)
    {
        IEnumerable<string> classes = _classes.Select(known => known.Name.Text);
        bool isUnknown = FindNode(name.Text) is null && FindClass(name.Text) is null;
        if (isUnknown && Spelling.Nearest(name.Text, classes) is not null)
        {
            return ResolveClass(name, diagnostics);
        }

        return ResolveNode(name, diagnostics);
    }

    /// <summary>Whether a class has a source, arrivals or a population, or an error may hide one.</summary>
    public bool MayStartJobs(int jobClass)
    {
        ClassDeclaration declaration = _classes[jobClass].Declaration;
        _sourceClasses ??= new(_sources.Select(source => source.Class?.Name.Text ?? ""), Name.Comparer);
        bool isUnsure = _damage.MayUse(declaration.Name.Text) || _sourceClasses.Any(name => FindClass(name) is null);
        return declaration.Keys.Count > 0 || _sourceClasses.Contains(declaration.Name.Text) || isUnsure;
    }

    /// <summary>The index of a class. If there is no such class, reports that.</summary>
    public int? ResolveClass(Name name, DiagnosticBag diagnostics)
    {
        ClassSymbol? jobClass = FindClass(name.Text);
        if (jobClass is null && !IsExcused(name) && !diagnostics.IsFull)
        {
            diagnostics.ReportUnknownClass(name, _classes.Select(known => known.Name.Text));
        }

        return jobClass?.Index;
    }

    private void DeclareClasses(IReadOnlyList<ClassDeclaration> declarations, DiagnosticBag diagnostics)
    {
        foreach (ClassDeclaration declaration in declarations)
        {
            Name name = declaration.Name;
            if ((FindClass(name.Text)?.Name ?? FindNode(name.Text)?.Name) is { } first)
            {
                diagnostics.ReportDuplicateClass(name, first);
                _refusedClasses.Add(name.Text);
                continue;
            }

            if (_classes.Count == Limits.Classes)
            {
                diagnostics.ReportTooManyClasses(name);
                _refusedClasses.UnionWith(declarations.Select(each => each.Name.Text));
                return;
            }

            var symbol = new ClassSymbol(declaration, _classes.Count, _references);
            _classesByName.Add(name.Text, symbol);
            _classes.Add(symbol);
        }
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
