namespace JacksonDsl.Model;

/// <summary>The sizes past which input is refused. The manual lists them.</summary>
internal static class Limits
{
    public const int FileBytes = 32 * 1024 * 1024;
    public const int Nodes = 200_000;
    public const int GeneratedNodes = 2_000;
    public const int ImportedNodes = 10_000;
    public const int Classes = 200;

    /// <summary>The pairs of a node and a class that jobs can reach.</summary>
    public const int Pairs = 200_000;

    /// <summary>The routes between those, where a route for all classes counts once for each.</summary>
    public const int PairRoutes = 2_000_000;

    public const int Servers = 1_000_000;
    public const int QueueLimit = 1_000_000_000;
    public const int BalancerWays = 10_000;
    public const int Population = 100_000;
    public const int Levels = 100_000;
    public const int Nesting = 200;

    /// <summary>State-dependent rates over all nodes, which each take memory.</summary>
    public const int TotalLevels = 10_000_000;

    /// <summary>Arithmetic steps to tabulate all <c>upTo</c> formulas, which each take time.</summary>
    public const int FormulaSteps = 200_000_000;
}
