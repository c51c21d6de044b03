using JacksonDsl.Definitions;
using JacksonDsl.Methods.Times;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>Bounds on expressions over all the stable networks in a box of arguments.</summary>
internal sealed class Envelope
{
    /// <summary>Keeps the lightest rates below the true ones despite rounding.</summary>
    public const double JustBelowOne = 1 - 1e-14;

    /// <summary>A shorter service is the end of a range without a lower bound, and no chain can follow it.</summary>
    public const double ShortestFollowedTime = 1e-100;

    private readonly Interval[] _box;

    /// <summary>While it is null, results are unbounded.</summary>
    private readonly IResultBounds? _results;

    /// <param name="definition">The network.</param>
    /// <param name="box">The range of each parameter.</param>
    /// <param name="routed">A valid network with the routes that the whole box has, if there is one.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Envelope(NetworkDefinition definition, Interval[] box, Network? routed, CancellationToken cancellation)
    {
        _box = box;
        if (routed is null)
        {
            return;
        }

        var ranges = new TermRanges(definition.Tape, box);
        if (definition.Classes is null && JacksonBounds.FlowSupport.Covers(definition.Features))
        {
            _results = new JacksonBounds(definition, ranges, routed, cancellation);
        }
        else if (definition.Classes is not null && ClassBounds.Support.Covers(definition.Features))
        {
            _results = new ClassBounds(definition, ranges, routed, cancellation);
        }
        else if (definition.Classes is not null && LossBounds.Support.Covers(definition.Features))
        {
            _results = LossBounds.TryCreate(definition, ranges, routed, cancellation);
        }
    }

    /// <summary>
    /// Takes an approximate percentile to rise with the load, as it does in practice. That is not proven, so the bounds
    /// then serve only to find a good plan.
    /// </summary>
    public bool TrustsPercentiles { get; init; }

    /// <inheritdoc cref="IResultBounds.IsHopeless"/>
    public bool IsHopeless => _results?.IsHopeless == true;

    public Interval ResponseTime => _results?.ResponseTime ?? Interval.NotNegative;

    public static Interval Unknown(Query query) =>
        query.IsFlag || query.Kind == QueryKind.Probability ? new(0, 1) : Interval.NotNegative;

    /// <summary>The chance of one count, or of a range of counts, first rises with the load and then falls.</summary>
    public static bool IsMonotoneInLoad(Query distribution)
    {
        bool isOfCounts = distribution.IsOfJobs && distribution.Kind == QueryKind.Probability;
        return !isOfCounts
            || (distribution.Subjects.Length == 1 && distribution.Subject.Comparison != Comparison.Equal);
    }

    /// <summary>Only the lightest end can rule out an upper limit on time, and the other costs as much again.</summary>
    public static Interval OfJourney(Query query, double operand, Func<TimeDistribution> lightestJourney)
    {
        Answer answer = Answer.Attempt(() => query.Answer(lightestJourney(), operand));
        if (answer.OrNull is not { } lightest)
        {
            return Unknown(query);
        }

        if (query.Kind == QueryKind.Quantile)
        {
            return new(lightest, double.PositiveInfinity);
        }

        return query.Subject.IsLowerTail ? new(0, lightest) : new(lightest, 1);
    }

    public Interval Of(Measure measure)
    {
        var ranges = new TermRanges(measure.Tape, _box, (index, operands) => Bound(measure.Queries[index], operands));
        return ranges.Of(measure.Term);
    }

    private Interval Bound(Query query, Interval[] operands)
    {
        double[] values = Array.ConvertAll(operands, operand => operand.Low);
        if (_results is null || !Array.TrueForAll(operands, operand => operand.IsPoint) || !query.Accepts(values))
        {
            return Unknown(query);
        }

        return query.IsOfJourney ? _results.OfJourney(query, values[0], TrustsPercentiles) : _results.Of(query, values);
    }
}
