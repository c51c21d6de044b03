using System.Globalization;
using System.Net;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A piece of HTML or SVG. Whatever is interpolated into one is escaped, unless it is markup itself.</summary>
internal readonly record struct Markup(string Text)
{
    public static Markup Empty => new("");

    public static Markup Of(FormattableString template) =>
        new(
            string.Format(
                CultureInfo.InvariantCulture,
                template.Format,
                Array.ConvertAll(template.GetArguments(), Render)
            )
        );

    public static Markup Join(IEnumerable<Markup> parts) =>
        new(string.Join('\n', parts.Select(part => part.Text).Where(text => text.Length > 0)));

    /// <summary>A style sheet that ships inside the tool.</summary>
    public static Markup Style(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return new($"<style>\n{reader.ReadToEnd()}</style>");
    }

    private static object Render(object? value) =>
        value switch
        {
            Markup markup => markup.Text,
            IEnumerable<Markup> parts => Join(parts).Text,
            double number => number.ToString("0.#", CultureInfo.InvariantCulture),
            _ => WebUtility.HtmlEncode(
                string.Concat(
                    Convert
                        .ToString(value, CultureInfo.InvariantCulture)!
                        .Select(character => char.IsControl(character) || character >= '\uFFFE' ? ' ' : character)
                )
            ),
        };
}
