namespace JacksonDsl.Cli.Import.Drafts;

internal enum Varied
{
    Customers,

    /// <summary>The jobs of one of two closed classes, whose total stays.</summary>
    Mix,
    Rate,
    Time,

    /// <summary>The time of a visit times the visits.</summary>
    Demand,
    Servers,
    Capacity,
}

/// <summary>
/// JMT's sweep of one quantity. Where that quantity has classes and none is named, it is a factor on all.
/// </summary>
internal sealed record WhatIf(Varied Varied, DraftClass? Class, DraftNode? Node, Spread Values)
{
    /// <summary>Reads a what-if. A model is whole without it, so one that cannot be had costs only a warning.</summary>
    public static WhatIf? TryRead(Draft draft, Remarks remarks, int line, Func<WhatIf> read)
    {
        try
        {
            WhatIf whatIf = read();
            if (whatIf.Fits(draft) && whatIf.Values.IsFinite)
            {
                return whatIf;
            }

            remarks.Warn(line, $"The what-if is left out. The network has no {whatIf.Describe()} to vary.");
        }
        catch (ImportException error)
        {
            remarks.Warn(line, $"The what-if is left out. {error.Message}");
        }

        return null;
    }

    private string Describe()
    {
        string quantity = Varied switch
        {
            Varied.Customers => "population",
            Varied.Mix => "mix of two closed classes",
            Varied.Rate => "arrival rate",
            Varied.Time or Varied.Demand => "single service time",
            Varied.Servers => "number of servers",
            _ => "queue limit",
        };
        return quantity + (Class is null ? "" : $" for {Class}") + (Node is null ? "" : $" at {Node}");
    }

    private bool Fits(Draft draft)
    {
        IReadOnlyList<DraftClass> classes = Class is null ? draft.Classes : [Class];
        bool hasPlainService = Node is { Visits.Count: > 0, TimesByJobs: null };
        return Varied switch
        {
            Varied.Customers => classes.Any(each => each.Owner is not null),
            Varied.Mix => Class?.Owner is not null && draft.Classes.Count(each => each.Owner is not null) == 2,
            Varied.Rate => classes.Any(each => each.Rate is not null),
            Varied.Time or Varied.Demand => hasPlainService
                && classes.Any(each => Node!.Visits.ContainsKey(each.Index)),
            Varied.Servers => hasPlainService && double.IsFinite(Node!.Room?.Servers ?? Node.Servers),
            _ => hasPlainService && Node!.Room is { WhenFull: not WhenFull.Wait },
        };
    }
}
