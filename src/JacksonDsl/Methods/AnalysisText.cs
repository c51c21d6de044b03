using System.Globalization;
using System.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Methods;

/// <summary>An analysis as plain text.</summary>
internal static class AnalysisText
{
    private const int ColumnGap = 2;

    public static string Table(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        TimeUnit unit = network.Topology.Unit;
        var text = new StringBuilder(network.Name);
        text.Append(analysis.IsStable ? ": stable" : ": unstable");
        text.AppendLine(analysis.IsExact ? "" : ", approximate");
        text.Append("Response time ").Append(unit.FormatTime(analysis.ResponseTime, " "));
        text.Append(", throughput ").Append(unit.FormatRate(analysis.Throughput));
        text.Append(", mean jobs ").AppendLine(Numbers.Short(analysis.MeanJobs));
        text.AppendLine(Headroom(analysis));
        AppendAligned(text, RowsOf(analysis));
        if (WaitNote(network) is { } note)
        {
            text.AppendLine().AppendLine().Append(note);
        }

        return text.ToString();
    }

    /// <summary>What the wait at a state-dependent node counts; null if the network has no such node.</summary>
    public static string? WaitNote(Network network)
    {
        if (!network.Features.HasFlag(Features.StateDependentRates))
        {
            return null;
        }

        IEnumerable<string> names = network.NodeNames.Where((_, node) => network.Stations[node].Rates is not null);
        return $"The wait at {Prose.List(names)} is all the time spent behind other jobs, as if one were served at a "
            + "time. If the rates stand for jobs that are served together, the wait for a place is shorter.";
    }

    /// <summary>The bottleneck and the headroom in a sentence.</summary>
    public static string Headroom(NetworkAnalysis analysis)
    {
        if (double.IsInfinity(analysis.MaxThroughput))
        {
            return "No node can saturate: every node in use has infinite servers.";
        }

        string bottleneck = analysis.Network.NodeNames[analysis.FirstToSaturate];
        string limit = analysis.Network.Topology.Unit.FormatRate(analysis.MaxThroughput);
        if (analysis.Network.Topology.IsClosed)
        {
            string used = Numbers.Short(100 * analysis.Throughput / analysis.MaxThroughput, 3);
            return $"Throughput is {used}% of {limit}, the rate at which {bottleneck} saturates.";
        }

        double headroom = analysis.Headroom;
        if (double.IsPositiveInfinity(headroom))
        {
            return $"Nothing arrives now. {bottleneck} saturates when arrivals reach {limit}.";
        }

        if (!analysis.IsStable)
        {
            string share = Numbers.Short(100 * headroom, 3);
            return $"{bottleneck} is overloaded. Arrivals must fall below {limit}, which is {share}% of today's.";
        }

        string growth = $"{Numbers.Short(headroom, 3)}-fold";
        if (headroom < 2)
        {
            growth = $"by {Numbers.Short(100 * Math.Max(0, headroom - 1), 3)}%";
        }

        return $"Arrivals can grow {growth}, to {limit}, before {bottleneck} saturates.";
    }

    /// <summary>Terminal columns: East Asian letters take two, and combining marks none.</summary>
    public static int Width(string text) => text.Sum(WidthOf);

    private static int WidthOf(char letter)
    {
        if (CharUnicodeInfo.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark)
        {
            return 0;
        }

        bool isHangul = letter is (>= '\u1100' and <= '\u115F') or (>= '\uAC00' and <= '\uD7A3');
        bool isIdeograph = letter is (>= '\u2E80' and <= '\uA4CF') or (>= '\uF900' and <= '\uFAFF');
        bool isFullWidthForm = letter is >= '\uFF00' and <= '\uFF60';
        return isHangul || isIdeograph || isFullWidthForm ? 2 : 1;
    }

    private static List<string[]> RowsOf(NetworkAnalysis analysis)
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
            string[] row =
            [
                network.NodeNames[index],
                Numbers.Short(node.Visits),
                unit.FormatRate(node.ArrivalRate),
                Numbers.Percent(node.Utilization),
                Numbers.Short(node.MeanJobs),
                unit.FormatTime(node.WaitTime, " "),
                unit.FormatTime(node.ResponseTime, " "),
            ];
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>The first column is aligned to the left, and the others to the right.</summary>
    private static void AppendAligned(StringBuilder text, List<string[]> rows)
    {
        int[] widths = new int[rows[0].Length];
        for (int column = 0; column < widths.Length; column++)
        {
            widths[column] = rows.Max(row => Width(row[column]));
        }

        foreach (string[] row in rows)
        {
            text.AppendLine().Append(row[0]).Append(' ', widths[0] - Width(row[0]));
            for (int column = 1; column < row.Length; column++)
            {
                text.Append(row[column].PadLeft(widths[column] + ColumnGap));
            }
        }
    }
}
