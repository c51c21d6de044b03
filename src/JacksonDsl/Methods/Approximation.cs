namespace JacksonDsl;

/// <summary>How to approximate an open network whose service or arrivals are not exponential.</summary>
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
}
