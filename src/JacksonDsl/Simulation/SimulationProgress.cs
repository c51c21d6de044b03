namespace JacksonDsl;

/// <summary>How far a simulation has got.</summary>
public readonly struct SimulationProgress
{
    internal SimulationProgress(long events, double precision)
    {
        Events = events;
        Precision = precision;
    }

    /// <summary>The events so far.</summary>
    public long Events { get; }

    /// <summary>The response time's half-width so far, as a share of it; infinity until the run has settled.</summary>
    public double Precision { get; }
}
