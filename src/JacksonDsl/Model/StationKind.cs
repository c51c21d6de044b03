namespace JacksonDsl.Model;

internal enum StationKind
{
    /// <summary>One or more equal servers behind a queue.</summary>
    Pool,

    /// <summary>Infinite servers: nobody waits.</summary>
    Delay,

    StateDependent,
}
