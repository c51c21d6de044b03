using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// One job's path through the network as a Markov chain, with the times of its visits taken as independent. It is uniformized:
/// steps come at the rate of the fastest phase. The last state is "gone".
/// </summary>
internal sealed class PhaseChain
{
    private readonly (int From, int To, double Probability)[] _moves;

    /// <param name="network">The routes and the sources.</param>
    /// <param name="nodes">The figures of its nodes, which are all stable.</param>
    public PhaseChain(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        // A single server's visit is one exponential phase. A pool's is a wait, with some probability, and then a service.
        List<double> rates = [];
        var entries = new (int Phase, double Probability)[nodes.Count][];
        for (int node = 0; node < nodes.Count; node++)
        {
            (Station station, double waits) = (nodes[node].Station, nodes[node].WaitProbability);
            bool hasWait = station.Servers > 1 && waits > 0;
            entries[node] =
                nodes[node].Visits == 0 ? []
                : hasWait ? [(rates.Count, waits), (rates.Count + 1, 1 - waits)]
                : [(rates.Count, 1)];
            rates.AddRange(
                nodes[node].Visits == 0 ? []
                : hasWait ? [nodes[node].SpareRate, station.Rate]
                : [station.Servers > 1 ? station.Rate : nodes[node].SpareRate]
            );
        }

        (Gone, Rate) = (rates.Count, rates.Max());
        Start = new double[Gone + 1];
        double[] shares = network.EntryShares();
        List<(int, int, double)> moves =
        [
            (Gone, Gone, 1),
            .. rates.Select((rate, phase) => (phase, phase, 1 - rate / Rate)),
        ];
        for (int node = 0; node < nodes.Count; node++)
        {
            if (entries[node] is not [var first, ..])
            {
                continue;
            }

            Array.ForEach(entries[node], entry => Start[entry.Phase] = shares[node] * entry.Probability);
            int last = first.Phase + entries[node].Length - 1;
            double finishes = rates[last] / Rate;
            moves.Add((first.Phase, last, first.Phase == last ? 0 : rates[first.Phase] / Rate));
            moves.Add((last, Gone, finishes * network.Routing.Exits[node]));
            foreach (int route in network.Topology.Rows[node])
            {
                int target = network.Topology.Routes[route].To;
                moves.AddRange(
                    target == Route.Exit
                        ? []
                        : entries[target]
                            .Select(entry =>
                                (last, entry.Phase, finishes * network.Routing.Probabilities[route] * entry.Probability)
                            )
                );
            }
        }

        _moves = [.. moves.Where(move => move.Item3 > 0)];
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
        foreach ((int from, int to, double probability) in _moves)
        {
            next[to] += state[from] * probability;
        }
    }

    /// <summary>The state after the time of at most one step on average, as a Poisson mixture in which nothing is subtracted.</summary>
    public double[] Advance(double[] state, double meanSteps)
    {
        (double[] current, double[] next, double[] sum) = (
            [.. state],
            new double[state.Length],
            new double[state.Length]
        );
        for (
            (int steps, double weight) = (0, Math.Exp(-meanSteps));
            weight > 1e-24 || (weight > 0 && steps <= Gone);
            weight *= meanSteps / ++steps
        )
        {
            for (int phase = 0; phase < sum.Length; phase++)
            {
                sum[phase] += weight * current[phase];
            }

            Step(current, next);
            (current, next) = (next, current);
        }

        return sum;
    }
}
