namespace JacksonDsl.Model.Validation;

/// <summary>What a <see cref="Problem"/> points at.</summary>
internal enum Part
{
    Network,
    Node,
    Service,
    Servers,
    UpTo,
    ServiceScv,
    Population,
    Source,
    SourceRate,
    SourceScv,
    Probability,

    /// <summary>All the routes out of a node.</summary>
    Row,
}
