namespace JacksonDsl.Compiler.Lowering;

/// <summary>Which node of a loop is eliminated next. Ties go to the one with the fewest updates.</summary>
internal enum EliminationOrder
{
    /// <summary>Markowitz's order, which keeps the graph sparse.</summary>
    FewestUpdates,

    /// <summary>
    /// Nodes with constant routes, which fold away and leave a small core that depends on parameters.
    /// </summary>
    ConstantsFirst,

    /// <summary>The node whose elimination prints the fewest products and divisions.</summary>
    FewestSteps,
}
