using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>A constant plus constant multiples of terms. Working in this form folds constant routes away instead of printing them.</summary>
internal readonly record struct Linear(double Constant, (double Factor, Term Term)[] Parts)
{
    public static Linear Zero => new(0, []);

    public static Linear One => new(1, []);

    public bool IsConstant => Parts.Length == 0;

    public bool IsZero => IsConstant && Constant == 0;

    /// <summary>A sum stays one opaque term: multiplying out 1 - x would bring subtraction into the elimination.</summary>
    public static Linear Of(Term term) =>
        term switch
        {
            { IsConstant: true } => new(term.Value, []),
            { Op: Op.Multiply, Operands: [{ IsConstant: true, Value: > 0 } factor, var operand] } => new(
                0,
                [(factor.Value, operand)]
            ),
            _ => new(0, [(1, term)]),
        };

    public static Linear operator *(double factor, Linear value) =>
        factor == 0 ? Zero
        : factor == 1 ? value
        : new(factor * value.Constant, Array.ConvertAll(value.Parts, part => (factor * part.Factor, part.Term)));

    public static Linear operator +(Linear left, Linear right)
    {
        if (left.IsConstant || right.IsConstant)
        {
            return new(left.Constant + right.Constant, left.IsConstant ? right.Parts : left.Parts);
        }

        List<(double Factor, Term Term)> parts = [.. left.Parts];
        foreach ((double factor, Term term) in right.Parts)
        {
            int index = parts.FindIndex(part => part.Term == term);
            if (index < 0)
            {
                parts.Add((factor, term));
            }
            else
            {
                parts[index] = (parts[index].Factor + factor, term);
            }
        }

        return new(left.Constant + right.Constant, [.. parts]);
    }

    /// <summary>Adds the parts that are ready first, which keeps the chain of dependent steps short.</summary>
    public Term ToTerm(TermPool terms) =>
        Parts
            .OrderBy(part => part.Term.Id)
            .Aggregate(terms.Constant(Constant), (sum, part) =>
                terms.Make(
                    part.Factor < 0 ? Op.Subtract : Op.Add,
                    sum,
                    terms.Multiply(Math.Abs(part.Factor), part.Term)
                )
            );
}
