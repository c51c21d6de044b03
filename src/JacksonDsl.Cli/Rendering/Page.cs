namespace JacksonDsl.Cli.Rendering;

internal enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}

/// <summary>Results for people, before they are laid out for a terminal or as Markdown. All its text is plain.</summary>
internal sealed record Page(string Title, Tone Tone, List<Block> Blocks);

internal abstract record Block;

internal sealed record Sentence(string Text, Tone Tone = Tone.Plain) : Block;

/// <summary>Names and their values.</summary>
internal sealed record Facts(IReadOnlyList<(string Name, string Value)> Items) : Block;

/// <summary>A table whose first column is a name. A terminal shows only the rows of the highest rank if there are many.</summary>
internal sealed record Listing(string[] Headings, int RowCount, Func<int, Cell[]> Row, Func<int, double> Rank) : Block
{
    /// <summary>The rows of the highest rank, in their own order.</summary>
    public IEnumerable<int> Top(int count) => Enumerable.Range(0, RowCount).OrderByDescending(Rank).Take(count).Order();
}

/// <summary>A value, which a terminal may draw as a bar if it is a share.</summary>
internal sealed record Cell(string Text, Tone Tone = Tone.Plain, double? Share = null)
{
    public static implicit operator Cell(string text) => new(text);
}
