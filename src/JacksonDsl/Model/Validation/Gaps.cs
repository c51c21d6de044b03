namespace JacksonDsl.Model.Validation;

/// <summary>
/// What earlier errors left out of a network, so that the checks do not report the same mistake in other words.
/// </summary>
internal sealed class Gaps
{
    /// <summary>Nodes with a route that is missing or has no usable value.</summary>
    public HashSet<int> Rows { get; private init; } = [];

    /// <summary>Some route or source could not be placed, so it may lead anywhere.</summary>
    public bool HasLostLinks { get; set; }

    /// <summary>Some route's start is unknown, so it may belong to any row.</summary>
    public bool HasLostRows { get; set; }

    public bool HasLostSources { get; set; }

    /// <summary>The checks add the rows that they find wrong, so each run of them gets gaps of its own.</summary>
    public Gaps Copy() =>
        new()
        {
            Rows = [.. Rows],
            HasLostLinks = HasLostLinks,
            HasLostRows = HasLostRows,
            HasLostSources = HasLostSources,
        };

    public bool IsRowComplete(int node) => !HasLostRows && !Rows.Contains(node);
}
