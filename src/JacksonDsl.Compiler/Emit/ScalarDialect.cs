using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Spells steps over <c>double</c>.</summary>
internal sealed class ScalarDialect(ClassModel model) : Dialect
{
    private const string MathClass = "global::System.Math";

    public override string Type => "double";

    /// <summary>Whether the code is in the result struct, where the parameters are fields.</summary>
    public bool ReadsFields { get; init; }

    /// <summary>Spells a step that asks for a result.</summary>
    public Func<Term, Spelled>? SpellResult { get; init; }

    /// <summary>The variable that counts the jobs in a state-dependent formula.</summary>
    public string Jobs => model.OwnName("jobs");

    public override string Spell(Guard guard, string value)
    {
        string limit = CSharpText.Literal(guard.Limit);
        return guard.Kind switch
        {
            GuardKind.AtLeast => $"{value} >= {limit}",
            GuardKind.Above or GuardKind.Spare => $"{value} > {limit}",
            GuardKind.AtMost => $"{value} <= {limit}",
            GuardKind.Whole => $"{value} == {MathClass}.Floor({value})",
            _ => throw new InvalidOperationException($"Unknown guard {guard.Kind}."),
        };
    }

    protected override Spelled SpellOther(Term step, Spelled[] operands) =>
        step.Op switch
        {
            Op.Constant => SpellConstant(step.Value),
            Op.Parameter => SpellParameter(model.Parameters[step.Index]),
            Op.Result when SpellResult is not null => SpellResult(step),
            Op.Jobs => Primary(Jobs),
            Op.IfAbove => SpellChoice(step, operands),
            Op.Power => Call($"{MathClass}.Pow", operands),
            Op.Min or Op.Max or Op.Sqrt or Op.Exp or Op.Log => Call($"{MathClass}.{step.Op}", operands),
            Op.Ceiling or Op.Floor or Op.Stretch or Op.StretchSlope => CallFormula(step, operands),
            Op.StateDependentTime => SpellVisit(step.Index, operands),
            _ => throw new InvalidOperationException($"{step.Op} has no scalar code."),
        };

    private static Spelled SpellConstant(double value)
    {
        Precedence precedence = value < 0 ? Precedence.Unary : Precedence.Primary;
        return new Spelled(CSharpText.Literal(value), precedence);
    }

    private Spelled SpellParameter(ClassParameter parameter)
    {
        string name = ReadsFields ? parameter.Field : parameter.Argument;
        if (parameter.IsWhole)
        {
            // Without the cast, two whole parameters would divide as integers.
            return new Spelled("(double)" + name, Precedence.Unary);
        }

        return Primary(name);
    }

    private static Spelled SpellChoice(Term step, Spelled[] operands)
    {
        string condition = $"{operands[0].At(Precedence.Sum)} > {operands[1].At(Precedence.Sum)}";
        string ifAbove = operands[2].At(Precedence.Sum);
        string otherwise = operands[3].At(Precedence.Sum);
        if (step.Operands[2].IsConstant)
        {
            // A choice between two whole literals would be an integer.
            ifAbove = $"(double)({ifAbove})";
        }

        return new Spelled($"{condition} ? {ifAbove} : {otherwise}", Precedence.Conditional);
    }

    private Spelled SpellVisit(int node, Spelled[] operands)
    {
        Spelled call = Call($"{model.SolverClass.Name}.{model.SolverClass.VisitMethod(node)}", operands);
        return model.SolverClass.VisitGivesSum ? Primary(call.Text + ".ResponseTime") : call;
    }
}
