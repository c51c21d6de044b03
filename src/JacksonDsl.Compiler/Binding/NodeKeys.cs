using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Every key of a node. A new key needs an entry here and its meaning in <see cref="NodeBinder"/>.</summary>
internal static class NodeKeys
{
    public static readonly NodeKey Rates = new(
        "rates",
        "The node's total rate with 1, 2, 3... jobs present. The last holds from there on.",
        new Expectation(Dimension.Rate, "Each of 'rates'", "Write its reciprocal, as in 1/20ms.")
    )
    {
        GivesSpeed = true,
    };

    public static readonly NodeKey UpTo = new(
        "upTo",
        "The number of jobs from which a rate that uses 'jobs' stays the same. It does not limit the queue.",
        new Expectation(Dimension.Number, "'upTo'")
    )
    {
        Conflicts = [RatesReplace("upTo")],
    };

    public static readonly NodeKey Servers = new(
        "servers",
        "The number of servers: a whole number, or 'infinite'. The default is 1.",
        new Expectation(Dimension.Number, "'servers'")
    )
    {
        Conflicts =
        [
            RatesReplace("servers"),
            new(
                UpTo,
                "has both 'upTo' and 'servers'. The formula gives the node's total rate, "
                    + "so put the servers into it, as in 'min(jobs, 4)'."
            ),
        ],
    };

    public static readonly NodeKey Time = new(
        "time",
        "The mean service time of one server.",
        new Expectation(Dimension.Time, "'time'", "For a service rate, use the key 'rate'.")
    )
    {
        GivesSpeed = true,
        IsByClass = true,
        Conflicts =
        [
            RatesReplace("time"),
            new(
                UpTo,
                "has 'upTo' with 'time'. A state-dependent formula gives the node's total rate: "
                    + "'rate = ..., upTo = k'."
            ),
        ],
    };

    public static readonly NodeKey Rate = new(
        "rate",
        "The service rate of one server. With 'upTo', the node's total rate as a formula of 'jobs'.",
        new Expectation(Dimension.Rate, "'rate'", "For a mean service time, use the key 'time'.")
    )
    {
        GivesSpeed = true,
        IsByClass = true,
        Conflicts =
        [
            RatesReplace("rate"),
            new(Time, "has both 'rate' and 'time'. One is the reciprocal of the other, so keep one."),
        ],
    };

    public static readonly NodeKey Scv = new(
        "scv",
        "The squared coefficient of variation of service time. The default is 1 (exponential); 0 is constant.",
        new Expectation(Dimension.Number, "'scv'")
    )
    {
        IsByClass = true,
    };

    public static readonly NodeKey Visits = new(
        "visits",
        "The mean number of visits by one job, or in one cycle, in place of routes.",
        new Expectation(Dimension.Number, "'visits'")
    )
    {
        IsByClass = true,
    };

    public static readonly Keyword[] SharingWords =
    [
        new("sharing", "Processor sharing: of n jobs at c servers, each gets min(1, c/n) of a server."),
        new("ps", "Processor sharing, the same as 'sharing'."),
    ];

    public static readonly NodeKey Discipline = new(
        "discipline",
        "The order of service: 'fcfs', the default, or 'sharing'.",
        new Expectation(Dimension.Number, "'discipline'")
    )
    {
        Words = [.. SharingWords, new("fcfs", "First come, first served."), new("fifo", "The same as 'fcfs'.")],
    };

    /// <summary>In the order in which messages list them, and in which conflicts are looked for.</summary>
    public static readonly NodeKey[] All = [Rate, Time, Servers, Rates, UpTo, Scv, Discipline, Visits, .. RoomKeys.All];

    public static IEnumerable<NodeKey> ByClass => All.Where(key => key.IsByClass);

    public static IEnumerable<string> Names => All.Select(key => key.Name);

    public static NodeKey? Named(Name name) => Named(name.Text);

    public static NodeKey? Named(string name)
    {
        foreach (NodeKey key in All)
        {
            if (Name.Comparer.Equals(name, key.Name))
            {
                return key;
            }
        }

        return null;
    }

    /// <summary>The first time that a node gives a key.</summary>
    public static KeySyntax? Find(this KeyedDeclaration node, NodeKey key)
    {
        for (int index = 0; index < node.Keys.Count; index++)
        {
            if (node.Keys[index].Name.Is(key.Name))
            {
                return node.Keys[index];
            }
        }

        return null;
    }

    public static Expression? ValueOf(this KeyedDeclaration node, NodeKey key) => node.Find(key)?.Value;

    public static bool HasSpeed(this NodeDeclaration node) =>
        node.Keys.Any(key => Named(key.Name) is { GivesSpeed: true });

    public static bool HasInfiniteServers(this NodeDeclaration node) =>
        node.ValueOf(Servers)?.IsWord(Keywords.Infinite) == true;

    private static KeyConflict RatesReplace(string other) =>
        new(
            Rates,
            $"has both 'rates' and '{other}'. 'rates' gives the node's total rate for each number of jobs, "
                + $"so remove '{other}'."
        );
}
