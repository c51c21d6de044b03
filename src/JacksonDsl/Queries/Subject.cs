using JacksonDsl.Methods;
using JacksonDsl.Numerics;

namespace JacksonDsl.Queries;

/// <summary>Compiled programs hold these names.</summary>
internal enum Comparison
{
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// <summary>
/// What a query asks about: a figure or a random quantity, of a node or of the network, in one class or in all.
/// </summary>
internal readonly record struct Subject(int Node, string Name, Comparison Comparison = Comparison.Equal)
{
    public const int WholeNetwork = -1;
    public const int AllClasses = -1;

    // The random quantities.
    public const string Jobs = "jobs";
    public const string WaitTime = "waitTime";
    public const string ResponseTime = "responseTime";

    public int Class { get; init; } = AllClasses;

    public bool HasNode => Node != WholeNetwork;

    public bool HasClass => Class != AllClasses;

    public bool IsOfNetwork => !HasNode && !HasClass;

    public bool IsLowerTail => Comparison is Comparison.Less or Comparison.AtMost;

    /// <summary>
    /// Where the lower side of a comparison of times ends. Only a wait of 0 has a probability of its own, so only there
    /// does it matter whether the bound is included.
    /// </summary>
    public double LastIncluded(double bound)
    {
        bool leavesOutZero = bound == 0 && Comparison is Comparison.Less or Comparison.AtLeast;
        return leavesOutZero ? -1 : bound;
    }

    /// <summary>The counts of jobs that compare so with a bound.</summary>
    public JobRange Range(double bound)
    {
        double limit = Rounding.SnapToWhole(bound);
        return Comparison switch
        {
            Comparison.Less => new(Node, 0, Math.Ceiling(limit) - 1),
            Comparison.AtMost => new(Node, 0, Math.Floor(limit)),
            Comparison.Greater => new(Node, Math.Floor(limit) + 1, double.PositiveInfinity),
            Comparison.AtLeast => new(Node, Math.Ceiling(limit), double.PositiveInfinity),
            Comparison.Equal => new(Node, Math.Ceiling(limit), Math.Floor(limit)),
            _ => throw new InvalidOperationException($"{Comparison} is not a comparison."),
        };
    }
}
