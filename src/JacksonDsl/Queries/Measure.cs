using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>An expression over parameters and results: one side of a requirement, an objective, or what the tool is asked to show.</summary>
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

    /// <summary>The value, which is NaN where the arithmetic has none, as in the difference of two infinite times.</summary>
    /// <exception cref="NotSupportedException">No method gives it for this kind of network.</exception>
    public double Evaluate(double[] arguments, NetworkAnalysis analysis) =>
        Evaluate(arguments, (query, operands) => query.Answer(analysis, operands));

    public double Evaluate(double[] arguments, Func<Query, double[], double> answer)
    {
        double[] slots = Tape.Evaluate(arguments);
        foreach (Term step in Tape.Steps)
        {
            if (step.UsesResults)
            {
                double[] operands = Array.ConvertAll(step.Operands, operand => operand.In(slots));
                slots[step.Id] =
                    step.Op != Op.Result ? Arithmetic.Apply(step.Op, step.Operands, slots)
                    : Queries[step.Index].Accepts(operands) ? answer(Queries[step.Index], operands)
                    : double.NaN;
            }
        }

        return Term.In(slots);
    }

    /// <summary>A value of it for people, with its unit.</summary>
    public string Format(double value, TimeUnit unit, string gap = "", int digits = 4) =>
        double.IsNaN(value) ? "undefined"
        : IsFlag ? (value != 0 ? "true" : "false")
        : TimePower == 1 ? unit.FormatTime(value, gap, digits)
        : TimePower == -1 ? unit.FormatRate(value, digits)
        : Numbers.Short(value, digits);
}
