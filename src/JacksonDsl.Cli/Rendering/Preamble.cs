using JacksonDsl.Definitions;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Rendering;

/// <summary>How a result starts, whether solved or simulated: which network it is, and with what arguments.</summary>
internal static class Preamble
{
    /// <summary>Enough to give an argument as it was written.</summary>
    public const int ArgumentDigits = 10;

    public static Fields ToJson(NetworkDefinition definition, double[] arguments)
    {
        var parameters = new Fields();
        for (int index = 0; index < definition.Parameters.Length; index++)
        {
            parameters.Add(definition.Parameters[index].Name, arguments[index]);
        }

        return new Fields
        {
            { "network", definition.Topology.Name },
            { "unit", definition.Topology.Unit.Symbol },
            { "parameters", parameters },
        };
    }

    /// <summary>A page with its title and arguments, to add the results to.</summary>
    public static Page ToPage(NetworkDefinition definition, double[] arguments, bool isStable)
    {
        Tone tone = isStable ? Tone.Good : Tone.Bad;
        var page = new Page(Title(definition.Topology.Name, isStable), tone);
        page.AddSentence(DescribeArguments(definition, arguments));
        return page;
    }

    public static string Title(string name, bool isStable) => isStable ? $"{name} is stable" : $"{name} is unstable";

    /// <summary>Null if the network has no parameters.</summary>
    public static string? DescribeArguments(NetworkDefinition definition, double[] arguments)
    {
        if (arguments.Length == 0)
        {
            return null;
        }

        return "With " + Prose.Commas(definition.Parameters.Zip(arguments, DescribeArgument));
    }

    private static string DescribeArgument(ParameterDefinition parameter, double value) =>
        $"{parameter.Name} = {parameter.Format(value, ArgumentDigits)}";
}
