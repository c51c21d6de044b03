using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>A distribution in fixed memory: 128 bins to each doubling, over 19 decades around a typical value.</summary>
internal sealed class Histogram(double typical)
{
    private const int Shift = 52 - 7;
    private const int BinCount = 64 << 7;

    private readonly long _firstBin = (BitConverter.DoubleToInt64Bits(typical) >> Shift) - BinCount / 2;
    private readonly double[] _weights = new double[BinCount];
    private double _least = double.PositiveInfinity;
    private double _most;

    public static Histogram Merge(IReadOnlyList<Histogram> parts)
    {
        var sum = new Histogram(parts[0].Typical) { _least = parts.Min(part => part._least), _most = parts.Max(part => part._most) };
        foreach (Histogram part in parts)
        {
            for (int bin = 0; bin < BinCount; bin++)
            {
                sum._weights[bin] += part._weights[bin];
            }
        }

        return sum;
    }

    private double Typical => typical;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double weight = 1)
    {
        _weights[BinOf(value)] += weight;
        _least = value < _least ? value : _least;
        _most = value > _most ? value : _most;
    }

    /// <summary>Interpolates inside a bin, or for whole values takes its start. Infinity if nothing was recorded.</summary>
    public double Quantile(double level, bool isWhole = false)
    {
        double wanted = level * _weights.Sum();
        for (int bin = 0; bin < BinCount; wanted -= _weights[bin++])
        {
            if (_weights[bin] > 0 && wanted <= _weights[bin])
            {
                return Math.Max(_least, Math.Min(_most, bin == 0 ? 0 : Start(bin) + (isWhole ? 0 : wanted / _weights[bin] * (Start(bin + 1) - Start(bin)))));
            }
        }

        return _most >= _least ? _most : double.PositiveInfinity;
    }

    public double AtMost(double value)
    {
        if (value < _least || value >= _most)
        {
            return value < _least ? 0 : 1;
        }

        int last = BinOf(value);
        double part = last == 0 ? 1 : Math.Min(1, (value - Start(last)) / (Start(last + 1) - Start(last)));
        return (_weights.Take(last).Sum() + part * _weights[last]) / _weights.Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BinOf(double value) => (int)Math.Max(0, Math.Min(BinCount - 1, (BitConverter.DoubleToInt64Bits(value) >> Shift) - _firstBin));

    private double Start(int bin) => BitConverter.Int64BitsToDouble((_firstBin + bin) << Shift);
}
