using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Times;

namespace JacksonDsl.Queries;

/// <summary>
/// Roughly how many arithmetic steps an answer takes, known before they are taken. Work that grows only as fast as the
/// file does counts as none.
/// </summary>
internal static class Effort
{
    /// <summary>A product with an extended exponent costs about ten plain ones.</summary>
    private const double StepsAWideProduct = 10;

    /// <summary>The time-scale method eliminates a full matrix at some thirty frequencies, in three rounds.</summary>
    private const double Eliminations = 100;

    public static double ToAnalyze(Network network)
    {
        if (network.Topology.IsClosed)
        {
            return StepsAWideProduct * ConvolutionOf(network).Products;
        }

        bool usesMatrices = !network.IsJackson && network.Stations.Length <= Passage.MostNodes;
        return usesMatrices ? Eliminations * Math.Pow(network.Stations.Length, 3) : 0;
    }

    public static double ToAnswer(Query query, NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        if (query.IsOfJourney)
        {
            return Journey.Steps(network, analysis.Nodes);
        }

        if (query.Kind == QueryKind.Figure || !network.Topology.IsClosed)
        {
            return 0;
        }

        // A joint probability can sum over every count of a node, for every total.
        double ranges = query.Subjects.Length > 1 ? query.Subjects.Length : 0;
        double rangeProducts = ranges * ConvolutionOf(network).ProductsOfWidestRange;
        return ToAnalyze(network) + StepsAWideProduct * rangeProducts;
    }

    /// <summary>The visits do not change what a convolution costs.</summary>
    private static Convolution ConvolutionOf(Network network) =>
        new(network.Stations, Array.ConvertAll(network.Stations, _ => 1.0), (int)network.Values.Population);
}
