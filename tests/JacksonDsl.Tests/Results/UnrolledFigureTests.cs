using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Results;

/// <summary>Whatever straight-line code gives besides a stable mean is what the general solver gives.</summary>
public class UnrolledFigureTests
{
    private const string Open = """
        network Shop
        param web = 100
        param batch = 10
        param retry = 20%
        param workers = 3
        param dbRate = 400
        node Net: time = 0.5, servers = infinite
        node App: time = 0.01, servers = workers
        node Big: time = 0.3, servers = 20 * workers
        node Db: rate = dbRate
        source -> Net: web
        source -> Db: batch
        Net -> App -> Big -> Db
        Db -> App: retry
        require App.utilization < 50%
        require workers <= 4
        """;

    private const string Closed = """
        closed network Desk
        population = users
        reference = Think
        param users = 100
        param think = 1
        param workers = 4
        param toDb = 50%
        param back = 50%
        param leave = 0
        node Think: time = think, servers = infinite
        node App: time = 0.02, servers = workers
        node Net: time = 0.01, servers = infinite, scv = 0
        node Db: rate = 250, servers = 2
        node Disk: time = 0.004
        Think -> App
        App -> Db: toDb
        App -> Think: back
        Db -> Net -> Disk
        Disk -> exit: leave
        Disk -> App: rest
        """;

    [Theory]
    [InlineData(100, 10, 0.2, 3)]
    [InlineData(0, 0, 0.2, 3)]
    [InlineData(0, 50, 0, 1)]
    [InlineData(1e-9, 0, 0.5, 2)]
    [InlineData(159.99, 0, 0.2, 3)]
    [InlineData(160, 0, 0.2, 3)]
    [InlineData(170, 10, 0.2, 3)]
    [InlineData(1, 900, 0.1, 40)]
    [InlineData(1e200, 1, 0.9, 3)]
    public void An_open_network_agrees_with_and_without_overload(double web, double batch, double retry, int workers)
    {
        GeneratedClass shop = GeneratedClass.Of(Open);
        (string, double)[] arguments = [("web", web), ("batch", batch), ("retry", retry), ("workers", workers)];
        dynamic unrolled = shop.Analyze(arguments);
        NetworkAnalysis general = shop.Model(arguments).Analyze();

        AssertSameFigures(general, (object)unrolled);
        Close.Equal(general.ResponseTimeQuantile(0.99), unrolled.ResponseTimeQuantile(0.99), 1e-7);
        Close.Equal(general.ResponseTimeCdf(2), unrolled.ResponseTimeCdf(2), 1e-7);

        int unmet = (general["App"].Utilization < 0.5 ? 0 : 1) + (workers <= 4 ? 0 : 1);
        Assert.Equal(unmet, shop.Check(arguments).Count);
        Assert.Empty(shop.Check(arguments).GetWarnings());
    }

    [Theory]
    [InlineData("dbRate", -1)]
    [InlineData("dbRate", double.PositiveInfinity)]
    [InlineData("batch", double.PositiveInfinity)]
    [InlineData("batch", double.NaN)]
    [InlineData("retry", 1)]
    [InlineData("workers", 60_000)]
    public void Overload_does_not_hide_an_invalid_argument(string name, double value)
    {
        Assert.Throws<ArgumentException>(() => GeneratedClass.Of(Open).Analyze(("web", 1e9), (name, value)));
        Assert.Throws<ArgumentException>(() => GeneratedClass.Of(Open).Check(("web", 1e9), (name, value)));
    }

    [Theory]
    [InlineData(1, 1, 4)]
    [InlineData(3, 1, 4)]
    [InlineData(100, 1, 1)]
    [InlineData(100, 1e-250, 4)]
    [InlineData(100, 1e12, 4)]
    [InlineData(300, 0.1, 500)]
    [InlineData(5_000, 30, 300)]
    [InlineData(20_000, 200, 4)]
    [InlineData(20_000, 50, 4)]
    public void A_closed_network_agrees(int users, double think, int workers)
    {
        GeneratedClass desk = GeneratedClass.Of(Closed);
        (string, double)[] arguments = [("users", users), ("think", think), ("workers", workers)];
        object unrolled = desk.Analyze(arguments);

        Assert.True(GeneratedClass.IsUnrolled(unrolled));
        AssertSameFigures(desk.Model(arguments).Analyze(), unrolled);
    }

    [Theory]
    [InlineData("think", 1e100)]
    [InlineData("workers", 1_000)]
    public void Beyond_the_range_of_plain_doubles_the_general_solver_answers(string name, double value)
    {
        GeneratedClass desk = GeneratedClass.Of(Closed);
        AssertSameFigures(desk.Model((name, value)).Analyze(), (object)desk.Analyze((name, value)));
    }

    [Theory]
    [InlineData(0, 0.5, 0.5, 0)]
    [InlineData(100_001, 0.5, 0.5, 0)]
    [InlineData(5, 0.5, 0.4, 0)]
    [InlineData(5, 0.5, 0.6, 0)]
    [InlineData(5, 0, 1, 0)]
    [InlineData(5, 1, 0, 0)]
    [InlineData(5, 0.5, 0.5, 1e-20)]
    public void An_invalid_closed_network_is_refused(int users, double toDb, double back, double leave) =>
        Assert.Throws<ArgumentException>(() =>
            GeneratedClass.Of(Closed).Analyze(("users", users), ("toDb", toDb), ("back", back), ("leave", leave))
        );

    private static void AssertSameFigures(NetworkAnalysis general, object unrolled)
    {
        Assert.Equal(general.Bottleneck, (int)GeneratedClass.Read(unrolled, "Bottleneck"));
        foreach (Figure<NetworkAnalysis> figure in Figures.Of(general.Network.Features))
        {
            double value = Convert.ToDouble(GeneratedClass.Read(unrolled, figure.Name), null);
            Close.Equal(figure.Read(general), value, 1e-10);
        }

        foreach ((int node, string name) in general.Network.NodeNames.Index())
        {
            foreach (Figure<NodeMetrics> figure in Figures.OfNode)
            {
                double expected = figure.Read(general[node]);
                Close.Equal(expected, figure.Read(GeneratedClass.Node(unrolled, node)), 1e-10);
                Close.Equal(expected, figure.Read((NodeMetrics)GeneratedClass.Read(unrolled, name)), 1e-10);
            }
        }
    }
}
