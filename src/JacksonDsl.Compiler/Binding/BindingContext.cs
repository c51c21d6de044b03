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
            _queryIndexes.Add(query, index = Queries.Count);
            Queries.Add(query);
        }

        return index;
    }

    public ExpressionBinder In(Place place, int? node = null) => new(this, place, node);

    /// <summary>Converts by a whole factor, so that 20ms is the double nearest to 0.02.</summary>
    public BoundValue InNetworkUnit(Term value, TimeUnit unit, bool isRate)
    {
        (double from, double to) = isRate
            ? (Units.Unit.Nanoseconds, unit.Nanoseconds)
            : (unit.Nanoseconds, Units.Unit.Nanoseconds);
        return new(
            from >= to ? Terms.Multiply(from / to, value) : Terms.Divide(value, Terms.Constant(to / from)),
            isRate ? Dimension.Rate : Dimension.Time
        );
    }

    /// <summary>Counts the names in an expression that will not be bound as used, so that they draw no second diagnostic.</summary>
    public void MarkUsed(Expression? expression)
    {
        foreach (Name name in expression?.Names() ?? [])
        {
            Symbols.FindValue(name.Text)?.IsUsed = true;
        }
    }
}
