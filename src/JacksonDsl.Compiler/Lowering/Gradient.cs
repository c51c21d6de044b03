using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// Differentiates the solver's own steps in reverse: going back from the response time, each step passes on its
/// effect, which is how much the response time changes with it. All slopes together cost a small multiple of one
/// solution.
/// </summary>
internal sealed class Gradient
{
    private readonly StepList _steps;
    private readonly TermPool _terms;
    private readonly Dictionary<Term, Term> _effects = [];

    private Gradient(StepList steps)
    {
        _steps = steps;
        _terms = steps.Terms;
    }

    /// <summary>
    /// Returns the slope by each real parameter that has one, or null if some step has no printed derivative.
    /// </summary>
    public static Dictionary<int, Term>? Of(Term result, StepList steps, Func<int, bool> isReal)
    {
        Term[] tape = new Tape([result]).Steps;
        HashSet<Term> varying = FindVarying(tape, isReal);
        if (varying.Any(step => step.Op == Op.StateDependentTime))
        {
            return null;
        }

        var gradient = new Gradient(steps);
        gradient._effects[result] = steps.Terms.One;
        Dictionary<int, Term> slopes = [];
        foreach (Term step in Enumerable.Reverse(tape))
        {
            if (!varying.Contains(step) || !gradient._effects.TryGetValue(step, out Term? effect))
            {
                continue;
            }

            if (step.Op == Op.Parameter)
            {
                slopes.Add(step.Index, effect);
            }
            else
            {
                gradient.PassBack(step, effect, varying);
            }
        }

        return slopes;
    }

    /// <summary>The steps that change smoothly with a real parameter.</summary>
    private static HashSet<Term> FindVarying(Term[] tape, Func<int, bool> isReal)
    {
        HashSet<Term> varying = [];
        foreach (Term step in tape)
        {
            bool varies = step.Op switch
            {
                Op.Parameter => isReal(step.Index),
                Op.Ceiling or Op.Floor => false,
                _ => Array.Exists(step.Operands, varying.Contains),
            };
            if (varies)
            {
                varying.Add(step);
            }
        }

        return varying;
    }

    /// <summary>Whether the step falls as this operand rises, which its share leaves out.</summary>
    private static bool IsNegated(Term step, int index) =>
        step.Op == Op.Negate || (step.Op is Op.Subtract or Op.Divide && index == 1);

    private void PassBack(Term step, Term effect, HashSet<Term> varying)
    {
        if (_steps.Names.TryGetValue(step, out string? name))
        {
            _steps.Name(effect, "by" + Identifiers.Pascal(name));
        }

        for (int index = 0; index < step.Operands.Length; index++)
        {
            Term operand = step.Operands[index];
            if (varying.Contains(operand) && ShareOf(step, index, effect) is { } share)
            {
                AddEffect(operand, share, IsNegated(step, index));
            }
        }
    }

    private void AddEffect(Term operand, Term share, bool isNegated)
    {
        if (_effects.TryGetValue(operand, out Term? before))
        {
            _effects[operand] = isNegated ? _terms.Subtract(before, share) : _terms.Add(before, share);
        }
        else
        {
            _effects[operand] = isNegated ? _terms.Make(Op.Negate, share) : share;
        }
    }

    /// <summary>The size of what one operand gets of a step's effect; null if it gets none.</summary>
    private Term? ShareOf(Term step, int index, Term effect)
    {
        Term[] operands = step.Operands;
        return step.Op switch
        {
            Op.Add or Op.Subtract or Op.Negate => effect,
            Op.Multiply => _terms.Multiply(effect, operands[1 - index]),
            Op.Divide when index == 0 => _terms.Divide(effect, operands[1]),
            Op.Divide => _terms.Multiply(_terms.Divide(effect, operands[1]), step),
            Op.Power when index == 0 => _terms.Multiply(effect, SlopeByBase(step)),
            Op.Power => _terms.Multiply(effect, SlopeByExponent(step)),
            Op.Min when index == 0 => UnlessAbove(operands[0], operands[1], effect),
            Op.Min => IfAbove(operands[0], operands[1], effect),
            Op.Max when index == 0 => UnlessAbove(operands[1], operands[0], effect),
            Op.Max => IfAbove(operands[1], operands[0], effect),
            Op.Sqrt => _terms.Divide(_terms.Multiply(0.5, effect), step),
            Op.Exp => _terms.Multiply(effect, step),
            Op.Log => _terms.Divide(effect, operands[0]),
            Op.Stretch when index == 1 => _terms.Multiply(effect, _terms.Make(Op.StretchSlope, operands)),

            // Taking a leftover within rounding of 0 as 0 must not flatten the slope of a full row.
            Op.IfAbove when index == 2 && operands[2] == operands[0] => effect,
            Op.IfAbove when index == 2 => IfAbove(operands[0], operands[1], effect),

            // A number of servers has no slope, nor has the condition of a choice or its constant fallback.
            Op.Stretch or Op.IfAbove => null,
            _ => throw new InvalidOperationException($"{step.Op} has no derivative."),
        };
    }

    private Term SlopeByBase(Term power)
    {
        Term exponent = power.Operands[1];
        Term oneLess = _terms.Subtract(exponent, _terms.One);
        return _terms.Multiply(exponent, _terms.Make(Op.Power, power.Operands[0], oneLess));
    }

    private Term SlopeByExponent(Term power) => _terms.Multiply(power, _terms.Make(Op.Log, power.Operands[0]));

    private Term IfAbove(Term left, Term right, Term effect) =>
        _terms.Make(Op.IfAbove, left, right, effect, _terms.Zero);

    private Term UnlessAbove(Term left, Term right, Term effect) =>
        _terms.Make(Op.IfAbove, left, right, _terms.Zero, effect);
}
