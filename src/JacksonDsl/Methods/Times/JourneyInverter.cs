using System.Numerics;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// The quick way to a journey's distribution: it inverts the transform, and allocates nothing. It estimates its own
/// error, and declines where that is too large, as in a far tail. It is for one thread at a time.
/// </summary>
internal sealed class JourneyInverter
{
    /// <summary>A longer path can give the distribution detail that is too fine for the series to notice.</summary>
    public const int MostNodesIfExact = 100;

    private const double ToleranceIfExact = 1e-9;
    private const double ToleranceIfApproximate = 1e-7;

    /// <summary>Beyond this ratio of two times, a square in the transform could overflow.</summary>
    private const double WidestRatio = 1e100;

    /// <summary>A series is used for times within this share of the one that it was made for.</summary>
    private const double Reach = 0.06;

    /// <summary>
    /// Newton's method doubles the digits, so what is left after a step of this size is far below 1e-9.
    /// </summary>
    private const double LastStep = 1e-6;

    private const int MostSteps = 16;

    /// <summary>The first is for approximations only. The long ones resolve the steps that a long loop makes.</summary>
    private static readonly EulerSeries[] AllSeries =
    [
        new(points: 32, damping: 9),
        new(points: 48, damping: 11),
        new(points: 128, damping: 11),
        new(points: 512, damping: 11),
    ];

    private readonly JourneyModel _model;
    private readonly SurvivalTransform _transform;
    private readonly double _roundings;
    private double[] _reals = new double[AllSeries[1].Points];
    private double[] _imaginaries = new double[AllSeries[1].Points];
    private EulerSeries _series = AllSeries[0];

    private JourneyInverter(JourneyModel model, WholePlan plan)
    {
        _model = model;
        _transform = new SurvivalTransform(model, plan);
        _roundings = 2 + Math.Sqrt(model.Visits.Length);
    }

    private double Tolerance => _model.HasLongWaits ? ToleranceIfApproximate : ToleranceIfExact;

    /// <summary>Null for a network that it does not suit.</summary>
    public static JourneyInverter? TryCreate(JourneyModel model, CancellationToken cancellation)
    {
        if (model.Visits.Length > MostNodesIfExact && !model.HasLongWaits)
        {
            return null;
        }

        WholePlan plan = model.Topology.GetWholePlan(cancellation);
        return plan.Elimination.HasTangle ? null : new JourneyInverter(model, plan);
    }

    /// <summary>P(journey > time), if it and its complement both come out precise enough.</summary>
    /// <param name="time">The time.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="allowedError">An error that is accepted however small either probability is.</param>
    public double? TryFindAbove(double time, CancellationToken cancellation, double allowedError = 0)
    {
        if (TryMakeSeries(time, cancellation) is not { } above)
        {
            return null;
        }

        bool isPrecise = above.Error <= Math.Max(allowedError, ErrorAllowedIn(above));
        return isPrecise ? Math.Max(0, Math.Min(above.Value, 1)) : null;
    }

    /// <summary>Takes Newton's steps on the logarithm of the tail, which is nearly a straight line.</summary>
    public double? TryFindQuantile(double level, CancellationToken cancellation)
    {
        double time = Guess(level);
        double centre = double.NaN;
        for (int step = 0; step < MostSteps; step++)
        {
            SeriesValue? found;
            if (Math.Abs(time / centre - 1) <= Reach)
            {
                found = ValueAt(time / centre);
            }
            else
            {
                centre = time;
                found = TryMakeSeries(centre, cancellation);
            }

            if (found is not { } above)
            {
                return null;
            }

            double fall = -above.Slope * time / centre;
            if (!(above.Value > above.Error && fall > 0))
            {
                return null;
            }

            double move = Math.Log(above.Value / (1 - level)) * above.Value / fall;
            bool isPrecise = above.Error <= Tolerance * fall;
            bool isCentred = time == centre;
            time *= 1 + Math.Max(-0.5, Math.Min(move, 1));
            if (Math.Abs(move) > LastStep)
            {
                continue;
            }

            if (isPrecise || isCentred)
            {
                return isPrecise ? time : null;
            }

            // A series is at its best at its own time.
            centre = double.NaN;
        }

        return null;
    }

    /// <summary>
    /// The quantile of an exponential time with the same mean. A line of many visits is nearer to a normal time.
    /// </summary>
    private double Guess(double level)
    {
        double exponential = -Math.Log(1 - level);
        if (_model.HasLongWaits)
        {
            return _model.Mean * exponential;
        }

        double squares = 0;
        foreach (ref readonly Visit visit in _model.Visits.AsSpan())
        {
            double share = visit.Count * visit.MeanTime / _model.Mean;
            squares += share * share;
        }

        // Tukey's approximation to the normal quantile.
        double normal = 4.91 * (Math.Pow(level, 0.14) - Math.Pow(1 - level, 0.14));
        double spread = Math.Sqrt(squares);
        double deviations = normal + spread * (exponential - 1 - normal);
        return _model.Mean * (1 + spread * deviations);
    }

    private double ErrorAllowedIn(SeriesValue above) => Tolerance * Math.Min(above.Value, 1 - above.Value);

    private SeriesValue ValueAt(double share) => _series.At(_reals, _imaginaries, share, _roundings);

    /// <summary>Makes the shortest series for a time that more terms would not help, and returns its value.</summary>
    private SeriesValue? TryMakeSeries(double time, CancellationToken cancellation)
    {
        double perUnit = 1 / time;
        if (!(perUnit > 0 && _model.LongestTime * perUnit < WidestRatio))
        {
            return null;
        }

        // At a short time, the chance of being done is small beside what leaks into the first series.
        int first = _model.HasLongWaits && time > _model.Mean / 2 ? 0 : 1;
        SeriesValue above = default;
        foreach (EulerSeries series in AllSeries.AsSpan(first))
        {
            Sample(series, perUnit, cancellation);
            above = ValueAt(1);
            if (above.Truncation <= Math.Max(above.Noise, ErrorAllowedIn(above)))
            {
                break;
            }
        }

        return above;
    }

    private void Sample(EulerSeries series, double perUnit, CancellationToken cancellation)
    {
        _series = series;
        if (_reals.Length < series.Points)
        {
            _reals = new double[series.Points];
            _imaginaries = new double[series.Points];
        }

        for (int first = 0; first < series.Points; first += Vector<double>.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            ComplexLanes values = _transform.At(series.PointsFrom(first), perUnit);
            values.Real.CopyTo(_reals, first);
            values.Imaginary.CopyTo(_imaginaries, first);
        }
    }
}
