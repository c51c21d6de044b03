using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Works out 1 less a row's total by algebra, so that what <c>1 - success</c> leaves over is <c>success</c> to the last digit.</summary>
internal static class Leftover
{
    private const int MostExpansions = 32;

    public static Term Of(IEnumerable<Term> probabilities, TermPool terms)
    {
        double constant = 1;
        Dictionary<Term, double>? factors = null;
        int expansions = 0;
        foreach (Term probability in probabilities)
        {
            expansions = 0;
            Collect(probability, -1);
        }

        Term leftover = terms.Constant(constant);
        if (factors is not null)
        {
            foreach (
                KeyValuePair<Term, double> part in factors
                    .Where(part => part.Value != 0)
                    .OrderBy(part => part.Value < 0)
                    .ThenBy(part => part.Key.Id)
            )
            {
                leftover = terms.Make(
                    part.Value < 0 ? Op.Subtract : Op.Add,
                    leftover,
                    terms.Multiply(Math.Abs(part.Value), part.Key)
                );
            }
        }

        return leftover;

        void Collect(Term term, double factor)
        {
            switch (term)
            {
                case { IsConstant: true }:
                    constant = Rounding.AddAsWritten(constant, factor * term.Value);
                    break;
                case { Op: Op.Add or Op.Subtract } when expansions++ < MostExpansions:
                    Collect(term.Operands[0], factor);
                    Collect(term.Operands[1], term.Op == Op.Add ? factor : -factor);
                    break;
                case { Op: Op.Multiply, Operands: [{ IsConstant: true } scale, var operand] }
                    when expansions++ < MostExpansions:
                    Collect(operand, factor * scale.Value);
                    break;
                case { Op: Op.Divide, Operands: [var operand, { IsConstant: true, Value: not 0 } divisor] }
                    when expansions++ < MostExpansions:
                    Collect(operand, factor / divisor.Value);
                    break;
                default:
                    factors ??= [];
                    factors[term] = factors.TryGetValue(term, out double before)
                        ? Rounding.AddAsWritten(before, factor)
                        : factor;
                    break;
            }
        }
    }
}
