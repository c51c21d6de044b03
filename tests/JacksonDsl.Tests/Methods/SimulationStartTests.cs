using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Methods;

/// <summary>The state that a replication starts from, against closed forms.</summary>
public class SimulationStartTests
{
    private const int Draws = 2_000;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Equal_servers_in_a_ring_share_the_jobs_in_every_way_alike(bool convolves)
    {
        // Of the 66 ways to share 10 jobs among 3 nodes, 11 leave a given node empty.
        int[][] states = Draw(Ring(3, 10, _ => Station.WithRate(1)), convolves);
        for (int node = 0; node < 3; node++)
        {
            AssertShare(11.0 / 66, states.Count(jobs => jobs[node] == 0));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_repair_shop_starts_idle_as_often_as_Erlang_B_says(bool convolves)
    {
        // Three machines with a load of 2: B = (8 / 6) / (1 + 2 + 2 + 8 / 6).
        Network shop = Ring(2, 3, node => node == 0 ? Station.WithTime(2, Station.Infinite) : Station.WithTime(1));
        AssertShare(4.0 / 19, Draw(shop, convolves).Count(jobs => jobs[1] == 0));
    }

    [Fact]
    public void A_network_too_large_to_convolve_starts_with_its_queue_at_the_bottleneck()
    {
        // The first pool passes 1,000 jobs a second, so each of the 59 others holds about 1,000.
        Network ring = Ring(60, 100_000, node => Station.WithTime(1, servers: node == 0 ? 1_000 : 2_000));
        ProductForm start = new SimulationSetup(ring, new(), default).Start;
        var random = new Randomness(1, 0);
        int[] jobs = start.Draw(ref random, default);
        Assert.IsType<TiltedForm>(start);
        Assert.Equal(100_000, jobs.Sum());
        Assert.InRange(jobs[0], 41_000 - 1_000, 41_000 + 1_000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(9)]
    public void What_is_left_of_a_service_has_the_mean_of_renewal_theory(double scv)
    {
        var random = new Randomness(1, 0);
        double sum = 0;
        for (int draw = 0; draw < 200_000; draw++)
        {
            sum += random.Residual(scv);
        }

        Close.Equal((1 + scv) / 2, sum / 200_000, 0.015);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.9)]
    [InlineData(0.999999999)]
    public void The_variance_of_a_long_average_is_that_of_M_M_1(double load)
    {
        Station station = Station.WithRate(1);
        double expected = 2 * load * (1 + load) / Math.Pow(1 - load, 4);
        Close.Equal(expected, JobLaw.Of(station, load).LongRunVariance(station), 1e-6);
    }

    [Fact]
    public void The_variance_of_a_long_average_is_that_of_infinite_servers()
    {
        Station station = Station.WithTime(5, Station.Infinite);
        Close.Equal(2 * 300 * 5 * 5, JobLaw.Of(station, 300).LongRunVariance(station), 1e-4);
    }

    private static Network Ring(int nodes, int population, Func<int, Station> station)
    {
        var builder = new NetworkBuilder();
        for (int node = 0; node < nodes; node++)
        {
            builder.AddNode($"N{node}", station(node));
        }

        for (int node = 0; node < nodes; node++)
        {
            builder.AddRoute($"N{node}", $"N{(node + 1) % nodes}", 1);
        }

        return builder.SetPopulation(population, "N0").Build();
    }

    private static int[][] Draw(Network ring, bool convolves)
    {
        double[] visits = [.. ring.NodeNames.Select(_ => 1.0)];
        ProductForm form = convolves
            ? ConvolvedForm.TryCreate(ring, visits, default)
            : new TiltedForm(ring, visits, default);
        var random = new Randomness(1, 0);
        int[][] states = new int[Draws][];
        for (int draw = 0; draw < Draws; draw++)
        {
            states[draw] = form.Draw(ref random, default);
            Assert.Equal(ring.Values.Population, states[draw].Sum());
        }

        return states;
    }

    private static void AssertShare(double expected, int count)
    {
        double deviation = Math.Sqrt(Draws * expected * (1 - expected));
        Assert.InRange(count, Draws * expected - 3.5 * deviation, Draws * expected + 3.5 * deviation);
    }
}
