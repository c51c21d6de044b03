using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// One job's path through the network as a Markov chain, with the times of its visits taken as independent. It is
/// uniformized: steps come at the rate of the fastest phase. The last state is "gone".
/// </summary>
internal sealed class PhaseChain
{
    /// <summary>
    /// A number of steps that is less likely than this is left out, once every phase could be reached.
    /// </summary>
    private const double Negligible = 1e-24;

    private readonly Move[] _moves;

    /// <param name="network">The routes and the sources.</param>
    /// <param name="nodes">The figures of its nodes, which are all stable.</param>
    public PhaseChain(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        List<double> rates = [];
        var entries = new Entry[nodes.Count][];
        for (int node = 0; node < nodes.Count; node++)
        {
            entries[node] = AddPhases(nodes[node], rates);
        }

        Gone = rates.Count;
        Rate = rates.Max();
        Start = new double[Gone + 1];
        double[] shares = network.EntryShares();
        for (int node = 0; node < nodes.Count; node++)
        {
            foreach (Entry entry in entries[node])
            {
                Start[entry.Phase] = shares[node] * entry.Probability;
            }
        }

        _moves = [.. ListMoves(network, entries, rates).Where(move => move.Probability > 0)];
    }

    /// <summary>The index of the last state, which is also the number of phases.</summary>
    public int Gone { get; }

    public CancellationToken Cancellation { get; init; }

    public double Rate { get; }

    public double[] Start { get; }

    public int MoveCount => _moves.Length;

    /// <summary>The chance of being gone, and of not being.</summary>
    public (double AtMost, double Above) Split(double[] state)
    {
        double inside = 0;
        for (int phase = 0; phase < Gone; phase++)
        {
            inside += state[phase];
        }

        return (state[Gone], inside);
    }

    public void Step(double[] state, double[] next)
    {
        Array.Clear(next, 0, next.Length);
        foreach (Move move in _moves)
        {
            next[move.To] += state[move.From] * move.Probability;
        }
    }

    /// <summary>
    /// The state after the time of at most one step on average, as a Poisson mixture in which nothing is subtracted.
    /// </summary>
    public double[] Advance(double[] state, double meanSteps)
    {
        double[] current = [.. state];
        double[] next = new double[state.Length];
        double[] sum = new double[state.Length];
        int steps = 0;
        double weight = Math.Exp(-meanSteps);
        while (weight > Negligible || (weight > 0 && steps <= Gone))
        {
            for (int phase = 0; phase < sum.Length; phase++)
            {
                sum[phase] += weight * current[phase];
            }

            Step(current, next);
            (current, next) = (next, current);
            steps++;
            weight *= meanSteps / steps;
        }

        return sum;
    }

    /// <summary>
    /// Adds the rates of a node's phases, and returns the ways into them. A single server's visit is one exponential
    /// phase. A pool's is a wait, with some probability, and then a service.
    /// </summary>
    private static Entry[] AddPhases(in NodeMetrics node, List<double> rates)
    {
        if (node.Visits == 0)
        {
            return [];
        }

        int first = rates.Count;
        bool isPool = node.Station.Servers > 1;
        if (isPool && node.WaitProbability > 0)
        {
            rates.Add(node.SpareRate);
            rates.Add(node.Station.Rate);
            return [new Entry(first, node.WaitProbability), new Entry(first + 1, 1 - node.WaitProbability)];
        }

        double rate = isPool ? node.Station.Rate : node.SpareRate;
        rates.Add(rate);
        return [new Entry(first, 1)];
    }

    private IEnumerable<Move> ListMoves(Network network, Entry[][] entries, List<double> rates)
    {
        yield return new Move(Gone, Gone, 1);
        for (int phase = 0; phase < Gone; phase++)
        {
            yield return new Move(phase, phase, 1 - rates[phase] / Rate);
        }

        for (int node = 0; node < entries.Length; node++)
        {
            if (entries[node].Length == 0)
            {
                continue;
            }

            int first = entries[node][0].Phase;
            int last = first + entries[node].Length - 1;
            if (first != last)
            {
                yield return new Move(first, last, rates[first] / Rate);
            }

            double finishes = rates[last] / Rate;
            yield return new Move(last, Gone, finishes * network.Routing.Exits[node]);
            foreach (int route in network.Topology.Rows[node].ToArray())
            {
                int target = network.Topology.Routes[route].To;
                if (target == Route.Exit)
                {
                    continue;
                }

                double takesRoute = finishes * network.Routing.Probabilities[route];
                foreach (Entry entry in entries[target])
                {
                    yield return new Move(last, entry.Phase, takesRoute * entry.Probability);
                }
            }
        }
    }

    /// <summary>A phase in which a visit to a node may begin, and the chance that it does.</summary>
    private readonly record struct Entry(int Phase, double Probability);

    private readonly record struct Move(int From, int To, double Probability);
}
