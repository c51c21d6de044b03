using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace JacksonDsl.Tests.Methods;

/// <summary>An approximation never contradicts what holds for certain.</summary>
public class CertainBoundTests
{
    private static readonly double[] Scvs = [0, 0, 0.3, 1, 5];

    public static TheoryData<Approximation> Methods =>
        [Approximation.TimeScales, Approximation.Qna, Approximation.Brownian];

    [Theory]
    [InlineData("constant-line", 2.7 + 4.05, 1e-9)]
    [InlineData("constant-pool", 99, 0)]
    [InlineData("clockwork", 1, 0)]
    [InlineData("parallel-rates-scv", 10, 1e-3)]
    [InlineData("parallel-rates-downstream", 12.4, 1e-3)]
    public void The_known_cases_have_their_response_times(string name, double expected, double tolerance) =>
        Close.Equal(expected, Parsed.Network(Cases.Text("faults/" + name)).Analyze().ResponseTime, tolerance);

    [Theory]
    [MemberData(nameof(Methods))]
    [Trait("Category", "Slow")]
    public void A_pool_written_as_rates_is_that_pool(Approximation method)
    {
        int rewritten = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            string pools = WithScvs(new RandomNetwork(seed, 5).Text(), seed);
            string rates = Regex.Replace(pools, @"time = (.*), servers = (\d+)", "rate = jobs / ($1), upTo = $2");
            NetworkAnalysis expected = Parsed.Network(pools).Analyze(method);
            NetworkAnalysis actual = Parsed.Network(rates).Analyze(method);
            foreach (string node in expected.Network.NodeNames)
            {
                Close.Equal(expected[node].ResponseTime, actual[node].ResponseTime, 1e-9, rates);
            }

            rewritten += Regex.Count(rates, "upTo");
        }

        Assert.InRange(rewritten, 30, 150);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void No_visit_is_shorter_than_the_fastest_service(Approximation method)
    {
        var random = new Random(3);
        for (int round = 0; round < 200; round++)
        {
            int levels = random.Next(1, 9);
            double[] rates = [.. Enumerable.Range(1, levels).Select(jobs => jobs * (0.1 + random.NextDouble()))];
            string list = string.Join(", ", rates.Select(rate => Invariant($"{rate}")));
            double arrivals = rates[^1] * 0.95 * random.NextDouble();
            string text = Invariant(
                $"""
                network N
                node A: rates = [{list}], scv = {Scvs[round % 5]}
                source -> A: {arrivals}, scv = {Scvs[round / 5 % 5]}
                """
            );
            NodeMetrics node = Parsed.Network(text).Analyze(method)[0];
            double fastest = rates.Select((rate, fewer) => (fewer + 1) / rate).Min();

            Assert.True(node.ResponseTime >= fastest * (1 - 1e-12), text);
            Assert.True(node.ResponseTime >= node.WaitTime, text);
            Assert.True(node.Utilization <= node.MeanJobs * (1 + 1e-12), text);
            Assert.True(node.WaitProbability is >= 0 and <= 1, text);
        }
    }

    /// <summary>
    /// Friedman's theorem, with Pollaczek-Khinchine for the slowest server so far. QNA is the default at 250.
    /// </summary>
    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(250)]
    public void The_waits_along_a_constant_line_total_that_of_its_slowest_server(int length)
    {
        var random = new Random(length);
        for (int round = 0; round < 20; round++)
        {
            double[] times = [.. Enumerable.Range(0, length).Select(_ => random.Next(1, 20) / 20.0)];
            NetworkAnalysis analysis = Parsed.Network(Line(times, servers: _ => 1, "1")).Analyze();
            double waited = 0;
            for (int node = 0; node < length; node++)
            {
                double slowest = times[..(node + 1)].Max();
                waited += analysis[node].WaitTime;
                Close.Equal(slowest * slowest / (2 * (1 - slowest)), waited);
            }
        }
    }

    [Fact]
    public void What_follows_a_node_does_not_change_its_wait()
    {
        double WaitAtFirst(params double[] times) =>
            Parsed.Network(Line(times, servers: _ => 1, "1, scv = 10")).Analyze()[0].WaitTime;

        Close.Equal(WaitAtFirst(0.1), WaitAtFirst(0.1, 0.5, 0.95));
    }

    /// <summary>
    /// The recursion for constant pools gives each job's wait, under arrivals as bursty as can be or evenly spaced.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    public void A_wait_is_certainly_zero_only_where_nobody_can_wait(double scv)
    {
        var random = new Random(8);
        int zeros = 0;
        for (int round = 0; round < 100; round++)
        {
            int[] servers = [.. Enumerable.Range(0, 4).Select(_ => random.Next(1, 5))];
            double[] times = [.. servers.Select(count => count * random.Next(1, 10) / 10.0)];
            string text = Line(times, node => servers[node], Invariant($"1, scv = {scv}"));
            NetworkAnalysis analysis = Parsed.Network(text).Analyze();
            double[] clock = [.. Enumerable.Range(0, 400).Select(job => scv == 0 ? job : 0.0)];
            for (int node = 0; node < times.Length; node++)
            {
                double longest = Serve(clock, times[node], servers[node]);
                bool isCertainlyZero = analysis.Estimates.Delays[node].Most == 0;
                if (isCertainlyZero)
                {
                    Assert.True(longest < 1e-9, text);
                    Assert.Equal(0, analysis[node].WaitTime);
                    zeros++;
                }
                else
                {
                    Assert.True(scv != 0, text);
                }
            }
        }

        Assert.InRange(zeros, 80, 400);
    }

    /// <summary>Kingman's bound for servers that take the jobs in turn.</summary>
    [Theory]
    [InlineData(1, 0, 1e-6)]
    [InlineData(100, 0, 1e-6)]
    [InlineData(100, 1e-4, 0)]
    [InlineData(8, 0.01, 0.01)]
    public void Nearly_constant_times_give_nearly_no_wait(int servers, double arrivals, double service)
    {
        double time = 0.99 * servers;
        Network network = new NetworkBuilder()
            .AddNode("A", Station.WithTime(time, servers, service))
            .AddSource("A", 1, arrivals)
            .Build();
        double bound = (servers * arrivals + service * time * time) / (2 * (servers - time));
        Assert.InRange(network.Analyze()[0].WaitTime, 0, bound * (1 + 1e-9));
    }

    [Theory]
    [InlineData("node A: time = 3, servers = 3, scv = 0\nsource -> A: 1, scv = 0", true)]
    [InlineData("node A: rate = jobs / 3, upTo = 3, scv = 0\nsource -> A: 1, scv = 0", true)]
    [InlineData("node B: time = 0.3, scv = 0\nnode A: time = 1, scv = 0\nsource -> B: 1, scv = 0\nB -> A", true)]
    [InlineData("node B: time = 1, scv = 0\nnode A: time = 1, scv = 0\nsource -> B: 2\nB -> A", true)]
    [InlineData(
        """
            node B: time = 1, scv = 0
            node A: time = 1, scv = 0
            source -> B: 0.5, scv = 0
            source -> A: 0.5, scv = 0
            B -> A
            """,
        true
    )]
    [InlineData("node A: time = 0.5, scv = 0\nsource -> A: 1, scv = 0\nA -> A: 0.5", false)]
    [InlineData("node B: time = 0.3\nnode A: time = 1, scv = 0\nsource -> B: 1, scv = 0\nB -> A", false)]
    [InlineData("node A: time = 1, scv = 1e-9\nsource -> A: 1, scv = 0", false)]
    [InlineData("node A: time = 1, scv = 0\nsource -> A: 1", false)]
    [InlineData("node A: time = 1, scv = 0\nsource -> A: 1.000001, scv = 0", false)]
    public void At_full_load_a_node_is_stable_just_when_nothing_about_it_is_random(string body, bool isStable)
    {
        Network network = Parsed.Network("network N\n" + body);
        foreach (Approximation method in new[] { Approximation.TimeScales, Approximation.Qna, Approximation.Brownian })
        {
            NodeMetrics node = network.Analyze(method)["A"];
            Assert.Equal(isStable, node.IsStable);
            Assert.Equal(isStable, double.IsFinite(node.MeanJobs));
        }

        Assert.Equal(isStable, !network.GetWarnings().Any(warning => warning.Contains("'A' is unstable")));
    }

    [Fact]
    public void A_plan_may_fill_a_clockwork_node()
    {
        const string Text = """
            network N
            param n = 9, choose = 1..9
            node A: time = 3, servers = n, scv = 0
            source -> A: 1, scv = 0
            minimize n
            """;
        Assert.Equal(3, GeneratedClass.Of(Text).Call("Plan").Parameters.N);
    }

    /// <summary>Turns each job's arrival into its departure, and returns the longest wait.</summary>
    private static double Serve(double[] clock, double time, int servers)
    {
        double longest = 0;
        for (int job = 0; job < clock.Length; job++)
        {
            double start = job < servers ? clock[job] : Math.Max(clock[job], clock[job - servers]);
            longest = Math.Max(longest, start - clock[job]);
            clock[job] = start + time;
        }

        return longest;
    }

    private static string Line(double[] times, Func<int, int> servers, string source)
    {
        var text = new StringBuilder($"network Line\nsource -> N0: {source}\n");
        for (int node = 0; node < times.Length; node++)
        {
            text.AppendLine(Invariant($"node N{node}: time = {times[node]}, servers = {servers(node)}, scv = 0"));
            string next = node + 1 < times.Length ? $"N{node + 1}" : "exit";
            text.AppendLine(Invariant($"N{node} -> {next}"));
        }

        return text.ToString();
    }

    private static string WithScvs(string text, int seed)
    {
        var random = new Random(seed);
        return Regex.Replace(text, "(?m)^(node|source).*", line =>
            Invariant($"{line.Value}, scv = {Scvs[random.Next(Scvs.Length)]}")
        );
    }
}
