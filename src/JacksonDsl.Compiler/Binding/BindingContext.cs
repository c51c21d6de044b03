using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>What the binders of one network share.</summary>
internal sealed record BindingContext(Symbols Symbols, TermPool Terms, UnitChecker Units, DiagnosticBag Diagnostics)
{
    private readonly Dictionary<Query, int> _queryIndexes = [];

    /// <summary>Each distinct question to the solved network, which result steps refer to by index.</summary>
    public List<Query> Queries { get; } = [];

    public int IndexOf(Query query)
    {
        if (!_queryIndexes.TryGetValue(query, out int index))
        {
            index = Queries.Count;
            _queryIndexes.Add(query, index);
            Queries.Add(query);
        }

        return index;
    }

    /// <summary>A binder for expressions in a role, which for a service belong to a node.</summary>
    public ExpressionBinder For(ExpressionRole role, int? node = null) => new(this, role, node);

    public BoundValue InNetworkUnit(Term value, TimeUnit unit, bool isRate)
    {
        if (isRate)
        {
            return new BoundValue(Scale(value, Units.Unit.Nanoseconds, unit.Nanoseconds), Dimension.Rate);
        }

        return new BoundValue(Scale(value, unit.Nanoseconds, Units.Unit.Nanoseconds), Dimension.Time);
    }

    /// <summary>
    /// Counts the names in an expression that will not be bound as used, to spare a second diagnostic.
    /// </summary>
    public void MarkUsed(Expression expression)
    {
        foreach (Name name in expression.Names())
        {
            Symbols.FindValue(name.Text)?.IsUsed = true;
        }
    }

    /// <summary>The word that a node gives a key; null if it lacks the key, or after an error.</summary>
    public Keyword? BindWord(NodeDeclaration node, NodeKey key)
    {
        if (node.ValueOf(key) is not { } value || value is ErrorExpression)
        {
            return null;
        }

        Keyword? word = key.Words.FirstOrDefault(value.IsWord);
        if (word is null)
        {
            MarkUsed(value);
            Diagnostics.ReportUnknownWord(key, value);
        }

        return word;
    }

    public void MarkUsed(Declaration declaration)
    {
        foreach (Expression expression in declaration.Expressions)
        {
            MarkUsed(expression);
        }
    }

    /// <summary>Multiplies or divides by a whole factor, so that 20ms is the double nearest to 0.02.</summary>
    private Term Scale(Term value, double numerator, double denominator)
    {
        if (numerator >= denominator)
        {
            return Terms.Multiply(numerator / denominator, value);
        }

        return Terms.Divide(value, Terms.Constant(denominator / numerator));
    }
}
