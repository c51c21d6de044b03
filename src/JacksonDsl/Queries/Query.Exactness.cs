using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Queries;

// Whether an answer is exact, or rests on an approximation.
internal sealed partial record Query
{
    public bool IsExact(NetworkAnalysis analysis)
    {
        if (IsOfJourney)
        {
            return Subject.HasClass
                ? analysis.JourneyOfClass(Subject.Class).IsExact
                : analysis.IsResponseTimeDistributionExact;
        }

        if (RestsOnClassShares(analysis) || SignalError.AppliesTo(this, analysis))
        {
            return false;
        }

        if (analysis.WaitApproximation is null)
        {
            return !IsEstimatedTimeOfSurvivors(analysis);
        }

        if (analysis.WaitApproximation == Approximation.Decomposition)
        {
            return DecompositionError.IsExact(this, analysis);
        }

        // In a closed chain the flows themselves follow from the waits.
        if (analysis.WaitApproximation == Approximation.Linearizer)
        {
            return Figure is { IsFlag: true } || Figure?.Needs == Features.Sources;
        }

        if (Figure?.Basis == FigureBasis.Load)
        {
            return analysis.Network.Stations[Subject.Node].Kind != StationKind.StateDependent;
        }

        return !DependsOnWaits;
    }

    /// <summary>
    /// Whether it asks how long the jobs that are not lost take, where that may bear on their being lost.
    /// </summary>
    public bool IsEstimatedTimeOfSurvivors(NetworkAnalysis analysis)
    {
        if (analysis.Classes is not { IsSurvivorTimeEstimated: true } classes)
        {
            return false;
        }

        if (Figure is null || Subject.HasNode || Subject.Name != Subject.ResponseTime)
        {
            return false;
        }

        if (!Subject.HasClass)
        {
            return analysis.IsStable;
        }

        ClassTotal total = classes.Totals[Subject.Class];
        return total.LossProbability > 0 && Rounding.IsFinite(total.ResponseTime);
    }

    /// <summary>Whether it asks about what lies behind an overloaded node that serves several classes.</summary>
    public bool RestsOnClassShares(NetworkAnalysis analysis)
    {
        if (analysis.Classes?.IsBehindOverload is not { } isBehind)
        {
            return false;
        }

        // Beside closed classes, a node's visits are its rate over the whole throughput.
        bool isMixed = analysis.Network.Features.HasFlag(Features.Population);
        if (Figure?.Bound == FigureBound.Visits || (isMixed && Figure == NodeFigures.ResidenceTime))
        {
            return isMixed;
        }

        if (IsOfJourney)
        {
            return analysis.JourneyOfClass(Subject.Class).RestsOnClassShares;
        }

        if (Subject.HasNode)
        {
            return Array.Exists(Subjects, subject => isBehind[subject.Node]);
        }

        return Subject.HasClass || Figure == NetworkFigures.Throughput;
    }
}
