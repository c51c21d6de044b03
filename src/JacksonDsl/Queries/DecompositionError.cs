using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>
/// Which figures of the approximation of losses are exact, and where the others may lie, going by the errors that were
/// measured against simulation. The manual's page on methods has those.
/// </summary>
/// <param name="OfTotals">The factor by which the jobs or the response time of the network may be off.</param>
/// <param name="OfLoss">The same for the network's loss.</param>
/// <param name="OfStays">The same for the jobs or the response time of a node or a class.</param>
/// <param name="OfTails">The same for a wait, or for the loss of a node or a class.</param>
/// <param name="OfExponent">The factor by which the logarithm of a small chance may be off on top of that.</param>
internal sealed record DecompositionError(
    double OfTotals,
    double OfLoss,
    double OfStays,
    double OfTails,
    double OfExponent
)
{
    // The worst that the study finds, rounded up.
    private static readonly DecompositionError Exponential = new(1.15, 1.2, 1.3, 1.5, OfExponent: 1.3);
    private static readonly DecompositionError General = new(1.3, 1.5, 1.6, 2.5, OfExponent: 2);

    public static bool IsExact(Query query, NetworkAnalysis analysis)
    {
        Figure? figure = query.Figure;
        bool[] isEstimated = analysis.Classes!.IsEstimated!;
        bool isOfOfferedLoad =
            figure?.Bound is FigureBound.Visits or FigureBound.Saturation or FigureBound.SaturationOverArrivals;
        if (isOfOfferedLoad || figure?.Basis == FigureBasis.Method)
        {
            return true;
        }

        if (figure is { IsFlag: true })
        {
            IEnumerable<int> nodes = query.Subject.HasNode
                ? [query.Subject.Node]
                : Enumerable.Range(0, isEstimated.Length);
            return nodes.All(node => !isEstimated[node] || IsSurelyStable(analysis, node));
        }

        if (!query.Subject.HasNode)
        {
            return false;
        }

        int asked = query.Subject.Node;
        if (figure?.Basis == FigureBasis.Loss && !analysis[asked].Station.Room.Sheds)
        {
            return true;
        }

        return !isEstimated[asked] && Array.TrueForAll(query.Subjects, subject => subject.Node == asked);
    }

    public static Interval RangeOf(Query query, double[] operands, NetworkAnalysis analysis)
    {
        const Features general = Features.GeneralArrivals | Features.GeneralService | Features.GeneralDelays;
        DecompositionError error = (analysis.Network.Features & general) == 0 ? Exponential : General;
        if (query.IsFlag)
        {
            return error.OfStability(query, analysis);
        }

        if (query.IsOfJobs)
        {
            return query.Kind == QueryKind.Probability ? new(0, 1) : Interval.NotNegative;
        }

        double value = query.Answer(analysis, operands);
        bool needsStability = query.DependsOnWaits && error.IsNearCapacity(query, analysis);
        if (needsStability)
        {
            return Interval.NotNegative;
        }

        return query.Figure is null
            ? error.OfWaits(query, operands[0], analysis)
            : error.OfMean(query, value, analysis);
    }

    /// <summary>Losses only take load away.</summary>
    private static bool IsSurelyStable(NetworkAnalysis analysis, int node) =>
        analysis[node].Station.Room.Sheds
        || Rounding.IsBelowCapacity(analysis.Classes!.Demands[node] * analysis.Network.ArrivalRate, 1);

    private static Interval Around(double value, double factor) => new(value / factor, value * factor);

    /// <summary>The share by which a flow may be off, since it is what the losses leave.</summary>
    private double FlowError(NetworkAnalysis analysis) =>
        (OfLoss - 1) * Math.Min(1, analysis.LossProbability / (1 - analysis.LossProbability));

    /// <summary>Whether the error in the flows could put a queue on either side of its capacity.</summary>
    private bool IsNearCapacity(Query query, NetworkAnalysis analysis)
    {
        double error = FlowError(analysis);
        bool IsNear(int node) =>
            analysis.Classes!.IsEstimated![node]
            && !IsSurelyStable(analysis, node)
            && Math.Abs(analysis[node].Station.Capacity / analysis[node].ArrivalRate - 1) <= error;

        return query.Subject.HasNode
            ? IsNear(query.Subject.Node)
            : Enumerable.Range(0, analysis.Nodes.Count).Any(IsNear);
    }

    private Interval OfStability(Query query, NetworkAnalysis analysis) =>
        IsNearCapacity(query, analysis) ? new(0, 1) : Around(query.Answer(analysis, []), 1);

    private Interval OfChance(double chance, double factor)
    {
        double low = Math.Min(chance / factor, Math.Pow(chance, OfExponent));
        double high = Math.Max(chance * factor, Math.Pow(chance, 1 / OfExponent));
        return new(low, Math.Min(1, high));
    }

    private Interval OfMean(Query query, double value, NetworkAnalysis analysis)
    {
        Figure figure = query.Figure!;
        bool isTotal = query.Subject.IsOfNetwork;
        if (figure.Basis == FigureBasis.Loss || figure.Name == NodeFigures.WaitProbability.Name)
        {
            return OfChance(value, isTotal ? OfLoss : OfTails);
        }

        if (figure.Basis is FigureBasis.Flows or FigureBasis.Load)
        {
            bool isDependent = query.Subject.HasNode && analysis[query.Subject.Node].Station.Rates is not null;
            bool isShareOfTime = figure.Basis == FigureBasis.Load;
            Interval flow = Around(value, isDependent && isShareOfTime ? OfStays : 1 + FlowError(analysis));
            return isShareOfTime ? flow with { High = Math.Min(1, flow.High) } : flow;
        }

        if (figure.Basis == FigureBasis.Stay || !query.Subject.HasNode)
        {
            return Around(value, isTotal ? OfTotals : OfStays);
        }

        // A rare wait is as uncertain as its chance.
        double chance = analysis[query.Subject.Node].WaitProbability;
        Interval chances = OfChance(chance, OfTails);
        return chance > 0
            ? new(value * chances.Low / chance, value * Math.Max(OfTails, chances.High / chance))
            : Around(value, 1);
    }

    /// <summary>The chance of waiting longer than any time is as uncertain as a loss.</summary>
    private Interval OfWaits(Query query, double operand, NetworkAnalysis analysis)
    {
        NodeMetrics node = analysis[query.Subject.Node];
        if (!node.IsStable)
        {
            return Around(query.Answer(node, [operand]), 1);
        }

        if (query.Kind == QueryKind.Quantile)
        {
            Interval tails = OfChance(1 - operand, OfTails);
            double highest = Math.Min(1 - tails.Low, 1 - Rounding.Tolerance);
            return new(node.Waits.Quantile(1 - tails.High) / OfStays, node.Waits.Quantile(highest) * OfStays);
        }

        double low = OfChance(node.Waits.Split(operand * OfStays).Above, OfTails).Low;
        double high = OfChance(node.Waits.Split(operand / OfStays).Above, OfTails).High;
        return query.Subject.IsLowerTail ? new(1 - high, 1 - low) : new(low, high);
    }
}
