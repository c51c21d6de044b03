using JacksonDsl.Formatting;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Small pieces of C#.</summary>
internal static class CSharpText
{
    /// <summary>What goes before the name of one of the library's types.</summary>
    public const string Library = "global::JacksonDsl.";

    /// <summary>The library's class of formulas that straight-line code calls.</summary>
    public const string Formulas = Library + "Unrolled";

    public static string List(IEnumerable<string> items) => string.Join(", ", items);

    public static string Call(string method, IEnumerable<string> arguments) => $"{method}({List(arguments)})";

    public static string DoubleArray(IReadOnlyCollection<string> values) =>
        values.Count == 0 ? "new double[0]" : $"new double[] {{ {List(values)} }}";

    public static string Literal(bool value) => value ? "true" : "false";

    public static string Literal(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            double.MaxValue => "double.MaxValue",
            double.MinValue => "double.MinValue",
            _ => Numbers.RoundTrip(value),
        };
}
