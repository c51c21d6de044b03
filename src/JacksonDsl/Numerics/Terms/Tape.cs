namespace JacksonDsl.Numerics.Terms;

/// <summary>
/// The steps that some terms need, in an order of evaluation. Nothing here recurses, so a chain of steps can be any
/// length.
/// </summary>
internal sealed class Tape
{
    /// <param name="roots">The terms that are wanted.</param>
    /// <param name="includes">When given, other steps are taken as known already, and so are their operands.</param>
    public Tape(IEnumerable<Term> roots, Func<Term, bool>? includes = null)
    {
        HashSet<Term> steps = [];
        var pending = new Stack<Term>(roots.Where(root => !root.IsConstant));
        while (pending.Count > 0)
        {
            Term term = pending.Pop();
            bool isKnown = term.IsConstant || (includes is not null && !includes(term));
            if (!isKnown && steps.Add(term))
            {
                foreach (Term operand in term.Operands)
                {
                    pending.Push(operand);
                }
            }
        }

        Steps = [.. steps.OrderBy(step => step.Id)];
    }

    public Term[] Steps { get; }

    /// <summary>The length of an array that has a slot for each step.</summary>
    public int SlotCount => Steps.Length == 0 ? 0 : Steps[Steps.Length - 1].Id + 1;

    /// <summary>The indexes of the parameters that the steps read.</summary>
    public IEnumerable<int> Parameters =>
        Steps.Where(step => step.Op == Op.Parameter).Select(step => step.Index).OrderBy(index => index);

    /// <summary>Evaluates the steps that depend on parameters alone, into new slots.</summary>
    public double[] Evaluate(double[] arguments)
    {
        double[] slots = new double[SlotCount];
        Evaluate(arguments, slots);
        return slots;
    }

    public void Evaluate(ReadOnlySpan<double> arguments, double[] slots)
    {
        foreach (Term step in Steps)
        {
            if (step.Op == Op.Parameter)
            {
                slots[step.Id] = arguments[step.Index];
            }
            else if (!step.UsesJobs && !step.UsesResults)
            {
                slots[step.Id] = Arithmetic.Apply(step.Op, step.Operands, slots);
            }
        }
    }

    /// <summary>
    /// Evaluates a tape of the steps that depend on the number of jobs, in slots that hold the others.
    /// </summary>
    public void EvaluateWithJobs(int jobs, double[] slots)
    {
        foreach (Term step in Steps)
        {
            slots[step.Id] = step.Op == Op.Jobs ? jobs : Arithmetic.Apply(step.Op, step.Operands, slots);
        }
    }
}
