using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Spells steps as C#, with brackets that keep the order of every operation.</summary>
internal abstract class Dialect
{
    /// <summary>The type of a step's value.</summary>
    public abstract string Type { get; }

    /// <summary>The condition that a guard holds for a value.</summary>
    public abstract string Spell(Guard guard, string value);

    /// <summary>A step, from its operands as they are spelled.</summary>
    public Spelled Spell(Term step, Spelled[] operands) =>
        step.Op switch
        {
            Op.Add => Infix(operands, "+", Precedence.Sum),
            Op.Subtract => Infix(operands, "-", Precedence.Sum),
            Op.Multiply => Infix(operands, "*", Precedence.Product),
            Op.Divide => Infix(operands, "/", Precedence.Product),
            Op.Negate => new Spelled("-" + operands[0].At(Precedence.Primary), Precedence.Unary),
            _ => SpellOther(step, operands),
        };

    protected static Spelled Primary(string text) => new(text, Precedence.Primary);

    protected static Spelled Call(string method, params Spelled[] arguments) =>
        Primary(CSharpText.Call(method, arguments.Select(argument => argument.Text)));

    /// <summary>A call of the library's formula that is named like the step.</summary>
    protected static Spelled CallFormula(Term step, Spelled[] operands) =>
        Call($"{CSharpText.Formulas}.{step.Op}", operands);

    /// <summary>A step that is not one of the arithmetic operators.</summary>
    protected abstract Spelled SpellOther(Term step, Spelled[] operands);

    private static Spelled Infix(Spelled[] operands, string symbol, Precedence precedence)
    {
        // C# groups from the left, so only the right operand needs brackets at the same precedence.
        string left = operands[0].At(precedence);
        string right = operands[1].At(precedence + 1);
        return new Spelled($"{left} {symbol} {right}", precedence);
    }
}
