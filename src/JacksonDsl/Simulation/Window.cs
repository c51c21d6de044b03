namespace JacksonDsl.Simulation;

/// <summary>Consecutive rounds of all the replications.</summary>
internal sealed class Window
{
    private readonly Sample[][] _rounds;

    public Window(IEnumerable<Sample[]> rounds)
    {
        _rounds = [.. rounds];
        Durations = Each(sample => sample.Duration);
        Duration = Durations.Sum();
        Start = _rounds[0].Average(sample => sample.Start);
        Entries = Total(sample => sample.Entries);
    }

    public int RoundCount => _rounds.Length;

    /// <summary>The time that each replication covers.</summary>
    public double[] Durations { get; }

    /// <summary>The time of all replications together.</summary>
    public double Duration { get; }

    /// <summary>The time that an average replication ran before the window.</summary>
    public double Start { get; }

    /// <summary>The time that an average replication ran in the window.</summary>
    public double Length => Duration / Simulator.Replications;

    /// <inheritdoc cref="Sample.Entries"/>
    public double Entries { get; }

    public Window FirstRound() => new(_rounds.Take(1));

    public Window LaterRounds() => new(_rounds.Skip(1));

    /// <summary>A total for each replication.</summary>
    public double[] Each(Func<Sample, double> value)
    {
        double[] totals = new double[Simulator.Replications];
        foreach (Sample[] round in _rounds)
        {
            for (int run = 0; run < totals.Length; run++)
            {
                totals[run] += value(round[run]);
            }
        }

        return totals;
    }

    public double Total(Func<Sample, double> value) => Each(value).Sum();

    /// <summary>A histogram for each replication.</summary>
    public Histogram[] Merge(Func<Sample, Histogram> pick)
    {
        var merged = new Histogram[Simulator.Replications];
        for (int run = 0; run < merged.Length; run++)
        {
            merged[run] = Histogram.Merge(Array.ConvertAll(_rounds, round => pick(round[run])));
        }

        return merged;
    }
}
