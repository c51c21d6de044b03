namespace JacksonDsl.Numerics.Terms;

/// <summary>Bounds on a value. Where an operation gives none that surely hold, the result is everything.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval NotNegative => new(0, double.PositiveInfinity);

    public bool IsPoint => Low == High;

    public double Middle => Low / 2 + High / 2;

    public static Interval Of(double first, double second)
    {
        if (double.IsNaN(first) || double.IsNaN(second))
        {
            return Everything;
        }

        return new(Math.Min(first, second), Math.Max(first, second));
    }

    public static Interval operator +(Interval left, Interval right) =>
        Of(left.Low + right.Low, left.High + right.High);

    public static Interval operator -(Interval value) => new(-value.High, -value.Low);

    public static Interval operator *(Interval left, Interval right) => Corners(left, right, MultiplyEnds);

    public static Interval operator /(Interval left, Interval right)
    {
        if (right.Low > 0 || right.High < 0)
        {
            return Corners(left, right, (x, y) => x / y);
        }

        if (right.Low == 0 && left.Low >= 0)
        {
            return Of(left.Low / right.High, double.PositiveInfinity);
        }

        return Everything;
    }

    public static Interval Apply(Op op, Interval first, Interval second) =>
        op switch
        {
            Op.Add => first + second,
            Op.Subtract => first + -second,
            Op.Multiply => first * second,
            Op.Divide => first / second,
            Op.Negate => -first,
            Op.Power => Power(first, second),
            Op.Min => Of(Math.Min(first.Low, second.Low), Math.Min(first.High, second.High)),
            Op.Max => Of(Math.Max(first.Low, second.Low), Math.Max(first.High, second.High)),
            Op.Sqrt => first.Through(Math.Sqrt),
            Op.Exp => first.Through(Math.Exp),
            Op.Log => first.Through(Math.Log),
            Op.Ceiling => first.Through(Arithmetic.Ceiling),
            Op.Floor => first.Through(Arithmetic.Floor),
            Op.IfAbove or Op.Stretch or Op.StretchSlope => Everything,
            _ => throw new InvalidOperationException($"{op} is not plain arithmetic."),
        };

    /// <summary>An infinite end only says that there is no bound, so 0 times it is 0.</summary>
    private static double MultiplyEnds(double left, double right) => left == 0 || right == 0 ? 0 : left * right;

    private static Interval Power(Interval basis, Interval exponent)
    {
        bool isMonotone = basis.Low > 0 || (basis.Low == 0 && exponent.Low > 0);
        return isMonotone ? Corners(basis, exponent, Math.Pow) : Everything;
    }

    private static Interval Corners(Interval left, Interval right, Func<double, double, double> operation)
    {
        Interval atLow = Of(operation(left.Low, right.Low), operation(left.Low, right.High));
        Interval atHigh = Of(operation(left.High, right.Low), operation(left.High, right.High));
        return new(Math.Min(atLow.Low, atHigh.Low), Math.Max(atLow.High, atHigh.High));
    }

    private Interval Through(Func<double, double> rising) => Of(rising(Low), rising(High));
}
