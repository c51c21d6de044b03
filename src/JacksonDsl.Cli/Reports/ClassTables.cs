using JacksonDsl.Cli.Rendering;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Reports;

/// <summary>The tables of a report that have the classes, and each class at each node that it visits.</summary>
internal sealed class ClassTables(BoundNetwork network, ClassResult classes, bool isExact, int mostRows)
{
    public Markup DrawClasses()
    {
        Listing listing = classes.ClassListing;
        string? cut = DescribeCut(listing, "classes with the most jobs");
        IEnumerable<Markup[]> rows = listing.Top(mostRows).Select(row => ClassRow(row, listing.Row(row)));
        return Html.Section("Classes", isExact, Draw(listing, rows, [classes.Note, cut]));
    }

    public Markup DrawPairs()
    {
        const string Key =
            "Times are for one visit. Visits are per job, or per cycle of a closed class, over all the "
            + "classes that turn into each other.";
        Listing listing = classes.PairListing;
        string? cut = DescribeCut(listing, "busiest");
        IEnumerable<Markup[]> rows = listing.Top(mostRows).Select(row => Array.ConvertAll(listing.Row(row), TextOf));
        return Html.Section("Each class at each node", isExact, Draw(listing, rows, [Key, cut]));
    }

    private static Markup Draw(Listing listing, IEnumerable<Markup[]> rows, string?[] notes) =>
        Markup.Of(
            $"""
            <div class="nodes">{Html.Table(listing.Headings, rows)}</div>
            {notes.Select(Html.Footnote)}
            """
        );

    private static Markup TextOf(Cell cell) => Markup.Of($"{cell.Text}");

    private Markup[] ClassRow(int jobClass, Cell[] cells)
    {
        Markup[] row = Array.ConvertAll(cells, TextOf);
        if (network.Symbols.Classes[jobClass].Declaration.Documentation is { } comment)
        {
            row[0] = Markup.Of($"{row[0]}<small>{comment}</small>");
        }

        return row;
    }

    private string? DescribeCut(Listing listing, string chosen) =>
        listing.RowCount > mostRows
            ? $"These are the {mostRows} {chosen}, of {Numbers.Count(listing.RowCount)}."
            : null;
}
