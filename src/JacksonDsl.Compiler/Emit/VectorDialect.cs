using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Spells steps over portable vectors, one row a lane. Each lane rounds exactly as the scalar code does.
/// </summary>
internal sealed class VectorDialect(ClassModel model) : Dialect
{
    public override string Type => model.OwnName("JnetLanes");

    /// <summary>The static class with the vector operations.</summary>
    public string Operations => model.OwnName("JnetVector");

    public override string Spell(Guard guard, string value) =>
        guard.Kind switch
        {
            GuardKind.AtLeast => $"{Operations}.GreaterThanOrEqual({value}, {Lanes(guard.Limit)})",
            GuardKind.Above or GuardKind.Spare => $"{Operations}.GreaterThan({value}, {Lanes(guard.Limit)})",
            GuardKind.AtMost => $"{Operations}.LessThanOrEqual({value}, {Lanes(guard.Limit)})",
            GuardKind.Whole => $"{Operations}.Equals({value}, {Operations}.Floor({value}))",
            _ => throw new InvalidOperationException($"Unknown guard {guard.Kind}."),
        };

    protected override Spelled SpellOther(Term step, Spelled[] operands) =>
        step.Op switch
        {
            Op.Constant => Primary(Lanes(step.Value)),
            Op.Parameter => Primary(model.Arguments[step.Index]),
            Op.IfAbove => SpellChoice(operands),
            Op.Sqrt => Call($"{Operations}.SquareRoot", operands),
            Op.Power or Op.Min or Op.Max or Op.Exp or Op.Log => CallFormula(step, operands),
            Op.Ceiling or Op.Floor or Op.Stretch => CallFormula(step, operands),
            _ => throw new InvalidOperationException($"{step.Op} has no vector code."),
        };

    private Spelled SpellChoice(Spelled[] operands)
    {
        Spelled isAbove = Call($"{Operations}.GreaterThan", operands[0], operands[1]);
        return Call($"{Operations}.ConditionalSelect", isAbove, operands[2], operands[3]);
    }

    private string Lanes(double value) => $"new {Type}({CSharpText.Literal(value)})";
}
