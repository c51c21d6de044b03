namespace JacksonDsl.Tests.Tool;

/// <summary>One network of each kind that has classes, sharing or visits. Each has a parameter <c>x</c>.</summary>
internal static class ClassNetworks
{
    /// <summary>Cpu is 60% busy, so a visit there takes 2.5 times its service time. Disk is M/M/1 at 50%.</summary>
    public const string Open = """
        network Open
        param x = 2, choose = 1..3
        class Cheap
        /// Pays <b>money</b>.
        class Dear
        class Receipt
        node Cpu: time = 0.1, discipline = sharing
        node Cpu[Dear]: time = 0.35
        node Disk: time = 0.5
        source -> Cpu[Cheap]: x
        source -> Cpu[Dear]: 1
        Cpu[Dear] -> Disk
        Disk[Dear] -> Cpu[Receipt]: 50%
        maximize x

        """;

    public const string Closed = """
        closed network Closed
        param x = 2, choose = 1..3
        class Clerk: population = x, reference = Think
        class Batch: population = x, reference = Disk
        node Think: time = 1, servers = infinite
        node Cpu: time = 0.1, discipline = sharing
        node Cpu[Batch]: time = 0.4
        node Disk: time = 0.2
        Think[Clerk] -> Cpu -> Think
        Disk[Batch] -> Cpu -> Disk
        maximize x

        """;

    public const string Mixed = """
        network Mixed
        param x = 2, choose = 1..3
        class Web
        class Batch: population = 3, reference = Disk
        node Cpu: time = 0.1
        node Disk: time = 2
        source -> Cpu[Web]: x
        Disk[Batch] -> Cpu -> Disk
        maximize x

        """;

    public const string Visits = """
        network Visits
        param x = 2, choose = 1..3
        class Read: arrivals = x
        class Write: arrivals = 1
        node Cpu: time = 0.01
        node Disk: time = 0.05
        node Cpu[Read]: visits = 3
        node Cpu[Write]: visits = 9
        node Disk[Write]: visits = 8
        maximize x

        """;

    public const string Unnamed = """
        network Unnamed
        param x = 2, choose = 1..3
        node Cpu: time = 0.1, servers = 2, discipline = sharing, scv = 4
        node Disk: time = 0.1
        source -> Cpu: x
        Cpu -> Disk: 40%
        Disk -> Cpu
        maximize x

        """;

    public const string UnnamedVisits = """
        network UnnamedVisits
        param x = 2, choose = 1..3
        arrivals = x
        node Cpu: time = 0.01, visits = 27
        node Disk: time = 0.01, visits = 20
        maximize x

        """;

    /// <summary>Gate gets twice what it handles. Aside never meets it.</summary>
    public const string Overloaded = """
        network Overloaded
        param x = 2, choose = 1..3
        class One
        class Two
        class Aside
        node Gate: rate = 2
        node After: rate = 10
        node Apart: rate = 2
        source -> Gate[One]: x
        source -> Gate[Two]: 2
        source -> Apart[Aside]: 1
        Gate -> After
        maximize x

        """;

    public const string NoProductForm = """
        network NoProductForm
        param x = 2, choose = 1..3
        class Short
        class Long
        node Desk: time = 0.1
        node Desk[Long]: time = 0.4
        source -> Desk[Short]: x
        source -> Desk[Long]: 1
        maximize x

        """;

    /// <summary>Names that are also columns, figures, keywords of other languages, or wide and long.</summary>
    public const string Awkward = """
        network Awkward
        param x = 2, choose = 1..3
        class kind
        class end
        class _登记台_AVeryLongNameForAClassOfJobs_That_Goes_On
        node name: rate = 20
        node subgraph: rate = 20
        source -> name[kind]: x
        source -> name[end]: 1
        name[end] -> subgraph[_登记台_AVeryLongNameForAClassOfJobs_That_Goes_On]: 50%
        maximize x

        """;

    public static Dictionary<string, string> ByKind { get; } =
        new()
        {
            ["open"] = Open,
            ["one class idle"] = Open.Replace("[Dear]: 1", "[Dear]: x - 2"),
            ["closed"] = Closed,
            ["closed, one class empty"] = Closed.Replace("x, reference = Disk", "0, reference = Disk"),
            ["closed, all empty"] = Closed.Replace("population = x", "population = 0 * x"),
            ["closed, only thinking"] = Closed.Replace("Think[Clerk] -> Cpu -> Think", "Think[Clerk] -> Think"),
            ["closed visits"] = Cases.Text("classes/measured").Replace("population = 12", PopulationOfX),
            ["mixed"] = Mixed,
            ["mixed, overloaded"] = Mixed.Replace("[Web]: x", "[Web]: 6 * x"),
            ["visits"] = Visits,
            ["visits, overloaded"] = UnnamedVisits.Replace("arrivals = x", "arrivals = 2 * x"),
            ["unnamed"] = Unnamed,
            ["unnamed visits"] = UnnamedVisits,
            ["overloaded"] = Overloaded,
            ["no product form"] = NoProductForm,
            ["awkward"] = Awkward,
        };

    private static string PopulationOfX => "param x = 2, choose = 1..3\nmaximize x\npopulation = x";

    /// <summary>Every class passes along one line of nodes, each of which is half busy.</summary>
    public static string Line(int classes, int nodes)
    {
        List<string> lines = ["network Line", "param x = 1"];
        for (int jobClass = 0; jobClass < classes; jobClass++)
        {
            lines.Add($"class C{jobClass}\nsource -> N0[C{jobClass}]: x");
        }

        for (int node = 0; node < nodes; node++)
        {
            lines.Add($"node N{node}: rate = {2 * classes}");
            lines.Add(node > 0 ? $"N{node - 1} -> N{node}" : "");
        }

        return string.Join('\n', lines) + "\n";
    }
}
