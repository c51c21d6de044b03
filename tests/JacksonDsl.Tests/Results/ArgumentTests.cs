namespace JacksonDsl.Tests.Results;

public class ArgumentTests
{
    private static readonly GeneratedClass Network = GeneratedClass.Of(
        """
        network N
        param traffic = 1/s
        param back = 0.2
        param on = 0.5
        param workers = 2
        param work = 15ms
        param levels = 3
        param limit = 2
        node A: time = work, servers = workers
        node B: rate = min(jobs, limit) * 9/s, upTo = levels
        source -> A: traffic
        A -> A: back
        A -> B: on
        """
    );

    [Theory]
    [InlineData("traffic", -1, "JNET0103: The arrival rate at 'A' is -1/s")]
    [InlineData("traffic", double.NaN, "'traffic' is NaN")]
    [InlineData("traffic", double.PositiveInfinity, "'traffic' is infinite")]
    [InlineData("limit", double.PositiveInfinity, "'limit' is infinite")]
    [InlineData("limit", -1, "The service rate of 'B' with 1 job present is -9/s")]
    [InlineData("back", 0.7, "JNET0201: Routes from 'A' total 1.2 (A 0.7, B 0.5)")]
    [InlineData("back", -0.1, "JNET0202")]
    [InlineData("back", 80, "write 80%")]
    [InlineData("workers", 0, "'A' has 0 servers")]
    [InlineData("workers", 2_000_000, "JNET0003")]
    [InlineData("workMs", 0, "The service time of 'A' is 0s")]
    [InlineData("levels", 2.5, "up to 2.5 jobs")]
    [InlineData("levels", 1e12, "The limit is 100,000")]
    public void A_bad_argument_throws_in_the_words_of_the_diagnostic(string name, double value, string words)
    {
        foreach (string method in (string[])["Analyze", "Model"])
        {
            var error = Assert.Throws<ArgumentException>(() => Network.Call(method, (name, value)));
            Assert.Contains(words, error.Message, StringComparison.Ordinal);
            Assert.Equal(name, error.ParamName);
        }
    }

    [Fact]
    public void A_loop_with_no_way_out_throws()
    {
        var error = Assert.Throws<ArgumentException>(() => Network.Analyze(("back", 1), ("on", 0)));
        Assert.Contains("Jobs can never leave 'A'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_full_row_stays_on_the_unrolled_path() =>
        Assert.True(GeneratedClass.IsUnrolled(Network.Analyze(("back", 0.44), ("on", 0.56))));

    [Fact]
    public void Parameters_are_typed_and_named_by_their_unit() =>
        Assert.Equal(
            [
                "Double traffic",
                "Double back",
                "Double on",
                "Int32 workers",
                "Double workMs",
                "Double levels",
                "Double limit",
            ],
            Network
                .Type.GetMethod("Analyze")
                .GetParameters()
                .Select(parameter => $"{parameter.ParameterType.Name} {parameter.Name}")
        );

    [Fact]
    public void Analyze_and_its_figures_allocate_nothing()
    {
        const string Probe = """
            public static class Probe
            {
                public static long Bytes()
                {
                    long before = System.GC.GetAllocatedBytesForCurrentThread();
                    Checkout.Analysis peak = Checkout.Analyze(traffic: 150);
                    double sum = peak.ResponseTime + peak.Headroom + peak[peak.Bottleneck].MeanJobs;
                    sum += StateDependent.Analyze().ResponseTime;
                    return sum > 0 ? System.GC.GetAllocatedBytesForCurrentThread() - before : -1;
                }
            }
            """;
        var project = new Project([Cases.Text("open/checkout"), Cases.Text("open/state-dependent")], [Probe]);
        var bytes = project.LoadMethod<Func<long>>("Probe", "Bytes");

        // The first call initializes the classes.
        bytes();
        Assert.Equal(0, bytes());
    }
}
