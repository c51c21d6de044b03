using System.Globalization;
using nietras.SeparatedValues;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Writes rows of plain values as CSV, the same in every locale.</summary>
internal static class Csv
{
    public static void Write(TextWriter text, IEnumerable<object?[]> rows)
    {
        using SepWriter csv = Sep.New(',')
            .Writer(options => options with { WriteHeader = false, Escape = true })
            .To(text, leaveOpen: true);
        foreach (object?[] cells in rows)
        {
            using SepWriter.Row row = csv.NewRow();
            for (int column = 0; column < cells.Length; column++)
            {
                row[column].Set(SafeTextOf(cells[column]));
            }
        }
    }

    public static string TextOf(object? value) =>
        value switch
        {
            null or double.NaN => "",
            true => "true",
            false => "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    /// <summary>A spreadsheet would run text that starts like a formula.</summary>
    private static string SafeTextOf(object? value)
    {
        if (value is string text && StartsLikeFormula(text))
        {
            return "'" + text;
        }

        return TextOf(value);
    }

    private static bool StartsLikeFormula(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
