namespace JacksonDsl.Compiler.Naming;

/// <summary>
/// The names in a network's class that yield to a declared name, by taking a number. A new member of the class belongs
/// here, and gets its name from the class's <see cref="NameScope"/>.
/// </summary>
internal static class YieldingNames
{
    public const string Solver = "Solver";
    public const string Arguments = "Arguments";
    public const string PlanResult = "PlanResult";
    public const string Slopes = "Slopes";
    public const string Columns = "Columns";
    public const string Class = "Class";

    private static readonly string[] All = [Solver, Arguments, PlanResult, Slopes, Columns, Class];

    /// <summary>
    /// Whether a user's member could clash with one of them. Others are ignored, so that adding one regenerates
    /// nothing.
    /// </summary>
    public static bool MayClashWith(string member) =>
        Array.Exists(All, name => member.StartsWith(name, StringComparison.Ordinal));
}
