namespace JacksonDsl.Tests.Support;

/// <summary>A small random network of bounded queues with loops, and its whole Markov chain.</summary>
internal sealed class LossyChain
{
    private readonly Node[] _nodes;

    /// <summary>A state has one decimal digit for each node.</summary>
    private readonly Dictionary<int, double> _chances;

    public LossyChain(int count, int seed)
    {
        var random = new Random(seed);
        _nodes = [.. Enumerable.Range(0, count).Select(_ => Node.Draw(random, count))];
        var builder = new NetworkBuilder();
        for (int index = 0; index < count; index++)
        {
            Node node = _nodes[index];
            Station station = Station.WithRate(node.Rate, node.Servers).WithQueueLimit(node.Limit);
            builder.AddNode($"N{index}", node.GivingUp > 0 ? station.WithPatience(1 / node.GivingUp) : station);
        }

        for (int from = 0; from < count; from++)
        {
            builder.AddSource($"N{from}", _nodes[from].Source);
            for (int to = 0; to < count; to++)
            {
                builder.AddRoute($"N{from}", $"N{to}", _nodes[from].Routes[to]);
            }
        }

        Network = builder.Build();
        _chances = new SmallChain<int>(0, Moves).Steady();
    }

    public Network Network { get; }

    public double LossProbability =>
        1 - _chances.Sum(state => state.Value * FinishingIn(state.Key)) / _nodes.Sum(node => node.Source);

    public double MeanJobs(int node) => _chances.Sum(state => state.Value * JobsAt(node, state.Key));

    private static int Digit(int node) => (int)Math.Pow(10, node);

    private static int JobsAt(int node, int state) => state / Digit(node) % 10;

    private double FinishingIn(int state) =>
        _nodes.Select((node, index) => node.Service(JobsAt(index, state)) * (1 - node.Routes.Sum())).Sum();

    private int Joined(int node, int state) =>
        JobsAt(node, state) < _nodes[node].Servers + _nodes[node].Limit ? state + Digit(node) : state;

    private IEnumerable<(int To, double Rate)> Moves(int state)
    {
        for (int from = 0; from < _nodes.Length; from++)
        {
            Node node = _nodes[from];
            int jobs = JobsAt(from, state);
            yield return (Joined(from, state), node.Source);
            if (jobs == 0)
            {
                continue;
            }

            int left = state - Digit(from);
            double impatient = Math.Max(0, jobs - node.Servers) * node.GivingUp;
            yield return (left, impatient + node.Service(jobs) * (1 - node.Routes.Sum()));
            for (int to = 0; to < _nodes.Length; to++)
            {
                yield return (Joined(to, left), node.Service(jobs) * node.Routes[to]);
            }
        }
    }

    private sealed record Node(int Servers, int Limit, double Rate, double GivingUp, double Source, double[] Routes)
    {
        public static Node Draw(Random random, int count) =>
            new(
                Servers: random.Next(1, 3),
                Limit: random.Next(0, 4),
                Rate: 0.5 + random.NextDouble(),
                GivingUp: random.Next(2) * random.NextDouble(),
                Source: 0.2 + random.NextDouble(),
                Routes: [.. Enumerable.Range(0, count).Select(_ => 0.95 * random.NextDouble() / count)]
            );

        public double Service(int jobs) => Math.Min(jobs, Servers) * Rate;
    }
}
