using Spectre.Console;

namespace JacksonDsl.Cli.Hosting;

/// <summary>What one output stream can show.</summary>
internal sealed record Screen(bool IsTerminal, bool HasColour, int Width)
{
    public const string Red = "1;31";
    public const string Yellow = "1;33";
    public const string Blue = "1;34";

    private const int LeastWidth = 40;

    public static readonly Screen Plain = new(IsTerminal: false, HasColour: false, Width: 80);

    public static Screen Detect(bool isRedirected)
    {
        if (isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return Plain;
        }

        bool hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        int width = Console.WindowWidth > 0 ? Math.Max(LeastWidth, Console.WindowWidth) : Plain.Width;
        return new Screen(IsTerminal: true, hasColour, width);
    }

    public string Paint(string text, string colour) => HasColour ? $"\e[{colour}m{text}\e[0m" : text;

    public IAnsiConsole Open(TextWriter writer)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = HasColour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,

            // These would switch colour on in a CI log.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole console = AnsiConsole.Create(settings);
        console.Profile.Width = Width;
        return console;
    }
}
