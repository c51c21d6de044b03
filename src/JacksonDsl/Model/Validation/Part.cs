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
    QueueLimit,
    Patience,
    Concurrency,
    SignalRate,

    /// <summary>That of the network, or with classes of a chain.</summary>
    Population,
    Source,
    SourceRate,
    SourceScv,
    Probability,

    /// <summary>All the routes out of a node, or with classes out of a pair.</summary>
    Row,
    Class,
    Pair,
    PairService,
    PairScv,

    /// <summary>The visit count of a pair.</summary>
    Visits,

    /// <summary>A route as it was declared, which need not be in the graph.</summary>
    DeclaredRoute,
}
