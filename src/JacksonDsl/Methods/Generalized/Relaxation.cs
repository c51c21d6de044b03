using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// How a queue answers a fluctuation that lasts about 1/s. It passes on the share H(s) and absorbs the rest, where
/// 1 - H = s H (clearing + diffusion H). That is exact for M/M/1 and for reflected Brownian motion.
/// </summary>
/// <param name="Clearing">The time to work off one job's remaining service with the spare capacity.</param>
/// <param name="Diffusion">The time over which the queue's own variability and its drift are equally strong.</param>
internal readonly record struct Relaxation(double Clearing, double Diffusion)
{
    private const int Points = 24;

    /// <summary>
    /// Without diffusion the spectrum is a single frequency, where the density would be 0 throughout.
    /// </summary>
    private const double LeastHalfWidth = 1e-9;

    public double Passed(double frequency)
    {
        double linear = 1 + Clearing * frequency;
        return 2 / (linear + Math.Sqrt(linear * linear + 4 * Diffusion * frequency));
    }

    /// <summary>
    /// The frequencies that the queue is sensitive to, as a quadrature whose weights total 1. H(s) is the mean of f /
    /// (f + s) over them, and their density is the jump of H across its branch cut.
    /// </summary>
    public (double Frequency, double Weight)[] Spectrum()
    {
        double ratio = Diffusion / Clearing;
        double halfWidth = Math.Max(LeastHalfWidth, 2 * Math.Log(Math.Sqrt(ratio) + Math.Sqrt(1 + ratio)));
        var points = new (double Frequency, double Weight)[Points];
        for (int point = 0; point < Points; point++)
        {
            double angle = Math.PI * (point + 0.5) / Points;
            double offset = halfWidth * (1 - Math.Cos(angle));
            double density =
                Math.Sqrt(Elementary.ExpM1(-offset) * Elementary.ExpM1(offset - 2 * halfWidth)) * Math.Exp(-offset / 2);
            points[point] = (Math.Exp(offset - halfWidth) / Clearing, density * Math.Sin(angle));
        }

        double total = points.Sum(point => point.Weight);
        return Array.ConvertAll(points, point => (point.Frequency, point.Weight / total));
    }
}
