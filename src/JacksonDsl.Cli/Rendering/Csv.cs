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
                // A spreadsheet would run text that starts like a formula.
                row[column]
                    .Set(
                        cells[column] is string and ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
                            ? "'" + cells[column]
                            : TextOf(cells[column])
                    );
            }
        }
    }

    public static string TextOf(object? value) =>
        value switch
        {
            null or double.NaN => "",
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };
}
