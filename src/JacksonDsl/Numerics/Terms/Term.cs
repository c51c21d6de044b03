namespace JacksonDsl.Numerics.Terms;

/// <summary>
/// One arithmetic step. A <see cref="TermPool"/> makes each distinct step once, so equal terms are the same object.
/// </summary>
internal sealed class Term
{
    private const int NoId = -1;

    public Term(double value)
    {
        Op = Op.Constant;
        Value = value;
        Id = NoId;
        Operands = [];
    }

    public Term(int id, Op op, int index, Term[] operands)
    {
        Id = id;
        Op = op;
        Index = index;
        Operands = operands;
        UsesJobs = op == Op.Jobs || Array.Exists(operands, operand => operand.UsesJobs);
        UsesResults = op == Op.Result || Array.Exists(operands, operand => operand.UsesResults);
    }

    /// <summary>
    /// Greater than that of every operand, so that ascending order is an order of evaluation. Constants have none.
    /// </summary>
    public int Id { get; }

    public Op Op { get; }

    public double Value { get; }

    public int Index { get; }

    public Term[] Operands { get; }

    public bool UsesJobs { get; }

    public bool UsesResults { get; }

    public bool IsConstant => Op == Op.Constant;

    public bool Is(double constant) => IsConstant && Value == constant;

    /// <summary>The term's value, given the values of all steps by id.</summary>
    public double In(double[] slots) => Id == NoId ? Value : slots[Id];
}
