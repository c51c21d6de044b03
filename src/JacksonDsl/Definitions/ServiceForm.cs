namespace JacksonDsl.Definitions;

/// <summary>How a node's service was declared. Compiled programs hold these names.</summary>
internal enum ServiceForm
{
    Rate,
    Time,
    List,
    Formula,
}
