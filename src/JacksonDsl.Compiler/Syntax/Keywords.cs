namespace JacksonDsl.Compiler.Syntax;

/// <summary>Every keyword. A new statement needs an entry here and a case in <see cref="StatementParser"/>.</summary>
internal static class Keywords
{
    public static readonly Keyword Network = new(
        "network",
        "Names the file's network. A dotted name sets the namespace."
    )
    {
        Starts = StatementKind.Header,
    };

    public static readonly Keyword Closed = new("closed", "Makes the network hold a fixed population, with no source.")
    {
        Starts = StatementKind.Header,
    };

    public static readonly Keyword Internal = new("internal", "Makes the generated class internal.")
    {
        Starts = StatementKind.Header,
    };

    public static readonly Keyword Unit = new("unit", "Sets the time unit of results and of bare numbers.")
    {
        Starts = StatementKind.Unit,
    };

    public static readonly Keyword Param = new("param", "Declares an input, with a constant default.")
    {
        Starts = StatementKind.Value,
    };

    public static readonly Keyword Let = new("let", "Names an expression.") { Starts = StatementKind.Value };

    public static readonly Keyword Node = new(
        "node",
        "Declares a station, or with a class in brackets its service for that class."
    )
    {
        Starts = StatementKind.Node,
    };

    public static readonly Keyword Class = new("class", "Declares a kind of job.") { Starts = StatementKind.Class };

    public static readonly Keyword Arrivals = new(
        "arrivals",
        "Sets the arrival rate of a network that has visits in place of routes."
    )
    {
        Starts = StatementKind.Arrivals,
        IsSetting = true,
    };

    public static readonly Keyword Population = new("population", "Sets the number of jobs in a closed network.")
    {
        Starts = StatementKind.Population,
        IsSetting = true,
    };

    public static readonly Keyword Reference = new("reference", "Names the node where a closed network's cycle starts.")
    {
        Starts = StatementKind.Reference,
        IsSetting = true,
    };

    public static readonly Keyword Require = new("require", "States a condition on results, which the build checks.")
    {
        Starts = StatementKind.Requirement,
    };

    public static readonly Keyword Minimize = new("minimize", "States what a plan makes as small as it can.")
    {
        Starts = StatementKind.Objective,
    };

    public static readonly Keyword Maximize = new("maximize", "States what a plan makes as large as it can.")
    {
        Starts = StatementKind.Objective,
    };

    public static readonly Keyword Source = new("source", "Where new jobs come from.") { IsReserved = true };

    public static readonly Keyword Exit = new("exit", "Where jobs leave the network.") { IsReserved = true };

    public static readonly Keyword Rest = new("rest", "The probability that the node's other routes leave over.")
    {
        IsReserved = true,
    };

    public static readonly Keyword Infinite = new("infinite", "A server for every job.") { IsReserved = true };

    public static readonly Keyword Whole = new("whole", "Makes a parameter take only whole numbers.");

    public static readonly Keyword Choose = new("choose", "The range in which a plan may choose a parameter.");

    public static readonly Keyword Scv = new("scv", "The squared coefficient of variation of a source's gaps.");

    public static readonly Keyword Shortest = new(
        "shortest",
        "Sends a job to whichever of some nodes has the fewest jobs present."
    );

    public static readonly Keyword RoundRobin = new("roundRobin", "Sends jobs to each of some nodes in turn.");

    public static readonly Keyword Cancel = new(
        "cancel",
        "Sends a signal, which removes the job that came to the node last."
    );

    public static readonly Keyword Per = new("per", "Makes a rate, as in '120 per min' or '100 per 30min'.");

    public static readonly Keyword Jobs = new("jobs", "The number of jobs present at a node.");

    public static readonly Keyword Stable = new("stable", "As a requirement, that no node is overloaded.");

    /// <summary>Of two that are equally near to a misspelt word, the earlier is suggested.</summary>
    public static readonly IReadOnlyList<Keyword> All =
    [
        Network,
        Closed,
        Internal,
        Unit,
        Param,
        Let,
        Node,
        Population,
        Reference,
        Require,
        Minimize,
        Maximize,
        Class,
        Arrivals,
        Source,
        Exit,
        Rest,
        Infinite,
        Whole,
        Choose,
        Scv,
        Per,
        Jobs,
        Stable,
        Shortest,
        RoundRobin,
        Cancel,
    ];

    private static readonly Dictionary<string, Keyword> ByName = All.ToDictionary(word => word.Name, Name.Comparer);

    public static IEnumerable<Keyword> StartingStatements => All.Where(keyword => keyword.Starts is not null);

    public static Keyword? Find(string word) => ByName.TryGetValue(word, out Keyword? keyword) ? keyword : null;
}
