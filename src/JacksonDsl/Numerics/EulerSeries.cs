using System.Numerics;

namespace JacksonDsl.Numerics;

/// <summary>What a series gives at one time.</summary>
/// <param name="Value">The function's value.</param>
/// <param name="Slope">Its derivative by the time.</param>
/// <param name="Truncation">About how far the value is off for want of terms.</param>
/// <param name="Noise">About how far it is off however many terms there are.</param>
internal readonly record struct SeriesValue(double Value, double Slope, double Truncation, double Noise)
{
    public double Error => Truncation + Noise;
}

/// <summary>
/// Gets a falling function back from its Laplace transform, at times near 1. It sums the Fourier series along a
/// vertical line, and speeds the sum up by averaging its last partial sums (Abate and Whitt's Euler method).
/// </summary>
internal sealed class EulerSeries
{
    private const double Epsilon = 2.2e-16;
    private const int MostAveragings = 23;

    private readonly double _damping;
    private readonly double _leak;

    /// <summary>The share of each term in the averaged sum.</summary>
    private readonly double[] _weights;

    /// <summary>The same with one term fewer, which shows how far the sum has settled.</summary>
    private readonly double[] _shorterWeights;

    private readonly double[] _frequencies;

    /// <param name="points">A multiple of every vector's length.</param>
    /// <param name="damping">
    /// The line's real part. Later values leak in at exp(-2 x this), and other errors grow by exp(this).
    /// </param>
    public EulerSeries(int points, double damping)
    {
        _damping = damping;
        _leak = Math.Exp(-2 * damping);
        int averagings = Math.Min(points / 2 - 1, MostAveragings);
        _weights = AveragingWeights(points, points, averagings);
        _shorterWeights = AveragingWeights(points, points - 1, averagings);
        _frequencies = [.. Enumerable.Range(0, points).Select(point => point * Math.PI)];
    }

    public int Points => _weights.Length;

    /// <summary>One vector of the points at which the transform is needed.</summary>
    public ComplexLanes PointsFrom(int first) =>
        new(new Vector<double>(_damping), new Vector<double>(_frequencies, first));

    /// <param name="reals">The real parts of the transform at the points.</param>
    /// <param name="imaginaries">Its imaginary parts.</param>
    /// <param name="time">A time. The error grows quickly with its distance from 1.</param>
    /// <param name="roundings">About how many units in the last place the transform may be off.</param>
    public SeriesValue At(double[] reals, double[] imaginaries, double time, double roundings)
    {
        // Each term is turned by pi x time more than the one before. The angle is small, so it keeps its digits.
        double angle = Math.PI * (time - 1);
        double turnReal = -Math.Cos(angle);
        double turnImaginary = -Math.Sin(angle);
        double phaseReal = 1;
        double phaseImaginary = 0;
        double sum = 0;
        double slope = 0;
        double changeReal = 0;
        double changeImaginary = 0;
        double squares = 0;
        for (int point = 0; point < Points; point++)
        {
            double real = reals[point] * phaseReal - imaginaries[point] * phaseImaginary;
            double imaginary = reals[point] * phaseImaginary + imaginaries[point] * phaseReal;
            double weight = _weights[point];
            double change = weight - _shorterWeights[point];
            sum += weight * real;
            slope -= weight * _frequencies[point] * imaginary;
            changeReal += change * real;
            changeImaginary += change * imaginary;
            squares += weight * (real * real + imaginary * imaginary);

            double nextReal = phaseReal * turnReal - phaseImaginary * turnImaginary;
            phaseImaginary = phaseReal * turnImaginary + phaseImaginary * turnReal;
            phaseReal = nextReal;
        }

        double growth = Math.Exp(_damping * time);
        double value = growth * sum;
        double truncation = Math.Abs(changeReal) + Math.Abs(changeImaginary);
        double rounding = roundings * Epsilon * Math.Sqrt(squares);
        double noise = growth * rounding + _leak * Math.Abs(value);
        return new SeriesValue(value, growth * slope + _damping * value, growth * truncation, noise);
    }

    private static double[] AveragingWeights(int points, int terms, int averagings)
    {
        double[] weights = new double[points];
        for (int term = 0; term < terms - averagings; term++)
        {
            weights[term] = 1;
        }

        for (int round = 0; round < averagings; round++)
        {
            for (int term = terms - 1; term > 0; term--)
            {
                weights[term] = (weights[term] + weights[term - 1]) / 2;
            }
        }

        // The other terms stand for their mirror images too.
        weights[0] /= 2;
        return weights;
    }
}
