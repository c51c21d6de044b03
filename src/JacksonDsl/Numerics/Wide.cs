namespace JacksonDsl.Numerics;

/// <summary>A number that is not negative, with a double's digits and an exponent that cannot overflow.</summary>
internal readonly struct Wide
{
    // One step of the exponent is 2^256, so that scaling is exact and a product of two mantissas fits a double.
    private const double Step = 1.157920892373162E+77;
    private const double InverseStep = 1 / Step;

    /// <summary>So many steps take any mantissa out of a double's range.</summary>
    private const int StepsOutOfRange = 6;

    private readonly double _mantissa;
    private readonly int _steps;

    private Wide(double mantissa, int steps)
    {
        while (mantissa >= Step && mantissa <= double.MaxValue)
        {
            mantissa *= InverseStep;
            steps++;
        }

        while (mantissa < InverseStep && mantissa > 0)
        {
            mantissa *= Step;
            steps--;
        }

        _mantissa = mantissa;
        _steps = steps;
    }

    public bool IsZero => _mantissa == 0;

    public static implicit operator Wide(double value) => new(value, 0);

    public static Wide operator *(Wide left, Wide right) =>
        new(left._mantissa * right._mantissa, left._steps + right._steps);

    public static Wide operator /(Wide left, Wide right) =>
        new(left._mantissa / right._mantissa, left._steps - right._steps);

    public static Wide operator +(Wide left, Wide right)
    {
        if (left._steps == right._steps)
        {
            return new(left._mantissa + right._mantissa, left._steps);
        }

        if (left.IsZero)
        {
            return right;
        }

        if (right.IsZero)
        {
            return left;
        }

        if (left._steps > right._steps)
        {
            return new(left._mantissa + Scale(right._mantissa, right._steps - left._steps), left._steps);
        }

        return new(right._mantissa + Scale(left._mantissa, left._steps - right._steps), right._steps);
    }

    public double ToDouble() => Scale(_mantissa, _steps);

    private static double Scale(double mantissa, int steps)
    {
        double factor = steps > 0 ? Step : InverseStep;
        for (int step = Math.Min(Math.Abs(steps), StepsOutOfRange); step > 0; step--)
        {
            mantissa *= factor;
        }

        return mantissa;
    }
}
