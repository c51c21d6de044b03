using JacksonDsl.Methods;

namespace JacksonDsl.Tests.Methods;

public class ConcurrencyTests
{
    private const string Batching = """
        network Replica
        node Gpu: rate = jobs / (55ms + 250 * (5ms + 0.1ms * jobs)), upTo = 64, concurrency = 64
        source -> Gpu: 20/s
        """;

    private const string Open = "network N\nsource -> A: 1.5\n";
    private const string Closed = "closed network N\npopulation = 6\nreference = D\n" + Think + "D -> A -> D\n";
    private const string Think = "node D: time = 2, servers = infinite\n";

    private const string Mixed =
        "network N\nclass X\nclass Y: population = 6, reference = D\n"
        + Think
        + "source -> A[X]: 1.5\nD[Y] -> A\nA[Y] -> D\n";

    private const string TwoChains =
        "closed network N\nclass X: population = 2, reference = D\nclass Y: population = 4, reference = D\n"
        + Think
        + "D -> A -> D\n";

    private static readonly double[] Rates = [1, 1.7, 2.1, 2.4];

    public static TheoryData<string, double, int> Networks =>
        new()
        {
            { Open, 1.5, 0 },
            { Closed, 0, 6 },
            { Mixed, 1.5, 6 },
            { TwoChains, 0, 6 },
        };

    [Fact]
    public void A_batching_server_waits_for_a_place()
    {
        NetworkAnalysis analysis = Parsed.Network(Batching).Analyze();

        Assert.Equal(0.102, analysis["Gpu"].WaitTime, precision: 3);
        Assert.True(analysis.IsExact);
        Assert.Null(AnalysisText.WaitNote(analysis.Network));
    }

    [Fact]
    public void Without_the_key_the_response_is_the_same_and_a_note_offers_it()
    {
        Network plain = Parsed.Network(Batching.Replace(", concurrency = 64", ""));

        Close.Equal(plain.Analyze().ResponseTime, Parsed.Network(Batching).Analyze().ResponseTime);
        Assert.Contains("'concurrency'", AnalysisText.WaitNote(plain));
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void The_split_of_a_visit_is_that_of_the_summed_states(string network, double arrivals, int population)
    {
        double[] present = JobsPresent(arrivals, population);
        double[] flows = [.. present.Select((chance, jobs) => jobs == 0 ? 0 : chance * RateWith(jobs))];
        foreach (int places in (int[])[1, 2, 4, 5, 9])
        {
            string text = $"{network}node A: rates = [1, 1.7, 2.1, 2.4], concurrency = {places}";
            NodeMetrics node = Parsed.Network(text).Analyze()["A"];
            double queue = present.Select((chance, jobs) => chance * Math.Max(0, jobs - places)).Sum();
            double served = present.Select((chance, jobs) => chance * Math.Min(jobs, places)).Sum();

            Close.Equal(queue, node.MeanQueueLength);
            Close.Equal(queue / flows.Sum(), node.WaitTime);
            Close.Equal(queue + served, node.MeanJobs);
            Close.Equal(served / places, node.Utilization);

            // As many jobs find n others there as leave n behind.
            Close.Equal(flows.Skip(places + 1).Sum() / flows.Sum(), node.WaitProbability);
        }
    }

    [Fact]
    public void The_build_checks_the_last_rate()
    {
        Network network = Parsed.Network(Batching.Replace("20/s", "30/s"));

        Assert.Contains("JNET0301", Assert.Single(network.GetWarnings()));
    }

    [Fact]
    public void Without_the_product_form_it_is_left_to_a_simulation()
    {
        Network network = Parsed.Network(Batching + ", scv = 2");

        Assert.EndsWith(
            MethodTable.SimulateInstead,
            Assert.Throws<NotSupportedException>(() => network.Analyze()).Message
        );
    }

    private static double RateWith(int jobs) => Rates[Math.Min(jobs, Rates.Length) - 1];

    /// <summary>The product form, summed over the open and the closed jobs at the node.</summary>
    private static double[] JobsPresent(double arrivals, int population)
    {
        double[] weights = new double[300];
        double first = 1;
        for (int closed = 0; closed <= population; closed++)
        {
            double weight = first;
            for (int jobs = closed; jobs < weights.Length; jobs++)
            {
                weights[jobs] += weight;
                weight *= arrivals / RateWith(jobs + 1) * (jobs + 1) / (jobs + 1 - closed);
            }

            first *= (population - closed) / 2.0 / RateWith(closed + 1);
        }

        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
