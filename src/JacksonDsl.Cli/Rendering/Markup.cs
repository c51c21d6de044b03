using System.Globalization;
using System.Net;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A piece of HTML or SVG. Whatever is interpolated into one is escaped, unless it is markup itself.</summary>
internal readonly record struct Markup(string Text)
{
    private const char FirstNoncharacter = '\uFFFE';

    public static Markup Empty => new("");

    /// <summary>Fills in templates, and sets them side by side. A sequence of markup gets a line for each.</summary>
    public static Markup Of(params FormattableString[] templates) => new(string.Concat(templates.Select(Fill)));

    /// <summary>Sets parts side by side.</summary>
    public static Markup Concat(IEnumerable<Markup> parts) => new(string.Concat(parts.Select(part => part.Text)));

    /// <summary>Gives a line to each part that is not empty.</summary>
    public static Markup Join(IEnumerable<Markup> parts)
    {
        IEnumerable<string> lines = parts.Select(part => part.Text).Where(text => text.Length > 0);
        return new Markup(string.Join('\n', lines));
    }

    /// <summary>A style sheet that ships inside the tool.</summary>
    public static Markup Style(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return new Markup($"<style>\n{reader.ReadToEnd()}</style>");
    }

    private static string Fill(FormattableString template)
    {
        object[] values = Array.ConvertAll(template.GetArguments(), Render);
        return string.Format(CultureInfo.InvariantCulture, template.Format, values);
    }

    private static object Render(object? value) =>
        value switch
        {
            Markup markup => markup.Text,
            IEnumerable<Markup> parts => Join(parts).Text,
            double number => number.ToString("0.#", CultureInfo.InvariantCulture),
            _ => Escape(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        };

    private static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(BlankIfUnprintable)));

    private static char BlankIfUnprintable(char character) =>
        char.IsControl(character) || character >= FirstNoncharacter ? ' ' : character;
}
