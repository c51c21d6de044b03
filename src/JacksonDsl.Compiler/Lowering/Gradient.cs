using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// Differentiates the solver's own steps in reverse: going back from the response time, each step passes on how much the
/// response time changes with it. All slopes together cost a small multiple of one solution.
/// </summary>
internal sealed class Gradient(StepList steps)
{
    private readonly TermPool _terms = steps.Terms;

    /// <summary>Returns the slope by each real parameter that has one, or null if some step has no printed derivative.</summary>
    public Dictionary<int, Term>? Of(Term result, Func<int, bool> isReal)
    {
        Term[] tape = new Tape([result]).Steps;
        HashSet<Term> varying = [];
        varying.UnionWith(
            tape.Where(step =>
                step.Op == Op.Parameter
                    ? isReal(step.Index)
                    : step.Op is not (Op.Ceiling or Op.Floor) && Array.Exists(step.Operands, varying.Contains)
            )
        );
        if (varying.Any(step => step.Op == Op.StateDependentTime))
        {
            return null;
        }

        Dictionary<Term, Term> effects = new() { [result] = _terms.One };
        foreach (
            Term step in Enumerable.Reverse(tape).Where(step => varying.Contains(step) && effects.ContainsKey(step))
        )
        {
            if (steps.Names.TryGetValue(step, out string? name))
            {
                steps.Name(effects[step], "by" + Identifiers.Pascal(name));
            }

            for (int index = 0; index < step.Operands.Length; index++)
            {
                Term operand = step.Operands[index];
                if (varying.Contains(operand) && PassBack(step, index, effects[step]) is { } share)
                {
                    bool isNegated = (step.Op, index) is (Op.Subtract or Op.Divide, 1) or (Op.Negate, 0);
                    effects[operand] =
                        effects.TryGetValue(operand, out Term? before)
                            ? _terms.Make(isNegated ? Op.Subtract : Op.Add, before, share)
                        : isNegated ? _terms.Make(Op.Negate, share)
                        : share;
                }
            }
        }

        return effects
            .Where(effect => effect.Key.Op == Op.Parameter && isReal(effect.Key.Index))
            .ToDictionary(effect => effect.Key.Index, effect => effect.Value);
    }

    /// <summary>The size of what one operand gets of a step's effect; null if it gets none.</summary>
    private Term? PassBack(Term step, int index, Term effect)
    {
        Term[] operands = step.Operands;
        Term Times(Term factor) => _terms.Multiply(effect, factor);
        Term When(Term above, Term below, bool isTaken) =>
            _terms.Make(Op.IfAbove, above, below, isTaken ? effect : _terms.Zero, isTaken ? _terms.Zero : effect);
        return (step.Op, index) switch
        {
            (Op.Add or Op.Subtract or Op.Negate, _) => effect,
            (Op.Multiply, _) => Times(operands[1 - index]),
            (Op.Divide, 0) => _terms.Divide(effect, operands[1]),
            (Op.Divide, _) => _terms.Multiply(_terms.Divide(effect, operands[1]), step),
            (Op.Power, 0) => Times(
                _terms.Multiply(
                    operands[1],
                    _terms.Make(Op.Power, operands[0], _terms.Subtract(operands[1], _terms.One))
                )
            ),
            (Op.Power, _) => Times(_terms.Multiply(step, _terms.Make(Op.Log, operands[0]))),
            (Op.Min, _) => When(operands[0], operands[1], isTaken: index == 1),
            (Op.Max, _) => When(operands[1], operands[0], isTaken: index == 1),
            (Op.Sqrt, _) => _terms.Divide(_terms.Multiply(0.5, effect), step),
            (Op.Exp, _) => Times(step),
            (Op.Log, _) => _terms.Divide(effect, operands[0]),
            (Op.Stretch, 1) => Times(_terms.Make(Op.StretchSlope, operands)),

            // Taking a leftover within rounding of 0 as 0 must not flatten the slope of a full row.
            (Op.IfAbove, 2) => operands[2] == operands[0] ? effect : When(operands[0], operands[1], isTaken: true),
            _ => null,
        };
    }
}
