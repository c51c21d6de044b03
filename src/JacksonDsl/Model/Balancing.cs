namespace JacksonDsl;

/// <summary>How a balancer chooses among its nodes.</summary>
public enum Balancing
{
    /// <summary>The node with the fewest jobs present. Ties are broken at random.</summary>
    Shortest,

    /// <summary>Each node in turn.</summary>
    RoundRobin,
}
