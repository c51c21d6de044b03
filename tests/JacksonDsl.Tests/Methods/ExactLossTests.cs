using System.Text.Json.Nodes;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Methods;

/// <summary>Networks whose last nodes lose jobs. In these texts, a semicolon ends a line.</summary>
public class ExactLossTests
{
    private const string Store = "node Store: rate = 2, queueLimit = 2;";
    private const string Both = "source -> A[X]: 2;source -> A[Y]: 0.5";
    private const string Front = "node Front: rate = 2, queueLimit = 0;source -> Front: 6;";

    public static TheoryData<string> ExactCases =>
        ["loss/erlang-a", "loss/erlang-b", "loss/finite-pool", "loss/loss-at-the-end", "loss/shedding"];

    [Theory]
    [MemberData(nameof(ExactCases))]
    public void The_known_figures_are_met(string name)
    {
        NetworkAnalysis analysis = Parsed.Network(Cases.Text(name)).Analyze();
        Assert.True(analysis.IsExact);
        Assert.True(Query.For(NetworkFigures.ResponseTime).IsExact(analysis));
        foreach ((string key, JsonNode value) in Cases.Json(name)["values"].AsObject())
        {
            string[] parts = key.Split('.');
            object owner = parts.Length == 1 ? analysis : analysis[parts[0]];
            Close.Equal((double)value, (double)GeneratedClass.Read(owner, parts[^1]), 1e-9, key);
        }
    }

    [Fact]
    public void What_leaves_a_loop_for_good_is_Poisson()
    {
        const int Deep = 13;
        IEnumerable<((int, int, int), double)> Moves((int A, int B, int Store) jobs) =>
            [
                ((jobs.A + 1, jobs.B, jobs.Store), jobs.A + jobs.B < Deep ? 1 : 0),
                ((jobs.A - 1, jobs.B + 1, jobs.Store), jobs.A > 0 ? 20 : 0),
                ((jobs.A + 1, jobs.B - 1, jobs.Store), jobs.B > 0 ? 15 : 0),
                ((jobs.A, jobs.B - 1, Math.Min(3, jobs.Store + 1)), jobs.B > 0 ? 15 : 0),
                ((jobs.A, jobs.B, jobs.Store - 1), jobs.Store > 0 ? 2 : 0),
            ];

        var chances = new SmallChain<(int A, int B, int Store)>((0, 0, 0), Moves).Steady();
        NetworkAnalysis analysis = Analyze(
            "node A: rate = 20;node B: rate = 30;" + Store + "source -> A: 1;A -> B;B -> A: 0.5;B -> Store: 0.5"
        );

        Assert.True(analysis.IsExact);
        Close.Equal(chances.Sum(state => state.Value * state.Key.Store), analysis["Store"].MeanJobs);
        Close.Equal(chances[(1, 2, 3)], analysis.Probability(1, 2, 3));
    }

    [Theory]
    [InlineData(Store + "source -> Store: 1;Store -> Store: 0.2")]
    [InlineData(Store + Front + "Front -> Store")]
    [InlineData(Store + "source -> Store: 1, scv = 2")]
    [InlineData(Store + "node A: rate = 3, scv = 0;source -> A: 1;A -> Store")]
    [InlineData("node A: rate = 3, scv = 0, queueLimit = 1;source -> A: 1")]
    [InlineData("class X;class Y;node A: time = 1, patience = 1;node A[Y]: time = 2;" + Both)]
    public void Other_networks_are_not_called_exact(string text) =>
        Assert.NotNull(new ExactLossMethod().FindRefusal(Parse(text)));

    [Theory]
    [InlineData("node A: rate = 3, servers = 2;node B: rate = 4;A -> B -> Store", true)]
    [InlineData("node A: rate = 3, servers = infinite;node B: rate = 4, servers = 2;A -> B -> Store", true)]
    [InlineData("node A: rate = 3;node B: rate = 4, servers = 2;A -> B -> Store", false)]
    [InlineData("node A: rate = 3;node B: rate = 4;A -> B: 0.5;A -> Store: 0.5;B -> Store", false)]
    [InlineData("node A: rate = 3, discipline = sharing;A -> Store", false)]
    [InlineData("node A: rate = 3;A -> A: 0.5;A -> Store: 0.5", false)]
    public void The_time_of_the_survivors_is_exact_only_where_none_can_overtake(string way, bool isExact)
    {
        NetworkAnalysis analysis = Analyze(Store + "source -> A: 1;" + way);
        Query time = Query.For(NetworkFigures.ResponseTime);

        Assert.Equal(isExact, time.IsExact(analysis));
        Assert.Equal(isExact, ErrorRange.Of(time, analysis).IsPoint);
        Assert.Equal(isExact, !analysis.ToString().Contains("approximate", StringComparison.Ordinal));
        Assert.True(Query.For(NetworkFigures.MeanJobs).IsExact(analysis));
    }

    [Fact]
    public void Lost_jobs_do_not_count_in_the_response_time_and_do_in_the_headroom()
    {
        NetworkAnalysis analysis = Analyze(
            "node A: rate = 5;node B: rate = 1, queueLimit = 0;source -> A: 4;A -> B: 0.75"
        );

        // Of 4 jobs, 1 leaves after A, and a quarter of the other 3 are served at B.
        Close.Equal(1.75, analysis.Throughput);
        Close.Equal(2.25 / 4, analysis.LossProbability);
        Close.Equal((1 * 1 + 0.75 * 2) / 1.75, analysis.ResponseTime);
        Close.Equal(1.0 / 3, analysis.Headroom);
        Assert.True(analysis.IsStable);
        var refusal = Assert.Throws<NotSupportedException>(() => analysis.ResponseTimeQuantile(0.9));
        Assert.Contains("jnet simulate", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_node_is_a_whole_journey()
    {
        NetworkAnalysis analysis = Analyze("node A: rate = 1, queueLimit = 1;source -> A: 1");

        // Half of the served jobs take one exponential time, and the others two.
        Close.Equal(1 - Math.Exp(-3) * (1 + 3.0 / 2), analysis.ResponseTimeCdf(3));
        Assert.True(analysis.IsResponseTimeDistributionExact);
    }

    [Theory]
    [InlineData("servers = 2, queueLimit = 0", 2)]
    [InlineData("discipline = sharing, queueLimit = 3", 1)]
    public void Lines_and_shared_servers_take_any_times_by_class(string keys, int servers)
    {
        int most = servers == 2 ? 2 : 4;
        double Share((int X, int Y) jobs) => Math.Min(1, servers / Math.Max(1.0, jobs.X + jobs.Y));
        IEnumerable<((int, int), double)> Moves((int X, int Y) jobs) =>
            [
                ((jobs.X + 1, jobs.Y), jobs.X + jobs.Y < most ? 2 : 0),
                ((jobs.X, jobs.Y + 1), jobs.X + jobs.Y < most ? 0.5 : 0),
                ((jobs.X - 1, jobs.Y), jobs.X * Share(jobs) / 0.25),
                ((jobs.X, jobs.Y - 1), jobs.Y * Share(jobs) / 3),
            ];

        var chances = new SmallChain<(int X, int Y)>((0, 0), Moves).Steady();
        double lost = chances.Where(state => state.Key.X + state.Key.Y == most).Sum(state => state.Value);
        double slowJobs = chances.Sum(state => state.Value * state.Key.Y);
        NetworkAnalysis analysis = Analyze(
            $"class X;class Y;node A: time = 0.25, scv = 4, {keys};node A[Y]: time = 3;{Both}"
        );

        ClassMetrics slow = analysis.OfClass("Y");
        Assert.True(analysis.IsExact);
        Close.Equal(lost, slow.LossProbability);
        Close.Equal(slowJobs, slow["A"].MeanJobs);
        Close.Equal(slowJobs / (0.5 * (1 - lost)), slow.ResponseTime);
        Close.Equal(0.5 * (1 - lost) * 3 / servers, slow["A"].Utilization);
        Close.Equal(2.5 * (1 - lost), analysis.Throughput);
    }

    [Fact]
    public void Each_class_has_the_percentiles_of_its_own_way()
    {
        NetworkAnalysis analysis = Analyze(
            "class X;class Y;class Z;node A: time = 1, queueLimit = 0;node A[Y]: time = 3;node B: rate = 3;"
                + "source -> A[X]: 2;source -> A[Y]: 1;source -> B[Z]: 1"
        );

        Close.Equal(3 * Math.Log(10), analysis.OfClass("Y").ResponseTimeQuantile(0.9));
        Close.Equal(Math.Log(10) / 2, analysis.OfClass("Z").ResponseTimeQuantile(0.9));
        Assert.Equal(0, analysis.OfClass("Z").LossProbability);
    }

    [Fact]
    public void An_overloaded_node_passes_on_its_capacity_and_loses_nothing()
    {
        NetworkAnalysis analysis = Analyze(Store + "node A: rate = 2;source -> A: 8;A -> Store");

        Assert.False(analysis.IsStable);
        Close.Equal(0.25, analysis["Store"].LossProbability);
        Close.Equal(1.5, analysis.Throughput);
        Close.Equal(0.5 / 8, analysis.LossProbability);
        Assert.Equal(double.PositiveInfinity, analysis.ResponseTime);
    }

    // Front passes on 1.5 of its 6.
    [Theory]
    [InlineData(Front, "")]
    [InlineData(Front + "node B: rate = 1.51;Front -> B", "")]
    [InlineData(Front + "node B: rate = 1.49;Front -> B", "'B' is unstable: 1.5")]
    [InlineData(Front + "node B: rate = 1;Front -> B;B -> Front: 0.1", "'B' is unstable: at least ")]
    [InlineData(Front + "node B: rate = 1.6;Front -> B;B -> Front: 0.1", "")]
    [InlineData(Front + "node A: rate = 1;source -> A: 2;A -> Front", "'A' is unstable")]
    [InlineData("node A: rate = 2, queueLimit = 0;node B: rate = 1.4;source -> A: 6, scv = 50;A -> B", "")]
    public void A_node_is_judged_by_what_is_sure_to_reach_it(string text, string words)
    {
        string[] errors = [.. Parse(text).GetWarnings().Where(warning => warning.Contains("JNET030"))];

        Assert.Equal(words.Length == 0 ? 0 : 1, errors.Length);
        Assert.All(errors, error => Assert.Contains(words, error, StringComparison.Ordinal));
    }

    private static Network Parse(string text) => Parsed.Network(("network N;" + text).Replace(';', '\n'));

    private static NetworkAnalysis Analyze(string text) => Parse(text).Analyze();
}
