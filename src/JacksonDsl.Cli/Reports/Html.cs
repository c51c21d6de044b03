using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Reports;

/// <summary>The elements that several parts of a report use. The classes are those of its style sheet.</summary>
internal static class Html
{
    /// <summary>Empty where there is no text.</summary>
    public static Markup Paragraph(string? text, string cssClass = "")
    {
        if (text is null)
        {
            return Markup.Empty;
        }

        return Markup.Of($"""<p class="{cssClass}">{text}</p>""");
    }

    public static Markup Footnote(string? text) => Paragraph(text, "faint");

    public static Markup Section(string title, bool isExact, Markup body) =>
        Markup.Of(
            $"""
            <section>
            <h2>{title}{ApproximateLabel(isExact)}</h2>
            {body}
            </section>
            """
        );

    /// <summary>What follows a heading; empty if what it heads is exact.</summary>
    public static Markup ApproximateLabel(bool isExact) =>
        isExact ? Markup.Empty : new Markup(""" <small class="approximate">approximate</small>""");

    /// <summary>One entry of a description list.</summary>
    public static Markup Entry(string name, string value) => Markup.Of($"<div><dt>{name}</dt><dd>{value}</dd></div>");

    /// <summary>A bar that fills part of its container.</summary>
    public static Markup Bar(string cssClass, double percent) =>
        Markup.Of($"""<i class="{cssClass}" style="width:{percent}%"></i>""");

    public static Markup Table(string[] headings, IEnumerable<Markup[]> rows)
    {
        IEnumerable<Markup> head = headings.Select(heading => Markup.Of($"<th>{heading}</th>"));
        IEnumerable<Markup> body = rows.Select(cells => TableRow(headings, cells));
        return Markup.Of(
            $"""
            <div class="scroll"><table>
            <thead><tr>{head}</tr></thead>
            <tbody>{body}</tbody>
            </table></div>
            """
        );
    }

    private static Markup TableRow(string[] headings, Markup[] cells) =>
        Markup.Of($"<tr>{headings.Zip(cells, TableCell)}</tr>");

    private static Markup TableCell(string heading, Markup content) =>
        Markup.Of($"""<td data-heading="{heading}">{content}</td>""");
}
