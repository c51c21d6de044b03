using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Methods.Generalized;

/// <summary>No stretch of time as long as the period holds more than so many jobs.</summary>
internal readonly record struct Pace(double Jobs, double Period)
{
    public double MostIn(double time) => Jobs * Arithmetic.Ceiling(time / Period);
}

/// <summary>How closely the jobs of a stream can follow each other.</summary>
/// <param name="Burst">With <paramref name="Rate"/>: n jobs in a row span a time of (n - burst) / rate or more.</param>
/// <param name="Rate">The highest rate that the stream can keep up.</param>
/// <param name="Paces">The paces that constant servers upstream have set.</param>
internal sealed record Spacing(double Burst, double Rate, Pace[] Paces)
{
    public static Spacing Unknown { get; } = new(double.PositiveInfinity, double.PositiveInfinity, []);

    public static Spacing Merge(List<Spacing> streams)
    {
        if (streams.Count == 1)
        {
            return streams[0];
        }

        return new(streams.Sum(stream => stream.Burst), streams.Sum(stream => stream.Rate), []);
    }

    /// <summary>The most jobs in a stretch of time that leaves out one of its ends.</summary>
    public double MostIn(double time)
    {
        double most = Math.Max(1, Arithmetic.Ceiling(Burst + Rate * time) - 1);
        foreach (Pace pace in Paces)
        {
            most = Math.Min(most, pace.MostIn(time));
        }

        return most;
    }
}
