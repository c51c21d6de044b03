using System.Collections.ObjectModel;

namespace JacksonDsl;

/// <summary>What a generated <c>Check</c> finds besides the requirements that fail.</summary>
public static class CheckResults
{
    /// <summary>
    /// The warnings that a build would give on the requirements, each with its id. One is given for a requirement that
    /// is met by an approximation, with less to spare than the error of that method.
    /// </summary>
    /// <param name="result">The very list that <c>Check</c> returned.</param>
    /// <exception cref="ArgumentException">The list came from elsewhere, or is a copy.</exception>
    public static IReadOnlyList<string> GetWarnings(this IReadOnlyList<UnmetRequirement> result)
    {
        if (result is not Findings findings)
        {
            throw new ArgumentException("Only the list that Check returned has its warnings.", nameof(result));
        }

        return findings.Warnings.Value;
    }

    /// <summary>
    /// The unmet requirements. The warnings cost more to find, so they wait until they are asked for.
    /// </summary>
    internal sealed class Findings(List<UnmetRequirement> unmet, Func<IReadOnlyList<string>> findWarnings)
        : ReadOnlyCollection<UnmetRequirement>(unmet)
    {
        public static Findings None { get; } = new([], () => Array.Empty<string>());

        public Lazy<IReadOnlyList<string>> Warnings { get; } = new(findWarnings);
    }
}
