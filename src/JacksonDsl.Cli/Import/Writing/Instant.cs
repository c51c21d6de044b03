using JacksonDsl.Cli.Import.Drafts;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>
/// Stands for a service time of 0, which JMT takes and the language does not. The visit stays, since it counts in the
/// node's throughput and may have to wait.
/// </summary>
internal sealed class Instant
{
    public const string Name = "instant";

    /// <summary>Far below the 1e-9 to which JMVA's answers are met.</summary>
    private const int DigitsBelowSolved = 12;

    /// <summary>Far below a simulation's error, and still long enough for its clock.</summary>
    private const int DigitsBelowSimulated = 5;

    public Instant(Draft draft)
    {
        double[] times = [.. draft.AllVisits.Select(visit => visit.Time).Where(time => time > 0)];
        if (times.Length == 0)
        {
            throw new ImportException(
                0,
                "No job of the model spends time at a station, so there is nothing to import."
            );
        }

        int digits = draft.IsByVisits ? DigitsBelowSolved : DigitsBelowSimulated;
        Time = Math.Pow(10, Math.Floor(Math.Log10(times.Min())) - digits);
    }

    public double Time { get; }
}
