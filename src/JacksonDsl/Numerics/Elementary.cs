namespace JacksonDsl.Numerics;

/// <summary>Functions that keep their digits near zero, which .NET's own do not.</summary>
internal static class Elementary
{
    /// <summary>log(1 + x).</summary>
    public static double Log1P(double x)
    {
        double rounded = 1 + x;
        return rounded == 1 ? x : Math.Log(rounded) * (x / (rounded - 1));
    }

    /// <summary>exp(x) - 1.</summary>
    public static double ExpM1(double x)
    {
        double rounded = Math.Exp(x);
        if (Math.Abs(x) > 0.5)
        {
            return rounded - 1;
        }

        return rounded == 1 ? x : (rounded - 1) * (x / Math.Log(rounded));
    }
}
