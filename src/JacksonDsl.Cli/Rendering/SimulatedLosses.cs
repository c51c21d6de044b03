using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Rendering;

/// <summary>The table of the nodes and the classes that can lose jobs in a simulation.</summary>
internal static class SimulatedLosses
{
    private const int Digits = 3;
    private const string NoFigure = "-";

    /// <summary>Null if none can.</summary>
    public static Listing? Of(SimulationReport report)
    {
        Row[] rows = [.. Rows(report).Where(row => row.Lost.Mean > 0 || row.Lost.HalfWidth > 0)];
        if (rows.Length == 0)
        {
            return null;
        }

        string[] headings = ["Losses", "Gave up", "Lost", "95%", "Analytic"];
        return new Listing(headings, rows.Length, row => Cells(rows[row], report), row => rows[row].Lost.Mean);
    }

    private static IEnumerable<Row> Rows(SimulationReport report)
    {
        SimulationResult simulation = report.Simulation;
        for (int node = 0; node < report.Definition.Topology.NodeCount; node++)
        {
            string name = report.Definition.Topology.NodeNames[node];
            SimulatedNode simulated = simulation[node];
            double? analytic = report.Analysis?[node].LossProbability;
            yield return new Row(name, simulated.AbandonProbability.Mean, simulated.LossProbability, analytic);
        }

        if (report.Definition.Topology.Classes is not { AreNamed: true } classes)
        {
            yield break;
        }

        foreach (int jobClass in Enumerable.Range(0, classes.Names.Length).Where(classes.StartsJobs))
        {
            double? analytic = report.Analysis?.OfClass(jobClass).LossProbability;
            yield return new Row(classes.Names[jobClass], null, simulation.OfClass(jobClass).LossProbability, analytic);
        }
    }

    private static Cell[] Cells(Row row, SimulationReport report)
    {
        string mark = report.Analysis?.IsExact == false ? "~" : "";
        return
        [
            row.Name,
            row.GaveUp is { } share ? Percent(share) : NoFigure,
            Percent(row.Lost.Mean),
            SimulationPage.Spread(row.Lost, Percent),
            row.Analytic is { } analytic ? mark + Percent(analytic) : NoFigure,
        ];
    }

    private static string Percent(double share) => Numbers.Short(100 * share, Digits) + "%";

    private sealed record Row(string Name, double? GaveUp, Estimate Lost, double? Analytic);
}
