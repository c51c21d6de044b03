using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Spells steps as scalar C#, with brackets that keep the order of every operation.</summary>
internal class Dialect(ClassModel model)
{
    public const string Unrolled = ClassModel.Library + "Unrolled.";

    public virtual string Type => "double";

    protected ClassModel Model => model;

    public static string Literal(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            double.MaxValue => "double.MaxValue",
            double.MinValue => "double.MinValue",
            _ => Numbers.RoundTrip(value),
        };

    /// <summary>The method that gives the time of a visit to a state-dependent node.</summary>
    public static string VisitMethod(ClassModel model, int node) =>
        model.Private(Identifiers.Pascal(model.Definition.Topology.NodeNames[node]) + "Visit");

    public virtual string Spell(Guard guard, string value) =>
        guard.Test switch
        {
            Test.AtLeast => $"{value} >= {Literal(guard.Limit)}",
            Test.Above or Test.Spare => $"{value} > {Literal(guard.Limit)}",
            Test.AtMost => $"{value} <= {Literal(guard.Limit)}",
            _ => $"{value} == global::System.Math.Floor({value})",
        };

    public Spelled Spell(Term term, Func<Term, Spelled> operand)
    {
        Spelled[] operands = Array.ConvertAll(term.Operands, item => operand(item));
        return term.Op switch
        {
            Op.Add => Infix("+", Precedence.Sum),
            Op.Subtract => Infix("-", Precedence.Sum),
            Op.Multiply => Infix("*", Precedence.Product),
            Op.Divide => Infix("/", Precedence.Product),
            Op.Negate => new("-" + operands[0].At(Precedence.Primary), Precedence.Unary),
            _ => SpellOther(term, operands),
        };

        Spelled Infix(string symbol, Precedence precedence) =>
            new($"{operands[0].At(precedence)} {symbol} {operands[1].At(precedence + 1)}", precedence);
    }

    protected static Spelled Call(string method, IEnumerable<Spelled> arguments) =>
        new($"{method}({ClassModel.List(arguments.Select(argument => argument.Text))})", Precedence.Primary);

    protected virtual Spelled SpellOther(Term term, Spelled[] operands) =>
        term.Op switch
        {
            Op.Constant => new(Literal(term.Value), term.Value < 0 ? Precedence.Unary : Precedence.Primary),

            // Without the cast, two whole parameters would divide as integers.
            Op.Parameter when model.Parameters[term.Index].IsWhole => new(
                "(double)" + model.Arguments[term.Index],
                Precedence.Unary
            ),
            Op.Parameter => new(model.Arguments[term.Index], Precedence.Primary),
            Op.Jobs => new(model.Private("jobs"), Precedence.Primary),
            Op.IfAbove => new(
                $"{operands[0].At(Precedence.Sum)} > {operands[1].At(Precedence.Sum)} ? {(term.Operands[2].IsConstant ? $"(double)({operands[2].Text})" : operands[2].At(Precedence.Sum))} : {operands[3].At(Precedence.Sum)}",
                Precedence.Conditional
            ),
            _ => Call(MethodOf(term), operands),
        };

    protected string MethodOf(Term term) =>
        term.Op switch
        {
            Op.Power => "global::System.Math.Pow",
            Op.Min or Op.Max or Op.Sqrt or Op.Exp or Op.Log => "global::System.Math." + term.Op,
            Op.StateDependentTime => $"{model.Private("Solver")}.{VisitMethod(model, term.Index)}",
            _ => Unrolled + term.Op,
        };
}
