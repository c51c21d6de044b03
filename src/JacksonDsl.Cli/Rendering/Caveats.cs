using System.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Says which figures of an analysis are approximate, and why.</summary>
internal static class Caveats
{
    /// <summary>Null if no approximation was used.</summary>
    public static string? Of(NetworkAnalysis analysis)
    {
        string[] sentences = [.. new[] { OfWaits(analysis), OfOverload(analysis) }.OfType<string>()];
        return sentences.Length > 0 ? string.Join(' ', sentences) : null;
    }

    /// <summary>Whether the rates along the routes are exact, as they are under an approximation of waits.</summary>
    public static bool AreFlowsExact(NetworkAnalysis analysis) =>
        analysis.WaitApproximation is not (Approximation.Linearizer or Approximation.Decomposition)
        && analysis.Classes?.IsBehindOverload is null;

    /// <summary>A simulation needs routes.</summary>
    public static bool CanSimulate(Features features) => !features.HasFlag(Features.Visits);

    private static string? OfWaits(NetworkAnalysis analysis)
    {
        if (analysis.WaitApproximation is not { } method)
        {
            return null;
        }

        string caveat = $"{FiguresOf(method, analysis.Network)} are approximate ({NameOf(method)}).";
        return CanSimulate(analysis.Network.Features) ? caveat + " 'jnet simulate' checks them." : caveat;
    }

    private static string FiguresOf(Approximation method, Network network)
    {
        if (method == Approximation.Decomposition)
        {
            return "Losses, flows, times and job counts";
        }

        if (method != Approximation.Linearizer)
        {
            return "Times and job counts";
        }

        if (network.Topology.IsClosed)
        {
            return "Throughputs, utilizations, times and job counts";
        }

        return "Times, job counts, and the throughputs and utilizations that include closed classes";
    }

    private static string? OfOverload(NetworkAnalysis analysis)
    {
        if (analysis.Classes?.IsBehindOverload is not { } isBehind)
        {
            return null;
        }

        Network network = analysis.Network;
        string nodes = Prose.List(network.NodeNames.Where((_, node) => isBehind[node]));
        string reason = "each class is taken to keep its share of an overloaded node's arrivals";
        if (network.ClassNames.Count == 0)
        {
            reason = "visit counts do not say which nodes come after an overloaded one";
        }

        return $"The figures at {nodes}, and the totals that rest on them, are approximate: {reason}.";
    }

    private static string NameOf(Approximation method) =>
        method switch
        {
            Approximation.TimeScales => "time-scale method",
            Approximation.Qna => "QNA",
            Approximation.Brownian => "Brownian model",
            Approximation.Decomposition => "decomposition",
            Approximation.Linearizer => "Linearizer",
            _ => throw new UnreachableException($"The approximation {method} gives no waits."),
        };
}
