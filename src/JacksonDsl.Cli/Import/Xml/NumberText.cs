using System.Globalization;
using System.Xml.Linq;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Import.Xml;

/// <summary>What should be a number, as Java writes them.</summary>
/// <param name="Element">Where it stands.</param>
/// <param name="Text">What is written.</param>
/// <param name="Subject">What it is, to start a sentence.</param>
internal readonly record struct NumberText(XElement Element, string Text, string Subject)
{
    public double Any()
    {
        bool isNumber = double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber)
        {
            throw Wrong("It must be a number, with a point for decimals. If the file is a template, fill it in first.");
        }

        return double.IsFinite(value) ? value : throw Wrong("It must be a finite number.");
    }

    public double NotNegative() => Any() is >= 0 and var value ? value : throw Wrong("It must be 0 or more.");

    public double Positive() => Any() is > 0 and var value ? value : throw Wrong("It must be above 0.");

    public double Probability() =>
        Any() is >= 0 and <= 1 and var value ? value : throw Wrong("It must lie between 0 and 1.");

    public double Whole(int least)
    {
        double value = Any();
        return value >= least && Rounding.IsWhole(value)
            ? value
            : throw Wrong($"It must be a whole number, {least} or more.");
    }

    /// <summary>A count from 1 up, for which JMT writes -1 or the largest integer if there is no limit.</summary>
    public double Limit() => Any() is -1 or int.MaxValue ? double.PositiveInfinity : Whole(1);

    private ImportException Wrong(string rule) => Element.Refusal($"{Subject} is {ForeignText.Quote(Text)}. {rule}");
}
