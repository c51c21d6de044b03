namespace JacksonDsl.Model.Classes;

/// <summary>A class of job at a node.</summary>
internal readonly record struct Pair(int Node, int Class)
{
    /// <summary>In a declaration, that it names no class.</summary>
    public const int NoClass = -1;
}
