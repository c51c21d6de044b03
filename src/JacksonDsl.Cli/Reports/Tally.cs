namespace JacksonDsl.Cli.Reports;

/// <summary>How the requirements fare, for a report's title. Some may be neither met nor missed.</summary>
internal sealed record Tally(int Declared, int Met, int Missed)
{
    public bool MeetsAll => Met == Declared;

    /// <summary>Continues what is said of the network's stability.</summary>
    public string After(string stability, bool isStable)
    {
        if (Declared == 0)
        {
            return stability;
        }

        string conjunction = isStable == MeetsAll ? "and" : "but";
        return $"{stability}, {conjunction} {InWords()}";
    }

    private string InWords()
    {
        if (Missed > 0)
        {
            return $"misses {SomeRequirements(Missed)}";
        }

        if (Met < Declared)
        {
            return $"may miss {SomeRequirements(Declared - Met)}";
        }

        return Declared == 1 ? "meets its requirement" : $"meets all {Declared} requirements";
    }

    private string SomeRequirements(int count) =>
        Declared == 1 ? "its requirement" : $"{count} of {Declared} requirements";
}
