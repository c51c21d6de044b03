namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>The states of a node that a joint chain follows.</summary>
/// <param name="First">The lowest.</param>
/// <param name="Width">
/// How many, with a fraction for the states at the edges, so that it is continuous in the node's load.
/// </param>
/// <param name="Count">How many.</param>
internal readonly record struct Window(double First, double Width, int Count)
{
    /// <summary>A state that is less likely than this share of the likeliest lies outside.</summary>
    private const double Rare = 1e-5;

    public double Last => First + Count - 1;

    public static Window Of(Occupancy occupancy, NodeSteps steps)
    {
        double[] chances = [.. occupancy.Chances];
        int end = chances.Length - 1;
        chances[end] *= 1 - occupancy.TailRatio;
        double least = Rare * chances.Max();
        int low = Array.FindIndex(chances, chance => chance >= least);
        int high = Array.FindLastIndex(chances, chance => chance >= least);
        double below = low > 0 ? Reach(chances[low] / least, chances[low - 1] / chances[low]) : 0;
        double ratio = high < end ? chances[high + 1] / chances[high] : occupancy.TailRatio;
        double above = Reach(chances[high] / least, ratio);
        double first = occupancy.First + low - Math.Ceiling(below);
        double last = Math.Min(steps.Top, occupancy.First + high + Math.Ceiling(above));
        return new Window(first, high - low + 1 + below + above, (int)Math.Min(int.MaxValue, last - first + 1));
    }

    /// <summary>The place of a state, or of the nearest one inside.</summary>
    public int IndexOf(double state) => (int)Math.Max(0, Math.Min(Count - 1, state - First));

    /// <summary>The steps at a given ratio that use up a factor.</summary>
    private static double Reach(double factor, double ratio) => ratio > 0 ? Math.Log(factor) / -Math.Log(ratio) : 0;
}
