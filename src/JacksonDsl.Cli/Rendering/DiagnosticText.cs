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
        string path = Printable(file.Path);
        Dictionary<string, int> counts = [];
        foreach (NetworkDiagnostic diagnostic in file.Diagnostics.InSourceOrder())
        {
            int count = counts.GetValueOrDefault(diagnostic.Id) + 1;
            if (diagnostic.Severity != Severity.Error)
            {
                counts[diagnostic.Id] = count;
            }

            if (count <= MostWarningsOfAKind)
            {
                Write(text, screen, path, diagnostic);
            }
        }

        foreach ((string id, int count) in counts.Where(kind => kind.Value > MostWarningsOfAKind))
        {
            text.WriteLine(
                $"{path}: {Numbers.Count(count - MostWarningsOfAKind)} more {id} warnings are not shown. "
                    + "'jnet check --format json' lists them all."
            );
        }
    }

    private static void Write(TextWriter text, Screen screen, string path, NetworkDiagnostic diagnostic)
    {
        SourceSpan span = diagnostic.Span;
        (int line, int column) = span.Source.Locate(span.Start);
        string colour = ColourOf(diagnostic.Severity);
        string label = screen.Paint($"{SeverityOf(diagnostic)} {diagnostic.Id}", colour);
        text.WriteLine($"{path}({line + 1},{column + 1}): {label}: {Printable(diagnostic.Message)}");

        bool isAboutWholeFile = span.Length == 0 && (column == 0 || diagnostic.Rule == Rule.Undecodable);
        if (!isAboutWholeFile)
        {
            WriteSource(text, screen, span, colour);
        }
    }

    /// <summary>As much of the span's first line as fits the screen, with carets under the span.</summary>
    private static void WriteSource(TextWriter text, Screen screen, SourceSpan span, string colour)
    {
        (int line, int column) = span.Source.Locate(span.Start);
        string source = span.Source.Line(line);
        string gutter = $"{line + 1, 5} | ";
        int room = screen.Width - gutter.Length - 1;
        string before = TextBefore(source, column, room);
        int end = Math.Clamp(column + room - before.Length, column, source.Length);
        string after = Printable(source[column..end]);
        text.WriteLine(gutter + before + after);

        string marked = after[..Math.Min(span.Length, after.Length)];
        string indent = new(' ', AnalysisText.Width(before));
        string carets = new('^', Math.Max(1, AnalysisText.Width(marked)));
        text.WriteLine("| ".PadLeft(gutter.Length) + indent + screen.Paint(carets, colour));
    }

    /// <summary>The line up to a column. Of a line that is too long, that takes only half the room.</summary>
    private static string TextBefore(string line, int column, int room)
    {
        int half = room / 2;
        if (line.Length > room && column > half)
        {
            return "..." + Printable(line[(column - half)..column]);
        }

        return Printable(line[..column]);
    }

    private static string ColourOf(Severity severity) =>
        severity switch
        {
            Severity.Error => Screen.Red,
            Severity.Warning => Screen.Yellow,
            Severity.Info => Screen.Blue,
            _ => throw new ArgumentOutOfRangeException(nameof(severity)),
        };

    /// <summary>A file must not be able to steer the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}
