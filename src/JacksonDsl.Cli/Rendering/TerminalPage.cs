using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using Spectre.Console;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Lays a page out for a terminal.</summary>
internal static class TerminalPage
{
    private const int MostRows = 60;
    private const int BarWidth = 8;

    public static void Write(IAnsiConsole console, Page page)
    {
        console.Write(new Text(page.Title + "\n", StyleOf(page.Tone, Decoration.Bold)));
        foreach (Block block in page.Blocks)
        {
            if (!ReferenceEquals(block, page.Blocks[0]) || block is not Sentence)
            {
                console.WriteLine();
            }

            switch (block)
            {
                case Sentence sentence:
                    console.Write(new Text(sentence.Text + "\n", StyleOf(sentence.Tone)));
                    break;
                case Facts facts:
                    int width = facts.Items.Max(item => AnalysisText.Width(item.Name));
                    facts
                        .Items.ToList()
                        .ForEach(item =>
                            console.WriteLine(
                                $"{item.Name}{new string(' ', width - AnalysisText.Width(item.Name))}  {item.Value}"
                            )
                        );
                    break;
                case Listing listing:
                    Write(console, listing);
                    break;
            }
        }
    }

    private static void Write(IAnsiConsole console, Listing listing)
    {
        Cell[][] rows = [.. listing.Top(MostRows).Select(listing.Row)];
        Table table = new Table().NoBorder();
        foreach ((string heading, int column) in listing.Headings.Select((heading, column) => (heading, column)))
        {
            // Only the name may wrap: a number split over two lines would be misread.
            table.AddColumn(
                new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = column == 0 ? Justify.Left : Justify.Right,
                    NoWrap = column > 0,
                    Padding = new Padding(0, 0, column + 1 < listing.Headings.Length ? 2 : 0, 0),
                }
            );
        }

        Array.ForEach(rows, row =>
            table.AddRow(
                row.Select(cell => new Text(
                    cell.Share is { } share ? $"{Bar(share)} {cell.Text, 6}" : cell.Text,
                    StyleOf(cell.Tone)
                ))
            )
        );
        console.Write(table);
        if (rows.Length < listing.RowCount)
        {
            console.WriteLine(
                $"These are the top {rows.Length} of {Numbers.Count(listing.RowCount)}. The other formats list them all."
            );
        }
    }

    private static string Bar(double share) =>
        new string('█', (int)Math.Round(share * BarWidth)).PadRight(BarWidth, '░');

    private static Style StyleOf(Tone tone, Decoration decoration = Decoration.None) =>
        new(
            tone switch
            {
                Tone.Good => Color.Green,
                Tone.Warning => Color.Olive,
                Tone.Bad => Color.Red,
                _ => Color.Default,
            },
            decoration: decoration
        );
}
