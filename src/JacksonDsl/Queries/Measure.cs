using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>
/// An expression over parameters and results: one side of a requirement, an objective, or what the tool is asked to
/// show.
/// </summary>
/// <param name="Text">As it was written.</param>
/// <param name="Term">Its value in the network's unit.</param>
/// <param name="TimePower">1 for a time, -1 for a rate, and 0 for a plain number.</param>
/// <param name="Queries">What its result steps index.</param>
internal sealed record Measure(string Text, Term Term, double TimePower, IReadOnlyList<Query> Queries)
{
    private Tape? _tape;

    public Tape Tape => _tape ??= new Tape([Term]);

    public IEnumerable<Query> Asked =>
        Tape.Steps.Where(step => step.Op == Op.Result).Select(step => Queries[step.Index]);

    public bool IsFlag => Term.Op == Op.Result && Queries[Term.Index].IsFlag;

    /// <summary>False if it rests on an approximation.</summary>
    public bool IsExact(NetworkAnalysis analysis) => Asked.All(query => query.IsExact(analysis));

    /// <summary>The value, or why no method gives it.</summary>
    public Answer TryEvaluate(double[] arguments, NetworkAnalysis analysis)
    {
        foreach (Query query in Asked)
        {
            if (query.FindRefusal(analysis) is { } refusal)
            {
                return Answer.Refused(refusal);
            }
        }

        return Answer.Attempt(() => Evaluate(arguments, analysis));
    }

    /// <summary>The value, which is NaN where the arithmetic has none, as for infinity less infinity.</summary>
    /// <exception cref="NotSupportedException">No method gives it for this kind of network.</exception>
    public double Evaluate(double[] arguments, NetworkAnalysis analysis)
    {
        double[] slots = Tape.Evaluate(arguments);
        foreach (Term step in Tape.Steps)
        {
            if (step.Op == Op.Result)
            {
                Query query = Queries[step.Index];
                double[] operands = OperandsOf(step, slots);
                slots[step.Id] = query.Accepts(operands) ? query.Answer(analysis, operands) : double.NaN;
            }
            else if (step.UsesResults)
            {
                slots[step.Id] = Arithmetic.Apply(step.Op, step.Operands, slots);
            }
        }

        return Term.In(slots);
    }

    /// <summary>Evaluates it over results that are known only within a range.</summary>
    /// <param name="arguments">A value for each parameter.</param>
    /// <param name="certain">The range of a value that is known exactly.</param>
    /// <param name="answer">The range of a result.</param>
    /// <param name="apply">The range of an operation on its first and its last operand.</param>
    public TRange EvaluateRange<TRange>(
        double[] arguments,
        Converter<double, TRange> certain,
        Func<Query, double[], TRange> answer,
        Func<Op, TRange, TRange, TRange> apply
    )
    {
        double[] slots = Tape.Evaluate(arguments);
        TRange[] ranges = Array.ConvertAll(slots, certain);
        TRange RangeOf(Term term) => term.IsConstant ? certain(term.Value) : ranges[term.Id];

        foreach (Term step in Tape.Steps)
        {
            if (step.Op == Op.Result)
            {
                Query query = Queries[step.Index];
                double[] operands = OperandsOf(step, slots);
                ranges[step.Id] = query.Accepts(operands) ? answer(query, operands) : certain(double.NaN);
            }
            else if (step.UsesResults)
            {
                Term last = step.Operands[step.Operands.Length - 1];
                ranges[step.Id] = apply(step.Op, RangeOf(step.Operands[0]), RangeOf(last));
            }
        }

        return RangeOf(Term);
    }

    /// <summary>A value of it for people, with its unit.</summary>
    public string Format(double value, TimeUnit unit, string gap = "", int digits = 4)
    {
        if (double.IsNaN(value))
        {
            return "undefined";
        }

        if (IsFlag)
        {
            return value != 0 ? "true" : "false";
        }

        return TimePower switch
        {
            1 => unit.FormatTime(value, gap, digits),
            -1 => unit.FormatRate(value, digits),
            _ => Numbers.Short(value, digits),
        };
    }

    private static double[] OperandsOf(Term step, double[] slots) =>
        Array.ConvertAll(step.Operands, operand => operand.In(slots));
}
