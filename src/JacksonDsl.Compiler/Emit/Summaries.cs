using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;

namespace JacksonDsl.Compiler.Emit;

/// <summary>The XML that documents what the user declared.</summary>
internal static class Summaries
{
    private const double PowerOfTime = 1;
    private const double PowerOfRate = -1;

    /// <summary>A user's comment as XML, followed by the generator's own words.</summary>
    public static string WithComment(string? comment, string xml)
    {
        if (comment is null || string.IsNullOrWhiteSpace(comment))
        {
            return xml;
        }

        string fullStop = char.IsLetterOrDigit(comment[comment.Length - 1]) ? "." : "";
        return $"{CodeWriter.Xml(comment)}{fullStop} {xml}";
    }

    /// <summary>The user's comment on a parameter, and its unit.</summary>
    public static string OfParameter(BoundNetwork network, ValueSymbol symbol) =>
        WithComment(symbol.Declaration.Documentation, DescribeUnit(network, symbol));

    private static string DescribeUnit(BoundNetwork network, ValueSymbol symbol)
    {
        ParameterDefinition parameter = network.Definition.Parameters[symbol.ParameterIndex];
        string unit = parameter.Unit?.Name ?? network.Definition.Topology.Unit.Name;
        double? power = PowerOf(network, symbol.ParameterIndex);
        if (power == PowerOfTime)
        {
            return $"A time in {unit}s.";
        }

        if (power == PowerOfRate)
        {
            return $"A rate per {unit}.";
        }

        if (symbol.Declaration.Value is NumberExpression { IsPercent: true })
        {
            return "A fraction: 0.9 is 90%.";
        }

        return parameter.IsWhole ? "A whole number." : "A plain number.";
    }

    /// <summary>The power of time in a parameter: that of its unit, or without one, that of its uses.</summary>
    private static double? PowerOf(BoundNetwork network, int index)
    {
        ParameterDefinition parameter = network.Definition.Parameters[index];
        if (parameter.Unit is null)
        {
            return network.Context.Units.RoleOf(index)?.Power;
        }

        return parameter.IsRate ? PowerOfRate : PowerOfTime;
    }
}
