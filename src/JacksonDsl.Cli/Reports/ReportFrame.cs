using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Reports;

/// <summary>The page around a report. It loads nothing and runs no script.</summary>
internal static class ReportFrame
{
    private static readonly Markup SecurityPolicy = new("default-src 'none'; style-src 'unsafe-inline'; img-src data:");

    public static Markup Draw(Network network, Markup content) =>
        Markup.Of(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <link rel="icon" href="data:,">
            <title>{network.Name}: capacity report</title>
            {Styles(network)}
            </head>
            <body>
            <main>
            {content}
            </main>
            </body>
            </html>
            """
        );

    private static Markup Styles(Network network)
    {
        Markup ofClasses = network.ClassNames.Count == 0 ? Markup.Empty : Markup.Style("report-classes.css");
        return Markup.Join([Markup.Style("report.css"), ofClasses]);
    }
}
