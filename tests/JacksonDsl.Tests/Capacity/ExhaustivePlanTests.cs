using System.Text.Json.Nodes;
using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

/// <summary>
/// A sweep visits every point and prunes nothing, so it is the exhaustive search that a plan must match.
/// </summary>
public class ExhaustivePlanTests
{
    private static readonly string[] Objectives =
    [
        "minimize 3*a + 5*b + 4*c + k",
        "minimize a + b + c + k",
        "minimize responseTime",
        "maximize headroom - a*b/9",
        "minimize (a - 4)^2 + c + 9 * B.meanJobs + b/k",
        "maximize A.utilization + k",
        "minimize b",
        "maximize k",
        "maximize 9 * k - a - b - c",
        "maximize throughput - c",
        "minimize D.visits + a",
    ];

    /// <summary>Each # is a random number from 1.6 to 3.1.</summary>
    private static readonly string[] OnMeans =
    [
        "responseTime < #",
        "meanJobs <= 4 * #",
        "a + b + c + k <= 5 * #",
        "B.utilization > # / 6",
        "a * c < 6 * #",
        "headroom >= # / 1.5",
        "responseTime < # + 1 / k",
        "D.waitProbability < # / 4",
        "maxArrivalRate > 1.5 * #",
    ];

    private static readonly string[] OnDistributions =
    [
        "probability(A.waitTime <= 0.1) > # / 4",
        "probability(A.jobs = 2, C.jobs < 3) > # / 40",
        "quantile(C.jobs, 90%) <= 2 * #",
        "probability(B.jobs <= k) > # / 4",
        "quantile(A.waitTime, 1 - 0.3 / k) < # / 4",
    ];

    private static readonly string[] OnJourneys =
    [
        "quantile(responseTime, 95%) < 2.5 * #",
        "quantile(responseTime, 70%) < #",
        "quantile(responseTime, 50%) < # / 2",
        "probability(responseTime > 2) < # / 7",
        "probability(responseTime <= k) > # / 5",
        "quantile(responseTime, 90%) > 1.5 * #",
        "quantile(responseTime, 1 - 0.5 / k) < 1.5 * #",
    ];

    /// <summary>
    /// The keys of D and what follows them: a place for k in each part of a network that takes a number.
    /// </summary>
    private static readonly string[] Roles =
    [
        "rate = 2 * k\nC -> A: 0.1",
        "time = k / 40\nC -> A: 0.1",
        "rate = 9\nC -> A: 0.3 / k",
        "rate = 2, servers = k + a",
        "rate = 9\nsource -> B: 1 / k",
        "time = 4, servers = infinite\nsource -> D: k^2 / 10",
        "time = 0.01, servers = infinite\nsource -> D: 12 / k^2\nsource -> C: (k - 1) / 8",
        "time = 0.02\nsource -> D: k^2\nC -> D: 1 / (1 + b)",
        "rate = 9\nD -> C: k / 4\nD -> B: 0.1",
        """
            time = 1, servers = infinite
            source -> D: 1e200 * max(0, k - 3)
            D -> exit: 1e-200 ^ max(0, k - 3)
            D -> D: rest
            """,
        "rate = k * min(jobs, 3), upTo = 3",
        "rate = 0.3 * jobs, upTo = k",
        "rates = [k, 5 - k, 2]",
        "time = 1, scv = 8 / k^2",
        "time = 0.2\nsource -> D: 3, scv = k - 1",
        "time = 1 / (2.5 * 0.2 + k), scv = 0\nsource -> D: 1, scv = 0",
    ];

    public static TheoryData<int> EveryRole => [.. Enumerable.Range(0, Roles.Length)];

    [Theory]
    [MemberData(nameof(EveryRole))]
    [Trait("Category", "Slow")]
    public void In_an_open_network_the_plan_is_the_best_point(int role)
    {
        var random = new Random(role);
        int feasible = 0;
        for (int round = 0; round < Objectives.Length; round++)
        {
            string text = Invariant(
                $"""
                network N
                {Parameters("abck")}
                node A: time = {0.2 + 0.6 * random.NextDouble():F2}, servers = a
                node B: time = 0.7, servers = b
                node C: time = 0.4, servers = c
                node D: {Roles[role]}
                source -> A: 2.5
                A -> B: 0.8
                A -> D: 0.2
                B -> C
                {Requirements(Roles[role], random)}
                """
            );
            if (AssertMatchesSweep(text, Objectives[round], "abck"))
            {
                feasible++;
            }
        }

        Assert.InRange(feasible, 3, Objectives.Length);
    }

    [Theory]
    [InlineData("maximize throughput - a - 2 * b")]
    [InlineData("minimize a + b - k")]
    [InlineData("minimize responseTime")]
    public void In_a_closed_network_it_is_too(string objective)
    {
        string text = $"""
            closed network N
            {Parameters("abk")}
            population = 3 * k
            node A: time = 0.3, servers = a
            node B: rate = 2 * jobs, upTo = b
            A -> B: 1 / (1 + b)
            A -> A: rest
            B -> A
            require responseTime < 1
            require probability(A.jobs > 2, B.jobs = 0) < 0.3
            """;
        Assert.True(AssertMatchesSweep(text, objective, "abk"));
    }

    private static string Parameters(string names) =>
        string.Join('\n', names.Select(name => $"param {name} = 3, whole, choose = 1..4"));

    private static string Requirements(string role, Random random)
    {
        bool hasDistributions = !role.Contains("scv");
        bool hasJourneys = hasDistributions && !role.Contains("jobs") && !role.Contains("rates");
        string[] anyKind = hasDistributions ? [.. OnMeans, .. OnDistributions] : OnMeans;
        string[] hardestKind = hasJourneys ? OnJourneys : anyKind;
        return Pick(anyKind) + Pick(hardestKind);

        string Pick(string[] conditions)
        {
            string limit = Invariant($"{1.6 + 1.5 * random.NextDouble():F2}");
            return $"require {conditions[random.Next(conditions.Length)].Replace("#", limit)}\n";
        }
    }

    /// <summary>Returns whether any point is feasible.</summary>
    private static bool AssertMatchesSweep(string network, string objective, string names)
    {
        string text = $"{network}\n{objective}";
        string measure = objective["minimize ".Length..];
        double sign = objective.StartsWith("max", StringComparison.Ordinal) ? -1 : 1;
        IEnumerable<string> axes = Jnet.Each("--vary", names.Select(name => $"{name}=1..4"));
        JsonArray points = Jnet.On(text, "sweep", [.. axes, "--show", measure, "--format", "json"]).Json.AsArray();
        List<(double Cost, double Time)> feasible = [];
        foreach (JsonNode point in points.Where(point => (string)point["status"] == "ok"))
        {
            double cost = Math.Round(sign * (double)point["values"][measure], 11);
            feasible.Add((cost, (double)point["responseTime"]));
        }

        bool hasFeasible = feasible.Count > 0;
        bool hasUnsolved = points.Any(point => MessageStartsWith(point, "JNET0003"));

        JsonNode plan = Jnet.On(text, "plan", "--format", "json").Json;

        Assert.True(hasFeasible == (bool)plan["isFeasible"], text);
        if (!hasFeasible)
        {
            Assert.True(hasUnsolved || MessageStartsWith(plan, "No plan is feasible"), text);
            return false;
        }

        (double Cost, double Time) best = feasible.Min();
        Assert.True(Math.Abs(best.Cost - sign * (double)plan["objective"]) < 1e-10, text);
        Close.Equal(best.Time, (double)plan["responseTime"], 1e-11, text);
        if (!hasUnsolved)
        {
            Assert.True((bool)plan["isOptimal"], text);
        }
        else if (objective == "maximize k")
        {
            Assert.False((bool)plan["isOptimal"], text);
        }

        return true;
    }

    private static bool MessageStartsWith(JsonNode result, string words)
    {
        string message = (string)result["message"] ?? "";
        return message.StartsWith(words, StringComparison.Ordinal);
    }
}
