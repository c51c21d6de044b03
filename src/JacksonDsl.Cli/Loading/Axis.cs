using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Loading;

/// <summary>A <c>--vary</c> option: the values that one parameter takes in a sweep.</summary>
internal sealed record Axis(int Parameter, double From, double Step, long Count)
{
    public const double MostPoints = 1e12;

    private const string Option = "--vary";
    private const string Example = "traffic=0..200:10";

    /// <summary>Below this, a step times a position cannot overflow a decimal.</summary>
    private const double LargestDecimal = 1e12;

    /// <summary>The value at a position, without the noise that would make 0..1:0.1 miss 0.3.</summary>
    public double this[long position]
    {
        get
        {
            if (!IsDecimal(From) || !IsDecimal(Step))
            {
                return From + position * Step;
            }

            // Adding 0 turns a negative zero into a plain one.
            return 0.0 + (double)((decimal)From + position * (decimal)Step);
        }
    }

    public static Axis Read(LoadedNetwork network, string text)
    {
        (int parameter, string value) = network.Claim(Option, text, Example);
        ArgumentRange range = network.Read(Option, text, reader => reader.ReadRange(value, parameter));
        if (range.Step is null && !network.Definition.Parameters[parameter].IsWhole)
        {
            throw new UsageException($"{Option} {text}: Add a step, as in '{Example}'.");
        }

        double given = range.Step ?? 1;
        if (given == 0 || (given < 0 && range.To > range.From))
        {
            throw new UsageException(
                $"{Option} {text}: A step of {Numbers.Precise(given)} never gets "
                    + $"from {Numbers.Precise(range.From)} to {Numbers.Precise(range.To)}."
            );
        }

        double step = range.To < range.From ? -Math.Abs(given) : Math.Abs(given);
        double distance = Rounding.AddAsWritten(range.To, -range.From);
        double points = Math.Floor(Rounding.SnapToWhole(distance / step)) + 1;

        // Any count past the limit is refused, so it need only stay past it and fit a long.
        return new Axis(parameter, range.From, step, (long)Math.Min(points, 2 * MostPoints));
    }

    private static bool IsDecimal(double value) => Math.Abs(value) < LargestDecimal && (double)(decimal)value == value;
}
