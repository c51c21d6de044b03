namespace JacksonDsl.Numerics.Traffic;

/// <summary>A declared route, without its probability.</summary>
internal readonly record struct Route(int From, int To, bool IsRest)
{
    public const int Exit = -1;
}
