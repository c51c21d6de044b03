namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// The probabilities between the nodes of a <see cref="Tangle"/>, without self-loops, and of leaving it.
/// </summary>
internal sealed record TangleEquations(int[] RowStarts, int[] Targets, double[] Probabilities, double[] Exits)
{
    public int Size => Exits.Length;
}
