using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Works out 1 less a row's total by algebra, so that what <c>1 - success</c> leaves over is <c>success</c> to the last
/// digit. It is a constant plus a multiple of each term that cannot be taken apart.
/// </summary>
internal sealed class Leftover
{
    private const int MostExpansions = 32;

    private double _constant = 1;
    private Dictionary<Term, double>? _factors;
    private int _expansionsLeft;

    public void Subtract(Term probability)
    {
        _expansionsLeft = MostExpansions;
        Add(probability, -1);
    }

    public Term ToTerm(TermPool terms)
    {
        Term leftover = terms.Constant(_constant);
        if (_factors is null)
        {
            return leftover;
        }

        IEnumerable<Term> additionsFirst = _factors.Keys.OrderBy(term => _factors[term] < 0).ThenBy(term => term.Id);
        foreach (Term term in additionsFirst)
        {
            double factor = _factors[term];
            if (factor != 0)
            {
                Op op = factor < 0 ? Op.Subtract : Op.Add;
                leftover = terms.Make(op, leftover, terms.Multiply(Math.Abs(factor), term));
            }
        }

        return leftover;
    }

    private void Add(Term term, double factor)
    {
        if (term.IsConstant)
        {
            _constant = Rounding.AddAsWritten(_constant, factor * term.Value);
        }
        else if (_expansionsLeft == 0 || !TryExpand(term, factor))
        {
            AddWhole(term, factor);
        }
    }

    private bool TryExpand(Term term, double factor)
    {
        switch (term)
        {
            case { Op: Op.Add or Op.Subtract }:
                double secondFactor = term.Op == Op.Add ? factor : -factor;
                _expansionsLeft--;
                Add(term.Operands[0], factor);
                Add(term.Operands[1], secondFactor);
                return true;
            case { Op: Op.Multiply, Operands: [{ IsConstant: true } scale, var operand] }:
                _expansionsLeft--;
                Add(operand, factor * scale.Value);
                return true;
            case { Op: Op.Divide, Operands: [var operand, { IsConstant: true, Value: not 0 } divisor] }:
                _expansionsLeft--;
                Add(operand, factor / divisor.Value);
                return true;
            default:
                return false;
        }
    }

    private void AddWhole(Term term, double factor)
    {
        _factors ??= [];
        if (_factors.TryGetValue(term, out double before))
        {
            factor = Rounding.AddAsWritten(before, factor);
        }

        _factors[term] = factor;
    }
}
