using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Classes.Closed;
using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Methods;

public class LinearizerTests
{
    [Theory]
    [InlineData("single servers", 0.005, 0.02)]
    [InlineData("pools", 0.02, 0.08)]
    [InlineData("rising rates", 0.02, 0.08)]
    [InlineData("mixed, with pools", 0.02, 0.08)]
    public void Class_throughputs_are_near_the_exact_ones(string kind, double meanError, double worstError)
    {
        List<double> errors = [];
        for (int seed = 0; seed < 25; seed++)
        {
            Network network = ClosedClassNetworks.Build(kind, seed);
            ClassTotal[] exact = network.Analyze().Classes.Totals;
            ClassTotal[] estimated = ClosedClassSolver.Solve(new(network, default), budget: 0, default).Classes.Totals;
            errors.AddRange(exact.Zip(estimated, (one, other) => Math.Abs(other.Throughput / one.Throughput - 1)));
        }

        Assert.InRange(errors.Average(), 1e-6, meanError);
        Assert.InRange(errors.Max(), 0, worstError);
    }

    [Theory]
    [InlineData(20, 1_000, 1)]
    [InlineData(20, 1_000, 64)]
    [InlineData(5, 100_000, 4)]
    [InlineData(40, 1, 2)]
    public void Past_the_budget_the_answer_is_labelled_and_keeps_every_job(int classes, int population, int servers)
    {
        NetworkAnalysis analysis = ClosedClassNetworks.Crowd(classes, population, nodes: 10, servers).Analyze();

        Assert.Equal(Approximation.Linearizer, analysis.Approximation);
        Assert.All(analysis.Classes.Totals, total => Close.Equal(population, total.MeanJobs));
        Assert.InRange(analysis.Throughput, 0.9 * analysis.MaxThroughput, (1 + 1e-12) * analysis.MaxThroughput);
    }

    [Fact]
    public void Equal_classes_at_equal_servers_have_the_balanced_throughput()
    {
        NetworkAnalysis analysis = Parsed.Network(Balanced("time = 1")).Analyze();

        Assert.False(analysis.IsExact);
        Close.Equal(20_000.0 / 20_002, analysis.Throughput, 1e-7);
    }

    [Theory]
    [InlineData(1, 0.02)]
    [InlineData(3, 0.08)]
    public void A_small_class_that_never_leaves_a_node_is_within_the_error(int servers, double error)
    {
        Network network = Parsed.Network(
            $"""
            closed network Pinned
            class Users: population = 20, reference = Think
            class Daemon: population = {servers}
            node Think: time = 50, servers = infinite
            node Cpu: time = 1, servers = {servers}
            Think[Users] -> Cpu -> Think
            Cpu[Daemon] -> Cpu
            """
        );
        NetworkAnalysis estimate = ClosedClassSolver.Solve(new(network, default), budget: 0, default);

        Close.Equal(network.Analyze().OfClass("Daemon").Throughput, estimate.OfClass("Daemon").Throughput, error);
    }

    [Fact]
    public void A_falling_rate_past_the_budget_is_refused_by_name()
    {
        Network network = Parsed.Network(Balanced("rate = 1 / jobs, upTo = 3"));

        Assert.Contains("'C'", Assert.Throws<NotSupportedException>(() => network.Analyze()).Message);
    }

    [Fact]
    public void The_estimate_of_steps_grows_with_the_work()
    {
        double Steps(int population) => Effort.ToAnalyze(ClosedClassNetworks.Crowd(4, population, 10, servers: 1));

        // Each of the 21^4 populations takes 4 products at each of 10 nodes, which go four to a step.
        Assert.InRange(Steps(20), Math.Pow(21, 4) * 10, 2e7);
        Assert.InRange(Steps(40) / Steps(20), 8, 16);
    }

    [Theory]
    [InlineData("C0.throughput > 0.0499", true)]
    [InlineData("C0.throughput > 0.04", false)]
    [InlineData("C0.responseTime < 20100", true)]
    [InlineData("C0.responseTime < 30000", false)]
    [InlineData("A[C0].waitTime < 7000", true)]
    [InlineData("A[C0].waitTime < 20000", false)]
    [InlineData("A[C0].visits < 1.001", false)]
    public void A_requirement_met_within_the_error_gets_a_warning(string requirement, bool warns)
    {
        Jnet run = Jnet.On($"{Balanced("time = 1")}require {requirement}\n", "check");

        Assert.Equal(0, run.Status);
        Assert.Equal(warns, (run.Output + run.Error).Contains("JNET0403", StringComparison.Ordinal));
    }

    private static string Balanced(string lastNode) =>
        "closed network Balanced\n"
        + string.Concat(Enumerable.Range(0, 20).Select(index => $"class C{index}: population = 1000\n"))
        + $"node A: time = 1\nnode B: time = 1\nnode C: {lastNode}\nA -> B -> C -> A\n";
}
