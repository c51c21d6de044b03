namespace JacksonDsl.Cli.Import.Drafts;

/// <summary>
/// A model in the language's terms, but with JMT's names and plain numbers. It holds all of JMT's nodes and classes in
/// their order, and only those with visits are written.
/// </summary>
internal sealed class Draft(IReadOnlyList<DraftClass> classes, IReadOnlyList<DraftNode> nodes)
{
    public IReadOnlyList<DraftClass> Classes => classes;

    public IReadOnlyList<DraftNode> Nodes => nodes;

    public string Description { get; init; } = "";

    /// <summary>Whether jobs have visit counts, and no routes or sources.</summary>
    public bool IsByVisits { get; init; }

    public List<DraftSource> Sources { get; } = [];

    public WhatIf? WhatIf { get; set; }

    public IEnumerable<DraftNode> VisitedNodes => nodes.Where(node => node.Visits.Count > 0);

    public IEnumerable<Visit> AllVisits => nodes.SelectMany(node => node.Visits.Values);

    public SortedSet<int> FindVisitingClasses() => [.. nodes.SelectMany(node => node.Visits.Keys)];
}

/// <summary>A node or a class of JMT's.</summary>
internal abstract class Declared(int index, string name, int line)
{
    public int Index => index;

    public string Name => name;

    public int Line => line;

    public override string ToString() => ForeignText.Quote(name);
}

internal sealed class DraftClass(int index, string name, int line) : Declared(index, name, line)
{
    /// <summary>The population that JMT gives it, if it is closed.</summary>
    public double? Customers { get; set; }

    /// <summary>As the file declares it, whatever jobs turn into it.</summary>
    public bool IsClosed => Customers is not null;

    /// <summary>The rate at which its jobs arrive, if they do.</summary>
    public double? Rate { get; set; }

    /// <summary>In a closed chain, the class that is written with the population of the whole chain.</summary>
    public int? Owner { get; set; }

    /// <summary>For an owner, the node at which a cycle starts.</summary>
    public int? Reference { get; set; }
}

internal sealed class DraftNode(int index, string name, int line) : Declared(index, name, line)
{
    public double Servers { get; set; } = 1;

    public bool IsDelay => double.IsInfinity(Servers);

    public bool IsSharing { get; set; }

    /// <summary>At a state-dependent node, the time between completions with 1, 2, 3... jobs present.</summary>
    public IReadOnlyList<double>? TimesByJobs { get; set; }

    public Room? Room { get; set; }

    public double? Patience { get; set; }

    /// <summary>By the index of the class.</summary>
    public SortedDictionary<int, Visit> Visits { get; } = [];
}

internal enum WhenFull
{
    Drop,
    Block,

    /// <summary>Jobs wait outside, so the capacity limits only the servers in use.</summary>
    Wait,
}

/// <param name="Capacity">The most jobs present, with those in service.</param>
/// <param name="Servers">Those that JMT gives the node, which may be more than it has room for.</param>
/// <param name="WhenFull">What becomes of a job that finds no room.</param>
internal sealed record Room(double Capacity, double Servers, WhenFull WhenFull);

/// <summary>What one class does at one node.</summary>
/// <param name="Time">The mean service time, which may be 0.</param>
/// <param name="Scv">Its squared coefficient of variation.</param>
internal sealed record Visit(double Time, double Scv = 1)
{
    public double? Count { get; init; }

    public Row Routes { get; init; } = [];
}

/// <param name="Target">Where the jobs come in.</param>
/// <param name="Shares">For each class that has a rate, the share of it that comes here.</param>
/// <param name="Scv">Of the time between arrivals.</param>
internal sealed record DraftSource(Target Target, IReadOnlyDictionary<int, double> Shares, double Scv);
