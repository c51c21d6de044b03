namespace JacksonDsl.Compiler.Naming;

/// <summary>
/// The generated names to which a declared name yields. THESE LISTS ARE FROZEN: a name added here would rename the
/// class or a property of every network that declares that name, and so break its callers. A member that is added
/// later yields instead; see <see cref="PropertyNames.ClaimLaterMember"/> and <see cref="YieldingNames"/>.
/// </summary>
internal static class FrozenNames
{
    /// <summary>The members that every type inherits.</summary>
    public static IReadOnlyList<string> OfObject { get; } =
    ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    /// <summary>
    /// The members of a network's class. A file's class with such a name gets the suffix <c>Network</c>, and an
    /// attributed type may not declare one.
    /// </summary>
    public static IReadOnlyList<string> OfClass { get; } =
    ["Analyze", "Analysis", "Node", "Model", "Batch", "Check", "Plan", "Sensitivity"];

    /// <summary>A node with one of these names gets the suffix <c>Node</c> on its property.</summary>
    public static IReadOnlyList<string> OfAnalysis { get; } =
    [
        "Analysis",
        "Bottleneck",
        "Headroom",
        "IsExact",
        "IsResponseTimeDistributionExact",
        "IsStable",
        "Item",
        "MaxArrivalRate",
        "MeanJobs",
        "Probability",
        "ResponseTime",
        "ResponseTimeCdf",
        "ResponseTimeQuantile",
        "Throughput",
    ];

    /// <summary>A parameter with one of these names gets the suffix <c>Parameter</c> on its slope.</summary>
    public static IReadOnlyList<string> OfSlopes { get; } = ["IsExact", "Analyze"];

    /// <summary>The field in which the columns of a batch keep the batch.</summary>
    public const string BatchField = "_batch";

    /// <summary>The field that C# declares in every enum.</summary>
    public const string EnumField = "value__";

    /// <summary>The same as <see cref="UsedIn"/>, for what only a network with classes of job names.</summary>
    public static IReadOnlyList<string> UsedByClassesIn(string space) =>
        space == "JacksonDsl" ? ["PairMetrics", "ServiceMix"] : [];

    /// <summary>
    /// What generated code names in a namespace. A file's class would hide it, and so gets the suffix <c>Network</c>.
    /// </summary>
    public static IReadOnlyList<string> UsedIn(string space) =>
        space switch
        {
            "" => ["System", "JacksonDsl"],
            "System" =>
            [
                "Math",
                "Array",
                "Span",
                "ReadOnlySpan",
                "Numerics",
                "Threading",
                "Collections",
                "Runtime",
                "CodeDom",
            ],
            "JacksonDsl" =>
            [
                "Network",
                "NetworkAnalysis",
                "NodeMetrics",
                "Station",
                "Unrolled",
                "CompiledNetwork",
                "StateDependentSum",
                "BatchResults",
                "PlanOutcome",
                "UnmetRequirement",
            ],
            _ => [],
        };
}
