using System.Globalization;
using System.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Methods;

/// <summary>An analysis as plain text.</summary>
internal static class AnalysisText
{
    public static string Table(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        TimeUnit unit = network.Topology.Unit;
        List<string[]> rows =
        [
            ["Node", "Visits", "Arrivals", "Utilization", "Mean jobs", "Wait", "Response"],
        ];
        for (int index = 0; index < network.NodeNames.Count; index++)
        {
            NodeMetrics node = analysis[index];
            rows.Add([
                network.NodeNames[index],
                Numbers.Short(node.Visits),
                unit.FormatRate(node.ArrivalRate),
                Numbers.Percent(node.Utilization),
                Numbers.Short(node.MeanJobs),
                unit.FormatTime(node.WaitTime, " "),
                unit.FormatTime(node.ResponseTime, " "),
            ]);
        }

        var text = new StringBuilder();
        text.Append(network.Name)
            .Append(analysis.IsStable ? ": stable" : ": unstable")
            .AppendLine(analysis.IsExact ? "" : ", approximate")
            .Append("Response time ")
            .Append(unit.FormatTime(analysis.ResponseTime, " "))
            .Append(", throughput ")
            .Append(unit.FormatRate(analysis.Throughput))
            .Append(", mean jobs ")
            .AppendLine(Numbers.Short(analysis.MeanJobs))
            .AppendLine(Headroom(analysis));
        int[] widths = [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.Max(row => Width(row[column])))];
        foreach (string[] row in rows)
        {
            text.AppendLine().Append(row[0]).Append(' ', widths[0] - Width(row[0]));
            for (int column = 1; column < row.Length; column++)
            {
                text.Append(row[column].PadLeft(widths[column] + 2));
            }
        }

        if (WaitNote(network) is { } note)
        {
            text.AppendLine().AppendLine().Append(note);
        }

        return text.ToString();
    }

    /// <summary>What the wait at a state-dependent node counts; null if the network has no such node.</summary>
    public static string? WaitNote(Network network)
    {
        string[] names = [.. network.NodeNames.Where((_, node) => network.Stations[node].Rates is not null)];
        if (names.Length == 0)
        {
            return null;
        }

        return $"The wait at {Prose.List(names)} is all the time spent behind other jobs, as if one were served at a "
            + "time. If the rates stand for jobs that are served together, the wait for a place is shorter.";
    }

    /// <summary>The bottleneck and the headroom in a sentence.</summary>
    public static string Headroom(NetworkAnalysis analysis)
    {
        string bottleneck = analysis.Network.NodeNames[analysis.Bottleneck];
        if (double.IsInfinity(analysis.MaxThroughput))
        {
            return "No node can saturate: every node in use has infinite servers.";
        }

        string limit = analysis.Network.Topology.Unit.FormatRate(analysis.MaxThroughput);
        if (analysis.Network.Topology.IsClosed)
        {
            return $"Throughput is {Numbers.Short(100 * analysis.Throughput / analysis.MaxThroughput, 3)}% of {limit}, the rate at which {bottleneck} saturates.";
        }

        return analysis.Headroom switch
        {
            double.PositiveInfinity => $"Nothing arrives now. {bottleneck} saturates when arrivals reach {limit}.",
            _ when !analysis.IsStable =>
                $"{bottleneck} is overloaded. Arrivals must fall below {limit}, which is {Numbers.Short(100 * analysis.Headroom, 3)}% of today's.",
            < 2 =>
                $"Arrivals can grow by {Numbers.Short(100 * Math.Max(0, analysis.Headroom - 1), 3)}%, to {limit}, before {bottleneck} saturates.",
            _ =>
                $"Arrivals can grow {Numbers.Short(analysis.Headroom, 3)}-fold, to {limit}, before {bottleneck} saturates.",
        };
    }

    /// <summary>Terminal columns: East Asian letters take two, and combining marks none.</summary>
    public static int Width(string text) =>
        text.Sum(letter =>
            letter switch
            {
                _ when CharUnicodeInfo.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark => 0,
                >= '\u1100'
                and <= '\u115F'
                or >= '\u2E80'
                and <= '\uA4CF'
                or >= '\uAC00'
                and <= '\uD7A3'
                or >= '\uF900'
                and <= '\uFAFF'
                or >= '\uFF00'
                and <= '\uFF60' => 2,
                _ => 1,
            }
        );
}
