using JacksonDsl.Methods;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Times;

namespace JacksonDsl.Queries;

/// <summary>
/// Roughly how many arithmetic steps an answer takes, known before they are taken. Work that grows only as fast as the
/// file does counts as none.
/// </summary>
internal static class Effort
{
    /// <summary>A network that every method refuses takes no work.</summary>
    public static double ToAnalyze(Network network) =>
        MethodTable.Choose(network, requested: null)?.EstimateSteps(network) ?? 0;

    public static double ToAnswer(Query query, NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        if (query.IsOfJourney)
        {
            return analysis.Classes is null
                ? Journey.Steps(network, analysis.Nodes)
                : analysis.JourneyOfClass(query.Subject.Class).EstimateSteps();
        }

        if (!query.IsOfJobs || analysis.Convolution is null)
        {
            return 0;
        }

        // A marginal takes a convolution of the other nodes, and a joint probability one more for each range.
        double steps = ToAnalyze(network);
        if (query.Subjects.Length > 1)
        {
            steps += query.Subjects.Length * GordonNewellMethod.EstimateRangeSteps(network);
        }

        return steps;
    }
}
