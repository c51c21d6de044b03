namespace JacksonDsl.Tests.Methods;

/// <summary>One node with a queue limit or patience, against its Markov chain and against closed forms.</summary>
public class LossyNodeTests
{
    private const int Million = 1_000_000;
    private const int Billion = 1_000_000_000;

    [Fact]
    public void Small_nodes_agree_with_their_Markov_chains()
    {
        var random = new Random(15);
        for (int trial = 0; trial < 60; trial++)
        {
            Node node = RandomNode(random, isPool: trial % 2 == 0);
            NodeMetrics actual = Solve(node.Station, node.Arrivals);
            Dictionary<int, double> chances = node.Steady();
            double Mean(Func<int, double> of) => chances.Sum(state => state.Value * of(state.Key));

            double throughput = Mean(node.Speed);
            double abandoning = Mean(node.Waiting) * node.GivingUp / node.Arrivals;
            Close.Equal(throughput, actual.Throughput);
            Close.Equal(Mean(jobs => jobs), actual.MeanJobs);
            Close.Equal(Mean(node.Waiting), actual.MeanQueueLength);
            Close.Equal(Mean(jobs => jobs - node.Waiting(jobs)) / node.Places, actual.Utilization);
            Close.Equal(abandoning, actual.AbandonProbability);
            Close.Equal(abandoning + chances[node.Most], actual.LossProbability);
            Close.Equal(Mean(jobs => jobs <= 2 ? 1 : 0), actual.ProbabilityAtMost(2));
            Close.Equal(node.ServedWait(), actual.WaitTime);
            Close.Equal(node.ServedWait() + Mean(jobs => jobs - node.Waiting(jobs)) / throughput, actual.ResponseTime);
        }
    }

    [Fact]
    public void The_times_of_served_jobs_are_those_of_a_job_that_is_followed_through_the_queue()
    {
        var random = new Random(16);
        for (int trial = 0; trial < 25; trial++)
        {
            Node node = RandomNode(random, isPool: true);
            NodeMetrics actual = Solve(node.Station, node.Arrivals);
            foreach (double time in new[] { 0, 0.01, 0.4, 3 })
            {
                Close.Equal(node.ServedBy(time, withService: false), actual.WaitTimeCdf(time));
                Close.Equal(node.ServedBy(time, withService: true), actual.ResponseTimeCdf(time));
            }

            Close.Equal(node.ServedBy(0, withService: false), 1 - actual.WaitProbability);
            Close.Equal(0.9, node.ServedBy(actual.ResponseTimeQuantile(0.9), withService: true));
        }
    }

    [Theory]
    [InlineData(0.99)]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(1e6)]
    public void A_million_lines_lose_what_Erlangs_recursion_says(double load)
    {
        double lost = 1;
        for (int lines = 1; lines <= Million; lines++)
        {
            lost = load * Million * lost / (lines + load * Million * lost);
        }

        NodeMetrics node = Solve(Station.WithRate(1, Million).WithQueueLimit(0), load * Million);
        Close.Equal(lost, node.LossProbability);
        Close.Equal(load * Million * (1 - lost), node.MeanJobs);
        Assert.Equal(0, node.WaitTimeQuantile(0.99));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(30_000)]
    [InlineData(Billion)]
    public void At_a_load_of_exactly_one_every_count_is_as_likely(int limit)
    {
        NodeMetrics node = Solve(Station.WithRate(2).WithQueueLimit(limit), 2);
        Close.Equal(1 / (limit + 2.0), node.LossProbability);
        Close.Equal((limit + 1.0) / 2, node.MeanJobs);
        Close.Equal(limit / 4.0, node.WaitTime);
        Close.Equal(3 / (limit + 2.0), node.ProbabilityAtMost(2));
        if (limit > 1000)
        {
            // Far from the limit, services end as a Poisson stream, and each lets one more of the counts in.
            Close.Equal((1 + limit / 2.0) / (limit + 1.0), node.WaitTimeCdf(limit / 4.0));
            Close.Equal(limit / 2.0 / (limit + 1.0), node.ResponseTimeCdf(limit / 4.0));
        }
    }

    [Theory]
    [InlineData(1.0001)]
    [InlineData(2)]
    public void An_overloaded_server_with_a_vast_queue_has_a_geometric_number_of_free_places(double load)
    {
        NodeMetrics node = Solve(Station.WithRate(1).WithQueueLimit(Billion), load);
        Close.Equal(1 - 1 / load, node.LossProbability);
        Close.Equal(Billion + 1 - 1 / (load - 1), node.MeanJobs, 1e-12);
        Close.Equal(node.WaitTime, node.WaitTimeQuantile(0.5), 1e-5);
    }

    [Theory]
    [InlineData(Million, 1e6)]
    [InlineData(Million, 0.999e6)]
    [InlineData(Million, 3e6)]
    [InlineData(1, 1e12)]
    public void With_a_patience_as_long_as_a_service_the_jobs_are_Poisson(int servers, double arrivals)
    {
        NodeMetrics node = Solve(Station.WithRate(1, servers).WithPatience(1), arrivals);
        Close.Equal(arrivals, node.MeanJobs);
        Close.Equal(arrivals, node.Throughput + arrivals * node.AbandonProbability);
    }

    [Theory]
    [InlineData(1, 1e8)]
    [InlineData(1.001, 1e8)]
    [InlineData(0.9999, 1e9)]
    public void Long_queues_agree_with_a_sum_over_every_state(double arrivals, double patience)
    {
        double weight = 1;
        double total = 1;
        double jobs = 0;
        double wait = 0;
        double waits = 0;
        for (int count = 1; count < Million; count++)
        {
            double leaving = 1 + (count - 1) / patience;
            weight *= arrivals / leaving;
            wait += count > 1 ? 1 / leaving : 0;
            total += weight;
            jobs += weight * count;
            waits += weight * wait;
        }

        NodeMetrics node = Solve(Station.WithRate(1).WithPatience(patience), arrivals);
        Close.Equal(jobs / total, node.MeanJobs);
        Close.Equal(waits / (total - 1), node.WaitTime);
    }

    [Theory]
    [InlineData(1, 0.7)]
    [InlineData(12, 11)]
    [InlineData(Million, 999_000)]
    public void A_huge_limit_or_patience_gives_the_Jackson_result(int servers, double arrivals)
    {
        Station plain = Station.WithRate(1, servers);
        NodeMetrics expected = Solve(plain, arrivals);
        foreach (Station station in new[] { plain.WithQueueLimit(Billion), plain.WithPatience(1e300) })
        {
            NodeMetrics node = Solve(station, arrivals);
            Close.Equal(expected.MeanJobs, node.MeanJobs);
            Close.Equal(expected.WaitTime, node.WaitTime);
            Close.Equal(expected.WaitProbability, node.WaitProbability);
            Close.Equal(expected.WaitTimeQuantile(1 - 1e-9), node.WaitTimeQuantile(1 - 1e-9));
            Close.Equal(expected.ResponseTimeQuantile(0.99), node.ResponseTimeQuantile(0.99));
            Assert.Equal(expected.JobsQuantile(0.99), node.JobsQuantile(0.99));
        }
    }

    [Fact]
    public void Extreme_numbers_conserve_jobs_or_are_refused_by_name()
    {
        Station[] services = [Station.WithRate(1), Station.WithRate(1e-100, Million), Station.WithRate(1e100, 7)];
        Station[] stations =
        [
            .. services.Select(service => service.WithQueueLimit(1)),
            .. services.Select(service => service.WithQueueLimit(Billion).WithPatience(1e-200)),
            .. services.Select(service => service.WithQueueLimit(50).WithPatience(1e200)),
            .. services.Select(service => service.WithPatience(1e-140)),
        ];
        foreach (Station station in stations)
        {
            foreach (double arrivals in new[] { 1e-300, 1e-90, 1, 1e90, 1e150 })
            {
                NodeMetrics node = Solve(station, arrivals);
                Close.Equal(1, node.Throughput / arrivals + node.LossProbability);
                Close.Equal(0.9, node.ResponseTimeCdf(node.ResponseTimeQuantile(0.9)), 1e-6, $"{node} at {arrivals}");
            }
        }

        var refusal = Assert.ThrowsAny<InvalidOperationException>(() => Solve(services[0].WithPatience(1e300), 2));
        Assert.Contains("Shorten its patience", refusal.Message, StringComparison.Ordinal);
    }

    private static NodeMetrics Solve(Station station, double arrivals) =>
        new NetworkBuilder().AddNode("A", station).AddSource("A", arrivals).Build().Analyze()[0];

    private static Node RandomNode(Random random, bool isPool)
    {
        int places = random.Next(1, 4);
        int limit = random.Next(7);
        double rate = 0.5 + random.NextDouble();
        double[] rates = [.. Enumerable.Range(1, places).Select(jobs => jobs * rate)];
        Station station = Station.WithRate(rate, places);
        if (!isPool)
        {
            rates = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => 0.3 + 3 * random.NextDouble())];
            station = places > 1 ? Station.WithRates(rates).WithConcurrency(places) : Station.WithRates(rates);
        }

        double givingUp = random.Next(3) * random.NextDouble();
        station = givingUp > 0 ? station.WithPatience(1 / givingUp) : station;
        return new Node(station.WithQueueLimit(limit), 0.2 + 5 * random.NextDouble(), rates, places, limit, givingUp);
    }

    private sealed record Node(Station Station, double Arrivals, double[] Rates, int Places, int Limit, double GivingUp)
    {
        public int Most => Places + Limit;

        public double Speed(int jobs) => jobs == 0 ? 0 : Rates[Math.Min(jobs, Rates.Length) - 1];

        public double Waiting(int jobs) => Math.Max(0, jobs - Places);

        public Dictionary<int, double> Steady() =>
            new SmallChain<int>(0, jobs =>
                [(jobs + 1, jobs < Most ? Arrivals : 0), (jobs - 1, Speed(jobs) + Waiting(jobs) * GivingUp)]
            ).Steady();

        /// <summary>
        /// By the first step of a job in each place, with each count of jobs, repeated until it settles.
        /// </summary>
        public double ServedWait()
        {
            double[,] served = new double[Limit + 1, Most + 2];
            double[,] waited = new double[Limit + 1, Most + 2];
            for (int jobs = 0; jobs <= Most; jobs++)
            {
                served[0, jobs] = 1;
            }

            for (int place = 1; place <= Limit; place++)
            {
                for (int round = 0; round < 2000; round++)
                {
                    for (int jobs = Places + place; jobs <= Most; jobs++)
                    {
                        served[place, jobs] = FirstStep(served, place, jobs, gain: 0);
                        waited[place, jobs] = FirstStep(waited, place, jobs, gain: served[place, jobs]);
                    }
                }
            }

            Dictionary<int, double> chances = Steady();
            double OnArrival(double[,] values) =>
                Enumerable.Range(0, Most).Sum(jobs => chances[jobs] * values[(int)Waiting(jobs + 1), jobs + 1]);
            return OnArrival(waited) / OnArrival(served);
        }

        public double ServedBy(double time, bool withService)
        {
            const int Gone = -2;
            IEnumerable<(int, double)> Advance(int place) =>
                place switch
                {
                    > 0 => [(place - 1, Speed(Places) + (place - 1) * GivingUp), (Gone, GivingUp)],
                    0 => [(-1, withService ? Rates[0] : 0), (0, 1)],
                    _ => [],
                };

            Dictionary<int, double> chances = Steady();
            double done = 0;
            for (int jobs = 0; jobs < Most; jobs++)
            {
                var chain = new SmallChain<int>((int)Waiting(jobs + 1), Advance);
                done += chances[jobs] * chain.ChanceAt(time, withService ? -1 : 0);
            }

            return done * Arrivals / chances.Sum(state => state.Value * Speed(state.Key));
        }

        private double FirstStep(double[,] values, int place, int jobs, double gain)
        {
            double joining = jobs < Most ? Arrivals : 0;
            double ahead = Speed(jobs) + (place - 1) * GivingUp;
            double behind = (Waiting(jobs) - place) * GivingUp;
            double next =
                joining * values[place, jobs + 1]
                + ahead * values[place - 1, jobs - 1]
                + behind * values[place, jobs - 1];
            return (gain + next) / (joining + ahead + behind + GivingUp);
        }
    }
}
