using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>
/// Blackman and Vigna's xoshiro256++, with the variates that the simulator needs. It is its own so that a seed means
/// the same on every runtime.
/// </summary>
internal struct Randomness
{
    private const int Strips = 256;
    private const double ZigguratEdge = 7.69711747013105;
    private const double ZigguratArea = 0.003949659822581557;
    private const double UnitStep = 1.0 / (1L << 53);

    /// <summary>Below this scv, a time varies by no more than its rounding.</summary>
    private const double LeastVaryingScv = 1e-30;

    /// <summary>The right edges of the strips of equal area under the exponential density.</summary>
    private static readonly double[] Edges = CutStrips();

    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    public Randomness(long seed, int stream)
    {
        ulong state = unchecked(Mix((ulong)seed) + (ulong)stream);
        _s0 = Mix(state);
        _s1 = Mix(_s0);
        _s2 = Mix(_s1);
        _s3 = Mix(_s2);
    }

    /// <summary>From 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ToFraction(Next());

    /// <summary>Marsaglia and Tsang's ziggurat, which needs a logarithm about once in fifty draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential()
    {
        ulong bits = Next();
        int strip = (int)(bits & (Strips - 1));
        double value = ToFraction(bits) * Edges[strip];
        return value < Edges[strip + 1] ? value : ExponentialAtEdge(strip, value);
    }

    /// <summary>
    /// Mean 1 and the given scv: constant at 0, gamma below 1, and above 1 two exponential phases with balanced means.
    /// </summary>
    public double General(double scv)
    {
        if (scv > 1)
        {
            double rare = RarePhase(scv);
            return TwoPhases(rare, chanceOfRare: rare);
        }

        return IsConstant(scv) ? 1 : Gamma(1 / scv) * scv;
    }

    /// <summary>What is left of such a time at a random moment, which is more likely to fall into a long one.</summary>
    public double Residual(double scv)
    {
        if (scv >= 1)
        {
            // With balanced means, each phase takes half of the time.
            return TwoPhases(RarePhase(scv), chanceOfRare: 0.5);
        }

        double whole = IsConstant(scv) ? 1 : Gamma(1 / scv + 1) * scv;
        return (1 - Uniform()) * whole;
    }

    public static bool IsConstant(double scv) => scv < LeastVaryingScv;

    /// <summary>The top 53 bits as a fraction. They go through a signed number, which converts faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToFraction(ulong bits) => (long)(bits >> 11) * UnitStep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RotateLeft(ulong value, int places) => value << places | value >> (64 - places);

    private static double RarePhase(double scv) => 1 / (scv + 1) / (1 + Math.Sqrt((scv - 1) / (scv + 1)));

    private static double[] CutStrips()
    {
        double[] edges = new double[Strips + 1];
        edges[0] = ZigguratArea * Math.Exp(ZigguratEdge);
        edges[1] = ZigguratEdge;
        for (int strip = 2; strip < Strips; strip++)
        {
            edges[strip] = -Math.Log(ZigguratArea / edges[strip - 1] + Math.Exp(-edges[strip - 1]));
        }

        return edges;
    }

    /// <summary>SplitMix64, which spreads neighbouring seeds far apart.</summary>
    private static ulong Mix(ulong value)
    {
        unchecked
        {
            value += 0x9E3779B97F4A7C15;
            value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
            value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
            return value ^ (value >> 31);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        ulong s0 = _s0;
        ulong s1 = _s1;
        ulong s2 = _s2 ^ s0;
        ulong s3 = _s3 ^ s1;
        ulong sum = unchecked(s0 + _s3);
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = RotateLeft(s3, 45);
        return unchecked(RotateLeft(sum, 23) + s0);
    }

    /// <summary>One of two exponentials, whose rates are twice their shares of all draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TwoPhases(double rareShare, double chanceOfRare)
    {
        double exponential = Exponential();
        double share = Uniform() < chanceOfRare ? rareShare : 1 - rareShare;
        return exponential / (2 * share);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ExponentialAtEdge(int strip, double value)
    {
        if (strip == 0)
        {
            return ZigguratEdge - Math.Log(1 - Uniform());
        }

        double bottom = Math.Exp(-Edges[strip]);
        double top = Math.Exp(-Edges[strip + 1]);
        double height = bottom + Uniform() * (top - bottom);
        return height < Math.Exp(-value) ? value : Exponential();
    }

    /// <summary>
    /// Marsaglia and Tsang's method, for a shape of 1 or more. The normal variate is an exponential one, thinned.
    /// </summary>
    private double Gamma(double shape)
    {
        double centre = shape - 1.0 / 3;
        while (true)
        {
            double size = Exponential();
            if (2 * Exponential() <= (size - 1) * (size - 1))
            {
                continue;
            }

            double normal = Uniform() < 0.5 ? size : -size;
            double uniform = Uniform();
            double root = 1 + normal / Math.Sqrt(9 * centre);
            if (root <= 0)
            {
                continue;
            }

            // The first test is a cheap bound that nearly always saves the logarithms.
            double cube = root * root * root;
            double square = size * size;
            bool isSurelyAccepted = uniform < 1 - 0.0331 * square * square;
            if (isSurelyAccepted || Math.Log(uniform) < square / 2 + centre * (1 - cube + Math.Log(cube)))
            {
                return centre * cube;
            }
        }
    }
}
