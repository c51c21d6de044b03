using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Loading;

/// <summary>A <c>--vary</c> option: the values that one parameter takes in a sweep.</summary>
internal sealed record Axis(int Parameter, double From, double Step, long Count)
{
    public const double MostPoints = 1e12;

    /// <summary>The value at a position, free of the noise that would make the fourth point of 0..1:0.1 miss 0.3.</summary>
    public double this[long position] =>
        Math.Abs(From) < 1e12 && Math.Abs(Step) < 1e12 && (double)(decimal)From == From && (double)(decimal)Step == Step
            ? 0.0 + (double)((decimal)From + position * (decimal)Step)
            : From + position * Step;

    public static Axis Read(LoadedNetwork network, string option)
    {
        (int parameter, string range) = network.Claim("--vary", option, "traffic=0..200:10");
        (double from, double to, double? given) = network.Read("--vary", option, range, (context, cursor) =>
        {
            var parser = new ExpressionParser(cursor);
            (Expression low, Expression high) = parser.ParseRange();
            Expression? step = cursor.Accept(TokenKind.Colon) ? parser.Parse() : null;
            double Bind(Expression value) => network.BindArgument(context, value, parameter);
            return (Bind(low), Bind(high), step is null ? (double?)null : Bind(step));
        });

        double step = given
            ?? (
                network.Definition.Parameters[parameter].IsWhole
                    ? 1
                    : throw new UsageException($"--vary {option}: Add a step, as in 'traffic=0..200:10'.")
            );
        if (step == 0 || (step < 0 && to > from))
        {
            throw new UsageException(
                $"--vary {option}: A step of {Numbers.Precise(step)} never gets from {Numbers.Precise(from)} to {Numbers.Precise(to)}."
            );
        }

        step = to < from ? -Math.Abs(step) : Math.Abs(step);
        double steps = Math.Floor(Rounding.SnapToWhole(Rounding.AddAsWritten(to, -from) / step));
        return new Axis(parameter, from, step, (long)Math.Min(steps + 1, 2 * MostPoints));
    }
}
