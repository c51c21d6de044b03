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
            IEnumerable<string> lines = block switch
            {
                Sentence sentence => [Escape(sentence.Text)],
                Facts facts => facts.Items.Select(item => $"- {Escape(item.Name)}: {Escape(item.Value)}"),
                Listing listing => Table(
                    Enumerable
                        .Range(0, listing.RowCount)
                        .Select(row => Array.ConvertAll(listing.Row(row), cell => cell.Text))
                        .Prepend(listing.Headings)
                ),
                _ => [],
            };
            foreach (string line in lines)
            {
                text.WriteLine(line);
            }
        }
    }

    /// <summary>The lines of a table whose first row is its header.</summary>
    public static IEnumerable<string> Table(IEnumerable<string[]> rows) =>
        rows.SelectMany(
            (row, index) =>
                (string[])
                    [
                        $"| {string.Join(" | ", row.Select(Escape))} |",
                        .. index == 0
                            ? ["|---|" + string.Concat(Enumerable.Repeat("---:|", row.Length - 1))]
                            : Array.Empty<string>(),
                    ]
        );

    private static string Escape(string text) => Special().Replace(text.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]<>|&~$]")]
    private static partial Regex Special();
}
