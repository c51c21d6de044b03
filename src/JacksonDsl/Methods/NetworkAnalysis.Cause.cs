using JacksonDsl.Methods.Loss;
using JacksonDsl.Model.Classes;

namespace JacksonDsl;

// Why an analysis is not exact.
public sealed partial class NetworkAnalysis
{
    internal const string ClassSharesCause =
        "behind an overloaded node, each class is taken to keep its share of the arrivals";

    /// <summary>
    /// Why the figures are approximate, as a clause; null when they are exact. With classes, it names the node and the
    /// classes that break the product form.
    /// </summary>
    public string? ApproximationCause =>
        Approximation switch
        {
            null => null,
            JacksonDsl.Approximation.Linearizer => "the closed classes are too large to solve exactly",
            JacksonDsl.Approximation.ClassShares => ClassSharesCause,
            JacksonDsl.Approximation.Decomposition => ExactLossMethod.DescribeObstacle(Network)
                ?? "arrivals are not Poisson",
            _ => ProductFormBreach ?? "service or arrivals are not exponential",
        };

    /// <summary>Null for a plain network, and for one that has the product form.</summary>
    internal string? ProductFormBreach =>
        Classes is null
            ? null
            : new ProductFormRules(Network.Topology, Network.Values, Network.Routing).DescribeBreach();
}
