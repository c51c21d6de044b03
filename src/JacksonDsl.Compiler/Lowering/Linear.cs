using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>A constant times a term.</summary>
internal readonly record struct Multiple(double Factor, Term Term);

/// <summary>
/// A constant plus constant multiples of terms. Working in this form folds constant routes away instead of printing
/// them.
/// </summary>
internal readonly record struct Linear(double Constant, Multiple[] Parts)
{
    public static Linear Zero => new(0, []);

    public static Linear One => new(1, []);

    public bool IsConstant => Parts.Length == 0;

    public bool IsZero => IsConstant && Constant == 0;

    public bool IsOneMultiple => Constant == 0 && Parts.Length == 1;

    public static Linear[] Zeros(int count) => [.. Enumerable.Repeat(Zero, count)];

    public static Linear Of(double factor, Term term) => new(0, [new Multiple(factor, term)]);

    /// <summary>
    /// A sum stays one opaque term: multiplying out 1 - x would bring subtraction into the elimination.
    /// </summary>
    public static Linear Of(Term term)
    {
        if (term.IsConstant)
        {
            return new Linear(term.Value, []);
        }

        if (term.Op == Op.Multiply && term.Operands[0] is { IsConstant: true, Value: > 0 } factor)
        {
            return Of(factor.Value, term.Operands[1]);
        }

        return Of(1, term);
    }

    public static Linear operator *(double factor, Linear value)
    {
        if (factor == 0)
        {
            return Zero;
        }

        if (factor == 1)
        {
            return value;
        }

        Multiple[] parts = Array.ConvertAll(value.Parts, part => new Multiple(factor * part.Factor, part.Term));
        return new Linear(factor * value.Constant, parts);
    }

    public static Linear operator +(Linear left, Linear right)
    {
        double constant = left.Constant + right.Constant;
        if (left.IsConstant)
        {
            return new Linear(constant, right.Parts);
        }

        if (right.IsConstant)
        {
            return new Linear(constant, left.Parts);
        }

        List<Multiple> parts = [.. left.Parts];
        foreach (Multiple added in right.Parts)
        {
            int index = parts.FindIndex(part => part.Term == added.Term);
            if (index < 0)
            {
                parts.Add(added);
            }
            else
            {
                parts[index] = new Multiple(parts[index].Factor + added.Factor, added.Term);
            }
        }

        return new Linear(constant, [.. parts]);
    }

    /// <summary>Adds the parts that are ready first, which keeps the chain of dependent steps short.</summary>
    public Term ToTerm(TermPool terms)
    {
        Term sum = terms.Constant(Constant);
        foreach (Multiple part in Parts.OrderBy(part => part.Term.Id))
        {
            Term size = terms.Multiply(Math.Abs(part.Factor), part.Term);
            sum = part.Factor < 0 ? terms.Subtract(sum, size) : terms.Add(sum, size);
        }

        return sum;
    }

    /// <summary>The value as a constant times one step.</summary>
    public Multiple ToMultiple(TermPool terms)
    {
        if (IsConstant)
        {
            return new Multiple(Constant, terms.One);
        }

        return IsOneMultiple ? Parts[0] : new Multiple(1, ToTerm(terms));
    }
}
