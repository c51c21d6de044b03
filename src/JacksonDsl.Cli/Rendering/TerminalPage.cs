using System.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using Spectre.Console;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Lays a page out for a terminal.</summary>
internal static class TerminalPage
{
    private const int MostRows = 60;
    private const int BarWidth = 8;
    private const int PercentWidth = 6;
    private const int ColumnGap = 2;

    public static void Write(IAnsiConsole console, Page page)
    {
        console.Write(new Text(page.Title + "\n", StyleOf(page.Tone, Decoration.Bold)));
        for (int index = 0; index < page.Blocks.Count; index++)
        {
            Block block = page.Blocks[index];
            bool isSubtitle = index == 0 && block is Sentence;
            if (!isSubtitle)
            {
                console.WriteLine();
            }

            WriteBlock(console, block);
        }
    }

    private static void WriteBlock(IAnsiConsole console, Block block)
    {
        switch (block)
        {
            case Sentence sentence:
                console.Write(new Text(sentence.Text + "\n", StyleOf(sentence.Tone)));
                break;
            case Facts facts:
                WriteFacts(console, facts);
                break;
            case Listing listing:
                WriteListing(console, listing);
                break;
            case Plot plot:
                console.WriteLine(string.Join('\n', plot.Lines(console.Profile.Width)));
                break;
            default:
                throw new UnreachableException($"A {block.GetType().Name} has no layout on a terminal.");
        }
    }

    private static void WriteFacts(IAnsiConsole console, Facts facts)
    {
        int widestName = facts.Items.Max(fact => AnalysisText.Width(fact.Name));
        foreach (Fact fact in facts.Items)
        {
            string gap = new(' ', widestName - AnalysisText.Width(fact.Name) + ColumnGap);
            console.WriteLine(fact.Name + gap + fact.Value);
        }
    }

    private static void WriteListing(IAnsiConsole console, Listing listing)
    {
        Table table = new Table().NoBorder();
        for (int column = 0; column < listing.Headings.Length; column++)
        {
            table.AddColumn(NewColumn(listing.Headings, column));
        }

        int[] rows = listing.Top(MostRows);
        foreach (int row in rows)
        {
            table.AddRow(listing.Row(row).Select(TextOf));
        }

        console.Write(table);
        if (rows.Length < listing.RowCount)
        {
            string total = Numbers.Count(listing.RowCount);
            console.WriteLine($"These are the top {rows.Length} of {total}. The other formats list them all.");
        }
    }

    private static TableColumn NewColumn(string[] headings, int column)
    {
        bool isName = column == 0;
        int gap = column + 1 < headings.Length ? ColumnGap : 0;
        return new TableColumn(new Text(headings[column], new Style(decoration: Decoration.Bold)))
        {
            Alignment = isName ? Justify.Left : Justify.Right,
            Padding = new Padding(left: 0, top: 0, right: gap, bottom: 0),

            // Only the name may wrap: a number split over two lines would be misread.
            NoWrap = !isName,
        };
    }

    private static Text TextOf(Cell cell)
    {
        string text = cell.Text;
        if (cell.Share is { } share)
        {
            text = $"{Bar(share)} {text.PadLeft(PercentWidth)}";
        }

        return new Text(text, StyleOf(cell.Tone));
    }

    private static string Bar(double share)
    {
        int filled = (int)Math.Round(share * BarWidth);
        return new string('█', filled).PadRight(BarWidth, '░');
    }

    private static Style StyleOf(Tone tone, Decoration decoration = Decoration.None)
    {
        Color colour = tone switch
        {
            Tone.Plain => Color.Default,
            Tone.Good => Color.Green,
            Tone.Warning => Color.Olive,
            Tone.Bad => Color.Red,
            _ => throw new UnreachableException($"The tone {tone} has no colour."),
        };
        return new Style(colour, decoration: decoration);
    }
}
