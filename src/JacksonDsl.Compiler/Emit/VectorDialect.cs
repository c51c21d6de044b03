using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Spells the same steps over portable vectors, one row a lane. Each lane rounds exactly as the scalar code does.</summary>
internal sealed class VectorDialect(ClassModel model) : Dialect(model)
{
    public const string Condition = "#if NET8_0_OR_GREATER";

    public override string Type => Model.Private("JnetLanes");

    /// <summary>The static class with the vector operations.</summary>
    public string Operations => Model.Private("JnetVector");

    /// <summary>A state-dependent node loops over its rates, so its network is left to the scalar code.</summary>
    public static bool Suits(ClassModel model) =>
        model.Solver is not null
        && model.Parameters.Length > 0
        && !Array.Exists(model.Definition.Stations, station => station.IsStateDependent);

    public static void EmitAliases(ClassModel model, CodeWriter code)
    {
        if (Suits(model))
        {
            var dialect = new VectorDialect(model);
            code.Directive(Condition);
            code.Line($"using {dialect.Type} = global::System.Numerics.Vector<double>;");
            code.Line($"using {dialect.Operations} = global::System.Numerics.Vector;");
            code.Directive("#endif");
        }
    }

    public override string Spell(Guard guard, string value) =>
        guard.Test switch
        {
            Test.AtLeast => $"{Operations}.GreaterThanOrEqual({value}, {Lanes(guard.Limit)})",
            Test.Above or Test.Spare => $"{Operations}.GreaterThan({value}, {Lanes(guard.Limit)})",
            Test.AtMost => $"{Operations}.LessThanOrEqual({value}, {Lanes(guard.Limit)})",
            _ => $"{Operations}.Equals({value}, {Operations}.Floor({value}))",
        };

    protected override Spelled SpellOther(Term term, Spelled[] operands) =>
        term.Op switch
        {
            Op.Constant => new(Lanes(term.Value), Precedence.Primary),
            Op.Parameter => new(Model.Arguments[term.Index], Precedence.Primary),
            Op.IfAbove => Call(
                Operations + ".ConditionalSelect",
                [Call(Operations + ".GreaterThan", operands.Take(2)), .. operands.Skip(2)]
            ),
            Op.Sqrt => Call(Operations + ".SquareRoot", operands),
            _ => Call(Unrolled + term.Op, operands),
        };

    private string Lanes(double value) => $"new {Type}({Literal(value)})";
}
