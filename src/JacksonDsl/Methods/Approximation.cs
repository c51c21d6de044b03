namespace JacksonDsl;

/// <summary>
/// A method that is not exact. The first three are for an open network without the product form, and can be asked for.
/// </summary>
public enum Approximation
{
    /// <summary>
    /// Follows the variability of every flow across time scales. It is the most accurate, and the default for up to 200
    /// nodes.
    /// </summary>
    TimeScales,

    /// <summary>Whitt's Queueing Network Analyzer, which takes a network of any size.</summary>
    Qna,

    /// <summary>
    /// Reflected Brownian motion, by sequential bottleneck decomposition. It is meant for heavy traffic.
    /// </summary>
    Brownian,

    /// <summary>Approximate mean value analysis, for closed classes that are too large to solve exactly.</summary>
    Linearizer,

    /// <summary>Behind an overloaded node, each class is taken to keep its share of that node's arrivals.</summary>
    ClassShares,

    /// <summary>For a network that loses jobs: each node is solved together with each of its neighbours.</summary>
    Decomposition,
}
