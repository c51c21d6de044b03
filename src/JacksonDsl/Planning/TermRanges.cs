using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>The range of each step of a tape over a box of arguments.</summary>
internal sealed class TermRanges
{
    private readonly Interval[] _box;
    private readonly Interval[] _slots;

    /// <param name="tape">The steps.</param>
    /// <param name="box">The range of each parameter.</param>
    /// <param name="ofResult">The range of a result, given its query's index and its operands.</param>
    public TermRanges(Tape tape, Interval[] box, Func<int, Interval[], Interval>? ofResult = null)
    {
        _box = box;
        _slots = new Interval[tape.SlotCount];
        Converter<Term, Interval> rangeOf = Of;
        foreach (Term step in tape.Steps)
        {
            Interval[] operands = Array.ConvertAll(step.Operands, rangeOf);
            _slots[step.Id] = step.Op switch
            {
                Op.Parameter => box[step.Index],
                Op.Jobs => Interval.Everything,
                Op.Result => ofResult?.Invoke(step.Index, operands) ?? Interval.Everything,
                _ => Interval.Apply(step.Op, operands[0], operands[operands.Length - 1]),
            };
        }
    }

    public Interval Of(Term term) => term.IsConstant ? new(term.Value, term.Value) : _slots[term.Id];

    /// <summary>Whether no parameter behind these terms varies in the box.</summary>
    public bool AreFixed(IEnumerable<Term> terms) => new Tape(terms).Parameters.All(index => _box[index].IsPoint);

    /// <summary>The valid values of an arrival rate or a count of visits.</summary>
    public Interval NotNegative(Term term) => Clamp(Of(term), 0, double.PositiveInfinity);

    /// <summary>The valid values of the rate or the time of one server, whichever is given.</summary>
    public Interval Speed(StationDefinition station) => Time(station.Values[0]);

    /// <summary>The valid values of a mean time.</summary>
    public Interval Time(Term time) => Clamp(Of(time), ServiceRates.Smallest, ServiceRates.Largest);

    /// <summary>The valid values of a queue limit.</summary>
    public Interval QueueLimit(Term limit)
    {
        Interval range = Of(limit);
        return Clamp(new(Arithmetic.Ceiling(range.Low), Arithmetic.Floor(range.High)), 0, Limits.QueueLimit);
    }

    /// <summary>The valid values of a number of servers.</summary>
    public Interval Servers(Term count)
    {
        Interval range = Of(count);
        return Clamp(new(Arithmetic.Ceiling(range.Low), Arithmetic.Floor(range.High)), 1, Limits.Servers);
    }

    private static Interval Clamp(Interval range, double least, double most) =>
        new(Math.Min(most, Math.Max(least, range.Low)), Math.Min(most, Math.Max(least, range.High)));
}
