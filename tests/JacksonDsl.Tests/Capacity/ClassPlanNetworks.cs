using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

/// <summary>Random networks with the classes X and Y, the pools A, B and C, and the parameters a, b, c and k.</summary>
internal static class ClassPlanNetworks
{
    public const int HighestChoice = 4;

    /// <summary>Each # is a random number from 0.8 to 1.2.</summary>
    private const string ByRoutes = """
        class X
        class Y
        node A: time = 0.3 * #, servers = a, discipline = sharing
        node A[Y]: time = 0.9 * #, scv = 3
        node B: time = 0.5 * #, servers = b
        node C: rate = 3 * #, servers = c
        source -> A[X]: 2 * #
        source -> A[Y]: 0.7 * #
        A -> B: 0.7
        A -> D: 0.2
        B -> C

        """;

    private const string ByVisits = """
        node A: time = 0.1 * #, servers = a, discipline = sharing, visits = 3
        node A[Y]: time = 0.4 * #, visits = 2
        node B: time = 0.5 * #, servers = b, visits = 0.7
        node C: rate = 3 * #, servers = c, visits = 1

        """;

    private const string InOrder = """
        class X
        class Y
        node A: time = 0.4 * #, servers = a
        node B: time = 0.5 * #, servers = b
        node C: rate = 3 * #, servers = c
        source -> A[X]: 2 * #
        A[X] -> B: 0.7
        A[X] -> D: 0.2
        A[Y] -> C
        B -> C

        """;

    /// <summary>A place for k in each part of a network that takes a number.</summary>
    public static readonly string[] Roles =
    [
        ByRoutes + "node D: time = 0.2, discipline = sharing\nnode D[Y]: time = k / 2",
        ByRoutes + "node D: rate = 2 * k, discipline = sharing, servers = k + a\nnode D[Y]: rate = 5 - k",
        ByRoutes + "node D: time = k / 9\nC[X] -> A[Y]: 0.1",
        ByRoutes + "node D: rate = 9\nC[X] -> A[Y]: 0.3 / k\nD[Y] -> C[X]: k / 5",
        ByRoutes + "node D: time = 0.01, discipline = sharing\nnode D[Y]: time = 1\nsource -> D[X]: 4 * (k - 1)^2",
        ByRoutes + "node D: time = 0.01, servers = infinite\nnode D[Y]: time = 3\nsource -> D[Y]: 2 / k\nD[Y] -> D[X]",
        ByRoutes + "class Z\nnode D: time = 0.1\nsource -> D[Z]: k - 1\nsource -> C[Z]: (k - 1)^2 / 9",
        ByRoutes + "node D: rates = [k, 5 - k, 2]",
        ByRoutes + "node D: time = 0.5\nnode D[Y]: time = k / 4",
        ByRoutes + "node D: time = 0.5\nnode D[Y]: scv = k - 1",
        ByRoutes + "node D: time = 0.2\nsource -> D[X]: 2, scv = k - 1",
        ByRoutes + "class Z: population = k - 1, reference = D\nnode D: time = 0.3\nD[Z] -> C\nC[Z] -> D",
        ByRoutes + "class Z: population = k, reference = D\nnode D: time = 1, servers = infinite\nD[Z] -> A\nA[Z] -> D",
        ByVisits + "class X: arrivals = 2\nclass Y: arrivals = 0.7\nnode D: time = 0.1, visits = k - 1",
        ByVisits
            + "class X: arrivals = k - 1\nclass Y: arrivals = 1 / k\n"
            + "node D: time = 0.1, discipline = sharing, visits = 1\nnode D[Y]: time = 0.2, visits = 5 - k",
        ByVisits + "class X: arrivals = 2\nclass Y: population = k, reference = D\nnode D: time = 0.2, visits = 1",
        ByVisits
            + "class X: population = 2, reference = D\nclass Y: population = k, reference = D\n"
            + "node D: time = 2, servers = infinite, visits = 1",
        InOrder + "node D: time = k / 9\nsource -> A[Y]: 0.7",
        InOrder + "node D: time = 0.2, servers = infinite\nsource -> A[Y]: k / 3",
        InOrder + "node D: time = 0.2, servers = k\nsource -> A[Y]: 0.7\nC[X] -> A[Y]: 0.2\nD[X] -> A: 0.5",
        InOrder + "node D: time = 0.01\nsource -> A[Y]: 0.7\nsource -> D[X]: k^2",
    ];

    public static TheoryData<int> EveryRole => [.. Enumerable.Range(0, Roles.Length)];

    public static int FirstInOrder =>
        Array.FindIndex(Roles, role => role.StartsWith(InOrder, StringComparison.Ordinal));

    public static bool IsClosed(int role) => Roles[role].Contains("class X: population");

    public static string Text(int role, Random random)
    {
        string[] parts = Roles[role].Split('#');
        string body = parts.Aggregate((text, part) => Invariant($"{text}{0.8 + 0.4 * random.NextDouble():F2}{part}"));
        IEnumerable<string> parameters = "abck".Select(name => $"param {name} = 3, whole, choose = 1..{HighestChoice}");
        return $"{(IsClosed(role) ? "closed " : "")}network N\n{string.Join('\n', parameters)}\n{body}\n";
    }

    /// <summary>Every choice of the four parameters.</summary>
    public static IEnumerable<double[]> Points()
    {
        IEnumerable<int> values = Enumerable.Range(1, HighestChoice);
        return from a in values from b in values from c in values from k in values select new double[] { a, b, c, k };
    }
}
