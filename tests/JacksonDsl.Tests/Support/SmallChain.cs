namespace JacksonDsl.Tests.Support;

/// <summary>A Markov chain over the states that can be reached from one, solved without any queueing formula.</summary>
internal sealed class SmallChain<T>
{
    private readonly List<T> _states = [];
    private readonly List<(int From, int To, double Rate)> _moves = [];

    public SmallChain(T start, Func<T, IEnumerable<(T To, double Rate)>> moves)
    {
        Dictionary<T, int> indexes = new() { [start] = 0 };
        _states.Add(start);
        for (int from = 0; from < _states.Count; from++)
        {
            foreach ((T to, double rate) in moves(_states[from]).Where(move => move.Rate > 0))
            {
                if (indexes.TryAdd(to, _states.Count))
                {
                    _states.Add(to);
                }

                _moves.Add((from, indexes[to], rate));
            }
        }
    }

    /// <summary>The long-run chances, by the elimination of Grassmann, Taksar and Heyman.</summary>
    public Dictionary<T, double> Steady()
    {
        int count = _states.Count;
        double[][] rates = [.. _states.Select(_ => new double[count])];
        _moves.ForEach(move => rates[move.From][move.To] += move.Rate);
        for (int last = count - 1; last > 0; last--)
        {
            double down = rates[last].Take(last).Sum();
            for (int from = 0; from < last; from++)
            {
                rates[from][last] /= down;
                for (int to = 0; to < last && rates[from][last] > 0; to++)
                {
                    rates[from][to] += rates[from][last] * rates[last][to];
                }
            }
        }

        double[] weights = new double[count];
        weights[0] = 1;
        for (int state = 1; state < count; state++)
        {
            weights[state] = Enumerable.Range(0, state).Sum(from => weights[from] * rates[from][state]);
        }

        double total = weights.Sum();
        return _states.Index().ToDictionary(state => state.Item, state => weights[state.Index] / total);
    }

    /// <summary>The chance of being in a state after a time from the start, by uniformization.</summary>
    public double ChanceAt(double time, T state)
    {
        double pace = _moves.GroupBy(move => move.From).Max(row => row.Sum(move => move.Rate));
        int index = _states.IndexOf(state);
        double[] chances = new double[_states.Count];
        chances[0] = 1;
        double weight = Math.Exp(-pace * time);
        double sum = 0;
        for (int step = 1; step < 2 * pace * time + 60 && index >= 0; step++)
        {
            sum += weight * chances[index];
            weight *= pace * time / step;
            double[] next = [.. chances];
            foreach ((int from, int to, double rate) in _moves)
            {
                next[from] -= chances[from] * rate / pace;
                next[to] += chances[from] * rate / pace;
            }

            chances = next;
        }

        return sum;
    }
}
