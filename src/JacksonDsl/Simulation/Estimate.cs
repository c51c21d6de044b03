using JacksonDsl.Formatting;

namespace JacksonDsl;

/// <summary>A simulated figure with its 95% confidence interval.</summary>
public readonly struct Estimate
{
    internal Estimate(double mean, double halfWidth)
    {
        Mean = mean;
        HalfWidth = halfWidth;
    }

    /// <summary>The estimate.</summary>
    public double Mean { get; }

    /// <summary>How far the interval reaches on each side; infinity if the run saw too little to go by.</summary>
    public double HalfWidth { get; }

    /// <summary>Whether a value is inside the interval.</summary>
    /// <param name="value">The value.</param>
    public bool Covers(double value) => value == Mean || Math.Abs(value - Mean) <= HalfWidth;

    /// <summary>The estimate and its half-width.</summary>
    public override string ToString() => $"{Numbers.Short(Mean)} ± {Numbers.Short(HalfWidth, 2)}";
}
