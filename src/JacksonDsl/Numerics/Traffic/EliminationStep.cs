namespace JacksonDsl.Numerics.Traffic;

/// <summary>The elimination of one node, as an <see cref="EliminationPlan"/> records it.</summary>
internal readonly ref struct EliminationStep
{
    /// <summary>A step starts with its node and its two counts.</summary>
    private const int HeaderLength = 3;

    public EliminationStep(int[] program, int start)
    {
        Node = program[start];
        Incoming = program.AsSpan(start + HeaderLength, program[start + 1]);
        Outgoing = program.AsSpan(start + HeaderLength + Incoming.Length, program[start + 2]);
        Bypasses = program.AsSpan(start + HeaderLength + Incoming.Length + Outgoing.Length);
    }

    public int Node { get; }

    public ReadOnlySpan<int> Incoming { get; }

    public ReadOnlySpan<int> Outgoing { get; }

    /// <summary>For each edge in and each edge out in turn, the edge that the pair adds to.</summary>
    public ReadOnlySpan<int> Bypasses { get; }
}
