namespace JacksonDsl.Numerics.Traffic;

/// <summary>A declared route, without its probability.</summary>
internal readonly record struct Route(int From, int To, bool IsRest)
{
    public const int Exit = -1;

    /// <summary>Whether the job exits as a signal. Unlike a named exit, that does not ask for a full row.</summary>
    public bool IsSignal { get; init; }

    /// <summary>For one way of a balancer, how many others share its probability.</summary>
    public short OtherWays { get; init; }

    public int Ways => OtherWays + 1;
}
