using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>
/// Blackman and Vigna's xoshiro256++, with the variates that the simulator needs. It is its own so that a seed means
/// the same on every runtime.
/// </summary>
internal struct Randomness
{
    private const double ZigguratEdge = 7.69711747013105;
    private const double ZigguratArea = 0.003949659822581557;
    private const double UnitStep = 1.0 / (1L << 53);

    /// <summary>The right edges of 256 strips of equal area under the exponential density.</summary>
    private static readonly double[] Edges = CutStrips();

    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    public Randomness(long seed, int stream)
    {
        ulong state = unchecked(Mix((ulong)seed) + (ulong)stream);
        (_s0, _s1, _s2, _s3) = (state = Mix(state), state = Mix(state), state = Mix(state), Mix(state));
    }

    /// <summary>From 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(Next() >> 11) * UnitStep;

    /// <summary>Marsaglia and Tsang's ziggurat, which needs a logarithm about once in fifty draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential()
    {
        ulong bits = Next();
        int strip = (int)(bits & 255);
        double value = (long)(bits >> 11) * UnitStep * Edges[strip];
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
            return Exponential() / (2 * (Uniform() < rare ? rare : 1 - rare));
        }

        return IsConstant(scv) ? 1 : Gamma(1 / scv) * scv;
    }

    /// <summary>What is left of such a time at a random moment, which is more likely to fall into a long one.</summary>
    public double Residual(double scv)
    {
        if (scv >= 1)
        {
            // With balanced means, each phase takes half of the time.
            double rare = RarePhase(scv);
            return Exponential() / (2 * (Uniform() < 0.5 ? rare : 1 - rare));
        }

        double whole = IsConstant(scv) ? 1 : Gamma(1 / scv + 1) * scv;
        return (1 - Uniform()) * whole;
    }

    public static bool IsConstant(double scv) => scv < 1e-30;

    private static double RarePhase(double scv) => 1 / (scv + 1) / (1 + Math.Sqrt((scv - 1) / (scv + 1)));

    private static double[] CutStrips()
    {
        double[] edges = new double[257];
        (edges[0], edges[1]) = (ZigguratArea * Math.Exp(ZigguratEdge), ZigguratEdge);
        for (int strip = 2; strip < 256; strip++)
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
        (ulong s0, ulong s1, ulong s2, ulong s3) = (_s0, _s1, _s2 ^ _s0, _s3 ^ _s1);
        ulong sum = unchecked(s0 + _s3);
        (_s0, _s1, _s2, _s3) = (s0 ^ s3, s1 ^ s2, s2 ^ (s1 << 17), s3 << 45 | s3 >> 19);
        return unchecked((sum << 23 | sum >> 41) + s0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ExponentialAtEdge(int strip, double value)
    {
        if (strip == 0)
        {
            return ZigguratEdge - Math.Log(1 - Uniform());
        }

        (double bottom, double top) = (Math.Exp(-Edges[strip]), Math.Exp(-Edges[strip + 1]));
        return bottom + Uniform() * (top - bottom) < Math.Exp(-value) ? value : Exponential();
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

            double root = 1 + (Uniform() < 0.5 ? size : -size) / Math.Sqrt(9 * centre);
            (double cube, double square, double uniform) = (root * root * root, size * size, Uniform());
            if (
                root > 0
                && (
                    uniform < 1 - 0.0331 * square * square
                    || Math.Log(uniform) < square / 2 + centre * (1 - cube + Math.Log(cube))
                )
            )
            {
                return centre * cube;
            }
        }
    }
}
