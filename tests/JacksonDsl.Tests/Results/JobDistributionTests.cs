using MathNet.Numerics.Distributions;

namespace JacksonDsl.Tests.Results;

public class JobDistributionTests
{
    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(3, 2.4)]
    [InlineData(40, 11)]
    [InlineData(200, 190)]
    [InlineData(100_000, 99_500)]
    public void A_pool_has_the_distribution_of_its_birth_and_death_chain(int servers, double load)
    {
        // Weights relative to the likeliest count, so that none overflows.
        int mode = (int)load;
        double[] weights = new double[servers + 20_000];
        weights[mode] = 1;
        for (int jobs = mode + 1; jobs < weights.Length; jobs++)
        {
            weights[jobs] = weights[jobs - 1] * load / Math.Min(jobs, servers);
        }

        for (int jobs = mode; jobs > 0; jobs--)
        {
            weights[jobs - 1] = weights[jobs] * jobs / load;
        }

        double total = weights.Sum();
        NodeMetrics node = Lone(Station.WithRate(1, servers), load);
        foreach (int jobs in (int[])[mode / 2 + servers / 2, mode, servers, servers + 30])
        {
            Close.Equal(weights[jobs] / total, node.Probability(jobs));
            Close.Equal(weights[..(jobs + 1)].Sum() / total, node.ProbabilityAtMost(jobs));
        }

        int quantile = node.JobsQuantile(0.99);
        Assert.InRange(0.99, weights[..quantile].Sum() / total, weights[..(quantile + 1)].Sum() / total);
    }

    [Fact]
    public void Infinite_servers_are_Poisson() =>
        Close.Equal(Poisson.CDF(700, 650), Lone(Station.WithTime(7, Station.Infinite), 100).ProbabilityAtMost(650));

    [Fact]
    public void State_dependent_rates_that_imitate_a_pool_give_its_figures()
    {
        NodeMetrics table = Lone(Station.WithRates([.. Enumerable.Range(1, 3000).Select(jobs => (double)jobs)]), 2950);
        NodeMetrics pool = Lone(Station.WithRate(1, 3000), 2950);
        Close.Equal(pool.MeanJobs, table.MeanJobs);
        Close.Equal(pool.ProbabilityAtMost(3100), table.ProbabilityAtMost(3100));
    }

    [Fact]
    public void A_quantile_that_is_met_exactly_counts_as_met() =>
        Assert.Equal(1, Lone(Station.WithRate(2), 1).JobsQuantile(0.75));

    [Fact]
    public void An_idle_node_is_empty()
    {
        Assert.Equal(1, Lone(Station.WithRate(2, 3), 0).Probability(0));
        Assert.Equal(0, Lone(Station.WithRates(1, 2), 0).JobsQuantile(0.99));
    }

    [Fact]
    public void An_unstable_node_has_no_distribution()
    {
        NodeMetrics node = Lone(Station.WithRate(1), 2);
        Assert.Equal(0, node.Probability(3));
        Assert.Equal(0, node.ProbabilityAtMost(1000));
        Assert.Throws<InvalidOperationException>(() => node.JobsQuantile(0.5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(99)]
    [InlineData(double.NaN)]
    public void A_quantile_needs_a_probability(double p) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Lone(Station.WithRate(2), 1).JobsQuantile(p));

    private static NodeMetrics Lone(Station station, double rate) =>
        new NetworkBuilder().AddNode("A", station).AddSource("A", rate).Build().Analyze()[0];
}
