namespace JacksonDsl.Model;

/// <summary>The features that a piece of mathematics was written for. It refuses every other.</summary>
/// <param name="Name">What it is, as the subject of a sentence.</param>
/// <param name="Features">All that it takes.</param>
internal sealed record Support(string Name, Features Features)
{
    public Features Lacks(Features used) => used & ~Features;

    public bool Covers(Features used) => Lacks(used) == Features.None;

    /// <summary>Why it does not take a network; null if it does.</summary>
    public string? FindRefusal(Features used)
    {
        if (Covers(used))
        {
            return null;
        }

        return $"{Name} does not cover a network with {FeatureSets.Describe(Lacks(used))}.";
    }

    /// <exception cref="NotSupportedException">It does not take the network.</exception>
    public void Require(Features used)
    {
        if (FindRefusal(used) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }
    }
}
