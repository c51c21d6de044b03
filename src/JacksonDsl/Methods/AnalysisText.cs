using System.Globalization;
using System.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Methods.Signals;
using JacksonDsl.Model;

namespace JacksonDsl.Methods;

/// <summary>An analysis as plain text.</summary>
internal static class AnalysisText
{
    private const int ColumnGap = 2;
    private const int MostPairs = 60;

    public static string Table(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        TimeUnit unit = network.Topology.Unit;
        var text = new StringBuilder(network.Name);
        text.Append(analysis.IsStable ? ": stable" : ": unstable");
        text.AppendLine(analysis.IsExact ? "" : ", approximate");
        text.Append("Response time ").Append(unit.FormatTime(analysis.ResponseTime, " "));
        text.Append(", throughput ").Append(unit.FormatRate(analysis.Throughput));
        text.Append(", mean jobs ").Append(Numbers.Short(analysis.MeanJobs));
        text.AppendLine(
            LossText.AppliesTo(network.Features) ? $", lost {LossText.Format(analysis.LossProbability)}" : ""
        );
        text.AppendLine(Headroom(analysis));
        AppendAligned(text, RowsOf(analysis));
        if (network.ClassNames.Count > 0)
        {
            AppendClasses(text, new ClassText(analysis, pairDigits: 4));
        }

        AppendNote(text, WaitNote(network));
        AppendNote(text, SurvivorNote(analysis));
        return text.ToString();
    }

    /// <summary>What the times count, where that is not plain; null otherwise.</summary>
    public static string? WaitNote(Network network)
    {
        string?[] possible =
        [
            LossNote(network),
            SignalNote(network),
            SharingNote(network),
            StateDependentNote(network),
        ];
        string[] notes = [.. possible.OfType<string>()];
        return notes.Length > 0 ? string.Join(" ", notes) : null;
    }

    /// <summary>The one mean of an exact analysis that may be approximate; null if it is not.</summary>
    public static string? SurvivorNote(NetworkAnalysis analysis)
    {
        if (analysis is not { IsExact: true, IsStable: true, Classes.IsSurvivorTimeEstimated: true })
        {
            return null;
        }

        return "The response time from entry to exit is approximate: "
            + "jobs can overtake each other on their way to a node that loses some.";
    }

    /// <summary>The bottleneck and the headroom in a sentence.</summary>
    public static string Headroom(NetworkAnalysis analysis)
    {
        bool isMixed = analysis.Network.Features.HasFlag(Features.Sources | Features.Population);
        if (double.IsInfinity(analysis.MaxThroughput) && isMixed)
        {
            return "Arrivals cannot saturate a node: every node that they use has infinite servers.";
        }

        if (analysis.Network.Topology.IsClosed && analysis.MeanJobs == 0)
        {
            return "The population is 0, so no node is in use.";
        }

        if (double.IsInfinity(analysis.MaxThroughput))
        {
            return "No node can saturate: every node in use has infinite servers.";
        }

        string headroom = DescribeLimit(analysis);
        if (HasMixOfClasses(analysis.Network.Topology))
        {
            headroom += " That is for today's mix of classes.";
        }

        return isMixed ? headroom + " Closed classes give way, so they do not limit arrivals." : headroom;
    }

    /// <summary>Terminal columns: East Asian letters take two, and combining marks none.</summary>
    public static int Width(string text) => text.Sum(WidthOf);

    private static string? LossNote(Network network) =>
        new LossText(network).IsShown ? "Throughput and times are those of the jobs that are served." : null;

    private static string? SharingNote(Network network)
    {
        if (!network.Features.HasFlag(Features.Sharing))
        {
            return null;
        }

        bool Shares(int node) => network.Stations[node] is { IsSharing: true, Kind: not StationKind.Delay };

        string[] names = [.. network.NodeNames.Where((_, node) => Shares(node))];
        if (names.Length == 0)
        {
            return null;
        }

        return $"Jobs share the servers at {Prose.List(names)}, where the wait is the response less the service time.";
    }

    private static string? SignalNote(Network network) =>
        SignalMethod.Takes(network) ? "With signals, the formulas for those times are approximate." : null;

    private static string? StateDependentNote(Network network)
    {
        bool CountsOneServer(int node) => network.Stations[node] is { Rates: not null, Room.Concurrency: null };

        string[] names = [.. network.NodeNames.Where((_, node) => CountsOneServer(node))];
        if (names.Length == 0)
        {
            return null;
        }

        return $"The wait at {Prose.List(names)} is all the time spent behind other jobs, as if one were served at a "
            + "time. If the rates stand for jobs that are served together, the wait for a place is shorter: "
            + "give their number as 'concurrency'.";
    }

    /// <summary>Whether the rate at which a node saturates is a total over several classes.</summary>
    private static bool HasMixOfClasses(Topology topology)
    {
        if (topology.Classes is not { } classes)
        {
            return false;
        }

        if (topology.IsClosed)
        {
            return classes.Chains.Length > 1;
        }

        return classes.Graph.SourceNodes.Select(pair => classes.Pairs[pair].Class).Distinct().Count() > 1;
    }

    private static string DescribeLimit(NetworkAnalysis analysis)
    {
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

        if (LossText.AppliesTo(analysis.Network.Features))
        {
            return DescribeLimitWithLosses(analysis, bottleneck, limit);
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

    /// <summary>The headroom says nothing of stability here, and the bottleneck need not be overloaded.</summary>
    private static string DescribeLimitWithLosses(NetworkAnalysis analysis, string bottleneck, string limit)
    {
        string share = $"{Numbers.Short(100 * analysis.Headroom, 3)}% of";
        if (analysis.Headroom >= 2)
        {
            share = $"{Numbers.Short(analysis.Headroom, 3)} times";
        }

        string saturation =
            $"If nothing were lost, {bottleneck} would saturate when arrivals reach {limit}, which is {share} today's.";
        if (analysis.IsStable)
        {
            return saturation;
        }

        string[] overloaded = [.. analysis.Network.NodeNames.Where((_, node) => !analysis[node].IsStable)];
        string verb = overloaded.Length == 1 ? "is" : "are";
        return $"{Prose.List(overloaded)} {verb} overloaded. {saturation}";
    }

    private static void AppendClasses(StringBuilder text, ClassText classes)
    {
        IEnumerable<string[]> rows = Enumerable.Range(0, classes.ClassCount).Select(classes.ClassRow);
        AppendAligned(text.AppendLine(), [classes.ClassHeadings, .. rows]);
        AppendNote(text, classes.Note);

        IEnumerable<int> ranked = Enumerable.Range(0, classes.PairCount).OrderByDescending(classes.UtilizationOfPair);
        IEnumerable<int> busiest = ranked.Take(MostPairs).OrderBy(pair => pair);
        AppendAligned(text.AppendLine(), [classes.PairHeadings, .. busiest.Select(classes.PairRow)]);
        if (classes.PairCount > MostPairs)
        {
            AppendNote(text, $"These are the {MostPairs} busiest of {Numbers.Count(classes.PairCount)}.");
        }
    }

    private static void AppendNote(StringBuilder text, string? note)
    {
        if (note is not null)
        {
            text.AppendLine().AppendLine().Append(note);
        }
    }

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
        var losses = new LossText(network);
        List<string[]> rows =
        [
            ["Node", "Visits", "Arrivals", "Utilization", "Mean jobs", "Wait", "Response", .. losses.Headings],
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
                .. losses.Cells(index, node.LossProbability),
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
