using System.Globalization;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using Microsoft.CodeAnalysis;

namespace JacksonDsl.Generator;

/// <summary>Writes C# constants as <c>.jnet</c> text.</summary>
internal static class ConstantText
{
    /// <summary>Returns null for a constant that a network cannot use.</summary>
    public static string? Of(TypedConstant constant) =>
        constant.Kind switch
        {
            TypedConstantKind.Primitive => OfPrimitive(constant.Value),
            TypedConstantKind.Array when !constant.IsNull => OfArray(constant),
            _ => null,
        };

    public static bool IsInteger(object? value) =>
        value is sbyte or byte or short or ushort or int or uint or long or ulong;

    private static string? OfPrimitive(object? value) =>
        value switch
        {
            string text => text,

            // 0.1f means 0.1, not the double that it widens to.
            float number when Rounding.IsFinite(number) => number.ToString("R", CultureInfo.InvariantCulture),
            double number when Rounding.IsFinite(number) => Numbers.RoundTrip(number),
            _ when IsInteger(value) => Convert.ToString(value, CultureInfo.InvariantCulture),
            _ => null,
        };

    private static string? OfArray(TypedConstant array)
    {
        List<string?> items = [.. array.Values.Select(Of)];
        return items.Contains(null) ? null : $"[{string.Join(", ", items)}]";
    }
}
