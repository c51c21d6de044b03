using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>Bounds on the results of the stable networks in a box of arguments with fixed routes.</summary>
internal interface IResultBounds
{
    /// <summary>No network in the box is stable.</summary>
    bool IsHopeless { get; }

    Interval ResponseTime { get; }

    /// <summary>A figure, or a question about the distribution of jobs or times at a node.</summary>
    Interval Of(Query query, double[] operands);

    /// <summary>A question about the distribution of the time from entry to exit.</summary>
    Interval OfJourney(Query query, double operand, bool trustsPercentiles);
}
