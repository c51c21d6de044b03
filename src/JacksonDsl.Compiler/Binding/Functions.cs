using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <param name="Name">Its usual spelling. Letter case does not matter.</param>
/// <param name="Op">The step that it becomes.</param>
/// <param name="Documentation">What it gives, for the user.</param>
internal sealed record Function(string Name, Op Op, string Documentation);

/// <summary>Every function of the language.</summary>
internal static class Functions
{
    public static readonly Function Quantile = new(
        "quantile",
        Op.Result,
        "The time or job count that is not exceeded with some probability, as in quantile(responseTime, 99%)."
    );

    public static readonly Function Probability = new(
        "probability",
        Op.Result,
        "The chance that conditions on jobs all hold, or that one on a time does, as in probability(Db.jobs > 2)."
    );

    public static readonly Function[] Arithmetic =
    [
        new("min", Op.Min, "The least of two or more values."),
        new("max", Op.Max, "The greatest of two or more values."),
        new("sqrt", Op.Sqrt, "The square root."),
        new("exp", Op.Exp, "The exponential function."),
        new("log", Op.Log, "The natural logarithm."),
        new("ceil", Op.Ceiling, "The value rounded up to a whole number."),
        new("floor", Op.Floor, "The value rounded down to a whole number."),
    ];

    public static readonly Function[] OfDistributions = [Quantile, Probability];

    public static string[] Names => [.. Arithmetic.Concat(OfDistributions).Select(function => function.Name)];

    public static Function? FindArithmetic(Name name) => Array.Find(Arithmetic, function => name.Is(function.Name));
}
