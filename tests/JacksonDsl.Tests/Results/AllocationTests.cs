namespace JacksonDsl.Tests.Results;

public class AllocationTests
{
    private const string Open = """
        network Shop
        param traffic = 100
        param retry = 20%
        param workers = 3
        node Think: time = 0.5, servers = infinite
        node App: time = 0.01, servers = workers
        node Db: rate = 400
        source -> Think: traffic
        Think -> App -> Db
        Db -> App: retry
        require stable
        require responseTime < 1
        require Db.utilization + App.meanQueueLength < workers
        require workers <= 3
        """;

    private const string Closed = """
        closed network Desk
        population = users
        reference = Think
        param users = 100
        node Think: time = 1, servers = infinite
        node App: time = 0.02, servers = 4
        node Db: time = 0.004
        Think -> App -> Db -> Think
        require throughput > 10
        """;

    [Theory]
    [InlineData("Shop.Analyze(100 + x).App.WaitTime + Shop.Analyze(100 + x)[Shop.Node.Think].MeanJobs")]
    [InlineData("Shop.Analyze(900 + x).Headroom + (int)Shop.Analyze(900 + x).Bottleneck")]
    [InlineData("Shop.Analyze(900 + x).IsStable || Shop.Analyze(900 + x).ResponseTime < 1 ? 0 : 1")]
    [InlineData("Shop.Analyze(100 + x).ResponseTimeQuantile(0.99)")]
    [InlineData("Shop.Analyze(100 + x, retry: 0).ResponseTimeQuantile(0.99)")]
    [InlineData("Shop.Analyze(100 + x).ResponseTimeCdf(1)")]
    [InlineData("1 + Shop.Check(100 + x).Count")]
    [InlineData("Desk.Analyze(100 + (int)x).ResponseTime + (int)Desk.Analyze(100 + (int)x).Bottleneck")]
    [InlineData("1 + Desk.Check(100 + (int)x).Count")]
    public void After_the_first_call_it_allocates_nothing(string expression)
    {
        string source = $"public static class Probe {{ public static double Ask(double x) => {expression}; }}";
        Func<double, double> ask = new Project([Open, Closed], [source]).LoadMethod<Func<double, double>>(
            "Probe",
            "Ask"
        );
        ask(0);

        long before = GC.GetAllocatedBytesForCurrentThread();
        double answer = ask(1) + ask(2);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(0, allocated);
        Assert.InRange(answer, double.Epsilon, double.MaxValue);
    }
}
