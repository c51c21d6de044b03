using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Diagnostics for people: the line that a compiler would print, then the source with a caret.</summary>
internal static class DiagnosticText
{
    private const int MostWarningsOfAKind = 20;

    public static string SeverityOf(NetworkDiagnostic diagnostic) => diagnostic.Severity.ToString().ToLowerInvariant();

    public static void Write(TextWriter text, Screen screen, InputFile file)
    {
        Dictionary<string, int> counts = [];
        foreach (NetworkDiagnostic diagnostic in file.Diagnostics.InSourceOrder())
        {
            if (
                diagnostic.Severity == Severity.Error
                || (counts[diagnostic.Id] = counts.GetValueOrDefault(diagnostic.Id) + 1) <= MostWarningsOfAKind
            )
            {
                Write(text, screen, file.Path, diagnostic);
            }
        }

        foreach ((string id, int count) in counts.Where(kind => kind.Value > MostWarningsOfAKind))
        {
            text.WriteLine(
                $"{Printable(file.Path)}: {Numbers.Count(count - MostWarningsOfAKind)} more {id} warnings are not shown. 'jnet check --format json' lists them all."
            );
        }
    }

    private static void Write(TextWriter text, Screen screen, string path, NetworkDiagnostic diagnostic)
    {
        SourceSpan span = diagnostic.Span;
        (int line, int column) = span.Source.Locate(span.Start);
        string colour = diagnostic.Severity switch
        {
            Severity.Error => Screen.Red,
            Severity.Warning => Screen.Yellow,
            _ => Screen.Blue,
        };
        text.WriteLine(
            $"{Printable(path)}({line + 1},{column + 1}): {screen.Paint($"{SeverityOf(diagnostic)} {diagnostic.Id}", colour)}: {Printable(diagnostic.Message)}"
        );

        // One with no place is about the whole file.
        if (span.Length == 0 && (column == 0 || diagnostic.Rule == Rule.Undecodable))
        {
            return;
        }

        string gutter = $"{line + 1, 5} | ";
        int room = screen.Width - gutter.Length - 1;
        string source = span.Source.Line(line);
        int start = source.Length > room && column > room / 2 ? column - room / 2 : 0;
        string before = (start > 0 ? "..." : "") + Printable(source[start..column]);
        string after = Printable(
            source[column..Math.Min(source.Length, Math.Max(column, column + room - before.Length))]
        );
        text.WriteLine(gutter + before + after);
        string carets = new('^', Math.Max(1, AnalysisText.Width(after[..Math.Min(span.Length, after.Length)])));
        text.WriteLine(
            $"{"| ".PadLeft(gutter.Length)}{new string(' ', AnalysisText.Width(before))}{screen.Paint(carets, colour)}"
        );
    }

    /// <summary>A file must not be able to steer the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}
