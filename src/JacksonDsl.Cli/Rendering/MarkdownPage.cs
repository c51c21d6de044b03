using System.Diagnostics;
using System.Text.RegularExpressions;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Lays a page out as Markdown.</summary>
internal static partial class MarkdownPage
{
    public static void Write(TextWriter text, Page page)
    {
        text.WriteLine($"## {Escape(page.Title)}");
        foreach (Block block in page.Blocks)
        {
            text.WriteLine();
            WriteBlock(text, block);
        }
    }

    /// <summary>Starts a table whose first column is set to the left, and the others to the right.</summary>
    public static void WriteHeadings(TextWriter text, string[] headings)
    {
        WriteRow(text, headings);
        text.WriteLine("|---|" + string.Concat(Enumerable.Repeat("---:|", headings.Length - 1)));
    }

    public static void WriteRow(TextWriter text, IEnumerable<string> cells) =>
        text.WriteLine($"| {string.Join(" | ", cells.Select(Escape))} |");

    private static void WriteBlock(TextWriter text, Block block)
    {
        switch (block)
        {
            case Sentence sentence:
                text.WriteLine(Escape(sentence.Text));
                break;
            case Facts facts:
                WriteFacts(text, facts);
                break;
            case Listing listing:
                WriteListing(text, listing);
                break;
            case Plot plot:
                text.WriteLine(string.Join(text.NewLine, ["```text", .. plot.Lines(int.MaxValue), "```"]));
                break;
            default:
                throw new UnreachableException($"A {block.GetType().Name} has no layout in Markdown.");
        }
    }

    private static void WriteFacts(TextWriter text, Facts facts)
    {
        foreach (Fact fact in facts.Items)
        {
            text.WriteLine($"- {Escape(fact.Name)}: {Escape(fact.Value)}");
        }
    }

    private static void WriteListing(TextWriter text, Listing listing)
    {
        WriteHeadings(text, listing.Headings);
        for (int row = 0; row < listing.RowCount; row++)
        {
            WriteRow(text, listing.Row(row).Select(cell => cell.Text));
        }
    }

    private static string Escape(string text) => Special().Replace(text.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]<>|&~$]")]
    private static partial Regex Special();
}
