namespace JacksonDsl.Numerics.Terms;

/// <summary>
/// Makes terms, folding constants and sharing equal steps. It applies only identities that hold for NaN and infinity
/// too.
/// </summary>
internal sealed class TermPool
{
    private readonly Dictionary<double, Term> _constants = [];
    private readonly Dictionary<Key, Term> _steps = [];

    public int Count => _steps.Count;

    public Term Zero => Constant(0);

    public Term One => Constant(1);

    public Term Constant(double value)
    {
        if (value == 0)
        {
            // Negative zero is the same constant.
            value = 0;
        }

        if (!_constants.TryGetValue(value, out Term? term))
        {
            term = new Term(value);
            _constants.Add(value, term);
        }

        return term;
    }

    public Term Add(Term left, Term right) => Make(Op.Add, left, right);

    public Term Subtract(Term left, Term right) => Make(Op.Subtract, left, right);

    public Term Multiply(Term left, Term right) => Make(Op.Multiply, left, right);

    public Term Multiply(double factor, Term term) => Make(Op.Multiply, Constant(factor), term);

    public Term Divide(Term left, Term right) => Make(Op.Divide, left, right);

    public Term Make(Op op, params Term[] operands)
    {
        if (Array.TrueForAll(operands, operand => operand.IsConstant))
        {
            return Constant(Fold(op, operands));
        }

        return op switch
        {
            Op.Add when operands[0].Is(0) => operands[1],
            Op.Add or Op.Subtract when operands[1].Is(0) => operands[0],
            Op.Multiply when operands[0].Is(1) => operands[1],
            Op.Multiply or Op.Divide or Op.Power when operands[1].Is(1) => operands[0],
            Op.Power when operands[1].Is(2) => Multiply(operands[0], operands[0]),
            Op.Multiply when operands[1].Id < operands[0].Id => Indexed(op, 0, operands[1], operands[0]),
            _ => Indexed(op, 0, operands),
        };
    }

    /// <summary>A step as it is given, for those that refer to something by index.</summary>
    public Term Indexed(Op op, int index, params Term[] operands)
    {
        var key = new Key(op, index, operands);
        if (!_steps.TryGetValue(key, out Term? term))
        {
            term = new Term(_steps.Count, op, index, operands);
            _steps.Add(key, term);
        }

        return term;
    }

    private static double Fold(Op op, Term[] constants) =>
        op switch
        {
            Op.Add => Rounding.AddAsWritten(constants[0].Value, constants[1].Value),
            Op.Subtract => Rounding.AddAsWritten(constants[0].Value, -constants[1].Value),
            _ => Arithmetic.Apply(op, constants, []),
        };

    private readonly record struct Key(Op Op, int Index, Term[] Operands)
    {
        public bool Equals(Key other) =>
            Op == other.Op && Index == other.Index && Operands.SequenceEqual(other.Operands);

        public override int GetHashCode()
        {
            int hash = unchecked((int)Op * 7919 + Index);
            foreach (Term operand in Operands)
            {
                hash = unchecked(hash * 31 + operand.GetHashCode());
            }

            return hash;
        }
    }
}
