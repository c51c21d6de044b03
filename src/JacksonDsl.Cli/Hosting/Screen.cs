using Spectre.Console;

namespace JacksonDsl.Cli.Hosting;

/// <summary>What one output stream can show.</summary>
internal sealed record Screen(bool IsTerminal, bool HasColour, int Width)
{
    public const string Red = "1;31";
    public const string Yellow = "1;33";
    public const string Blue = "1;34";

    public static readonly Screen Plain = new(IsTerminal: false, HasColour: false, Width: 80);

    public static Screen Detect(bool isRedirected) =>
        isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? Plain
            : new(
                IsTerminal: true,
                HasColour: string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
                Console.WindowWidth > 0 ? Math.Max(40, Console.WindowWidth) : Plain.Width
            );

    public string Paint(string text, string colour) => HasColour ? $"\e[{colour}m{text}\e[0m" : text;

    public IAnsiConsole Open(TextWriter writer)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = HasColour ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,

                // These would switch colour on in a CI log.
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = Width;
        return console;
    }
}
