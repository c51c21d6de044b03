using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Rendering;

internal enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}

/// <summary>
/// Results for people, before they are laid out for a terminal or as Markdown. All its text is plain.
/// </summary>
internal sealed record Page(string Title, Tone Tone)
{
    public List<Block> Blocks { get; } = [];

    /// <summary>Adds nothing where there is no text.</summary>
    public void AddSentence(string? text, Tone tone = Tone.Plain)
    {
        if (text is not null)
        {
            Blocks.Add(new Sentence(text, tone));
        }
    }

    /// <summary>Adds nothing where there are no facts.</summary>
    public void AddFacts(IEnumerable<Fact> facts)
    {
        Fact[] items = [.. facts];
        if (items.Length > 0)
        {
            Blocks.Add(new Facts(items));
        }
    }
}

internal abstract record Block;

internal sealed record Sentence(string Text, Tone Tone) : Block;

internal sealed record Facts(IReadOnlyList<Fact> Items) : Block;

internal readonly record struct Fact(string Name, string Value);

/// <summary>
/// A table whose first column is a name. A terminal shows only the rows of the highest rank if there are many.
/// </summary>
internal sealed record Listing(string[] Headings, int RowCount, Func<int, Cell[]> Row, Func<int, double> Rank) : Block
{
    /// <summary>The rank for a table whose first rows matter most.</summary>
    public static double EarliestFirst(int row) => -row;

    /// <summary>The rows of the highest rank, in their own order.</summary>
    public int[] Top(int count) => TopRanked.Indices(RowCount, count, Rank);
}

/// <summary>A value, which a terminal may draw as a bar if it is a share.</summary>
internal sealed record Cell(string Text, Tone Tone = Tone.Plain, double? Share = null)
{
    public static implicit operator Cell(string text) => new(text);

    public static Cell OfUtilization(double utilization, bool isStable, Tone tone)
    {
        string text = isStable ? Numbers.Percent(utilization) : "over";
        return new Cell(text, tone, utilization);
    }
}
