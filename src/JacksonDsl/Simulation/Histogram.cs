using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>
/// A distribution in fixed memory: 128 bins to each doubling, over 19 decades around a typical value.
/// </summary>
internal sealed partial class Histogram(double typical)
{
    /// <summary>Each whole number below this has a bin to itself.</summary>
    public const int ExactCounts = 256;

    private const int MantissaBits = 52;
    private const int BitsADoubling = 7;
    private const int Doublings = 64;
    private const int BinCount = Doublings << BitsADoubling;

    /// <summary>
    /// What is left of a double after this shift, its exponent and its leading digits, numbers its bin.
    /// </summary>
    private const int Shift = MantissaBits - BitsADoubling;

    /// <summary>Times that differ by this share are the same but for the rounding of the clock.</summary>
    private const double Blur = 1e-6;

    private readonly long _firstBin = FirstBinAround(typical);
    private readonly double[] _weights = new double[BinCount];
    private double[]? _below;
    private double _least = double.PositiveInfinity;
    private double _most;

    /// <summary>The weight of the stays that began before the run, whose length is not known.</summary>
    public double Untimed { get; private set; }

    /// <summary>The weight of the values that are known.</summary>
    public double Total => Below[BinCount];

    /// <summary>The value below which the first bin takes everything, as 0.</summary>
    public double Floor => Start(1);

    /// <summary>The value from which the last bin takes everything.</summary>
    public double Ceiling => Start(BinCount - 1);

    private double Typical => typical;

    /// <summary>The weight before each bin. Nothing is added once a histogram is read.</summary>
    private double[] Below => _below ??= Accumulate();

    public static Histogram Merge(Histogram[] parts)
    {
        var sum = new Histogram(parts[0].Typical);
        foreach (Histogram part in parts)
        {
            sum._least = Math.Min(sum._least, part._least);
            sum._most = Math.Max(sum._most, part._most);
            sum.Untimed += part.Untimed;
            for (int bin = 0; bin < BinCount; bin++)
            {
                sum._weights[bin] += part._weights[bin];
            }
        }

        return sum;
    }

    /// <summary>Infinity stands for a stay that began before the run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double weight = 1)
    {
        if (value > double.MaxValue)
        {
            Untimed += weight;
            return;
        }

        _weights[BinOf(value, _firstBin)] += weight;
        if (value < _least)
        {
            _least = value;
        }

        if (value > _most)
        {
            _most = value;
        }
    }

    /// <summary>Interpolates inside a bin, and rounds whole values down. Infinity if nothing was recorded.</summary>
    public double Quantile(double level, bool isWhole)
    {
        double wanted = level * Total;
        for (int bin = 0; bin < BinCount; bin++)
        {
            if (_weights[bin] > 0 && wanted <= Below[bin + 1])
            {
                double part = Math.Min(1 - Blur, (wanted - Below[bin]) / _weights[bin]);
                double value = bin == 0 ? 0 : Start(bin) + part * (Start(bin + 1) - Start(bin));
                double rounded = isWhole ? Math.Floor(value) : value;
                return Math.Max(_least, Math.Min(_most, rounded));
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>The weight up to a value, if it is spread evenly within the bin.</summary>
    public double AtMost(double value)
    {
        if (value * (1 + Blur) < _least)
        {
            return 0;
        }

        if (value * (1 + Blur) >= _most)
        {
            return Total;
        }

        int bin = BinOf(value, _firstBin);
        double part = bin == 0 ? 1 : Math.Min(1, (value - Start(bin)) / (Start(bin + 1) - Start(bin)));
        return Below[bin] + part * _weights[bin];
    }

    /// <summary>The weight that is below a value wherever it lies within its bin.</summary>
    public double SurelyBelow(double value) => Below[BinOf(value * (1 - Blur), _firstBin)];

    /// <summary>The weight that could be up to a value.</summary>
    public double PossiblyAtMost(double value) => Below[BinOf(value * (1 + Blur), _firstBin) + 1];

    private double[] Accumulate()
    {
        double[] below = new double[BinCount + 1];
        for (int bin = 0; bin < BinCount; bin++)
        {
            below[bin + 1] = below[bin] + _weights[bin];
        }

        return below;
    }

    private static long FirstBinAround(double typical) =>
        (BitConverter.DoubleToInt64Bits(typical) >> Shift) - BinCount / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BinOf(double value, long firstBin) =>
        (int)Math.Max(0, Math.Min(BinCount - 1, (BitConverter.DoubleToInt64Bits(value) >> Shift) - firstBin));

    private double Start(int bin) => BitConverter.Int64BitsToDouble((_firstBin + bin) << Shift);
}
