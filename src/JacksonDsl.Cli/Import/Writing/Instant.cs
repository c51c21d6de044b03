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
        Visit[] timed = [.. draft.AllVisits.Where(visit => visit.Time > 0)];
        if (timed.Length == 0)
        {
            string remedy = "Give a class a population or arrivals, and a station a service time.";
            throw new ImportException(0, $"No job of the model spends time at a station. {remedy}");
        }

        // Many visits of an instant must stay as far below a rare visit's time.
        double shortest = timed.Min(visit => visit.Time * Math.Min(1, visit.Count ?? 1));
        double mostVisits = draft.AllVisits.Max(visit => visit.Time == 0 ? visit.Count ?? 1 : 1);
        int digits = draft.IsByVisits ? DigitsBelowSolved : DigitsBelowSimulated;
        Time = Math.Pow(10, Math.Floor(Math.Log10(shortest / mostVisits)) - digits);
    }

    public double Time { get; }
}
