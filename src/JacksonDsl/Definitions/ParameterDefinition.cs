using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Definitions;

/// <summary>An input of a network. Its values are in the unit of its default.</summary>
/// <param name="Name">The declared name.</param>
/// <param name="CodeName">The name of the C# argument, which may carry a unit.</param>
/// <param name="Default">The default value.</param>
/// <param name="IsWhole">Whether it takes only whole numbers.</param>
/// <param name="Unit">The unit of the default, if it has one.</param>
/// <param name="IsRate">Whether the default is per that unit.</param>
/// <param name="Choices">The range that a plan may choose from.</param>
internal sealed record ParameterDefinition(
    string Name,
    string CodeName,
    double Default,
    bool IsWhole,
    TimeUnit? Unit,
    bool IsRate,
    (double Low, double High)? Choices
)
{
    public string UnitSymbol
    {
        get
        {
            if (Unit is null)
            {
                return "";
            }

            return IsRate ? "/" + Unit.Symbol : Unit.Symbol;
        }
    }

    /// <summary>A value as a file would have it, such as 120/s.</summary>
    public string Format(double value, int digits = 14)
    {
        string number = Numbers.Short(value, digits);
        return Rounding.IsFinite(value) ? number + UnitSymbol : number;
    }
}
