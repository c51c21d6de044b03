namespace JacksonDsl.Tests.Support;

/// <summary>A node of a <see cref="ClassMarkovChain"/>. Its speed is the total with some jobs present.</summary>
internal sealed record MarkovNode(int Servers, bool IsInOrder, Func<int, double> Speed);

/// <summary>A job of a class leaves a node for another, or for -1, which is the exit. One from -1 has a rate.</summary>
internal sealed record MarkovRoute(int From, int Class, int To, int NextClass, double Weight);

/// <summary>
/// A small network's figures from the balance equations of its Markov chain, with no use of the product form. A state
/// is the classes of each node's jobs as digits, in order of arrival where that matters.
/// </summary>
internal sealed class ClassMarkovChain(MarkovNode[] nodes, double[,] times, List<MarkovRoute> routes, int mostJobs)
{
    private readonly Dictionary<string, int> _indexes = [];
    private readonly List<string[]> _states = [];
    private readonly List<Move> _moves = [];
    private double[] _chances;

    public void Solve(string[] start)
    {
        IndexOf(start);
        for (int state = 0; state < _states.Count; state++)
        {
            AddMoves(state);
        }

        double[] ratesOut = new double[_states.Count];
        _moves.ForEach(move => ratesOut[move.From] += move.Rate);
        Move[][] movesIn =
        [
            .. _moves.GroupBy(move => move.To).OrderBy(into => into.Key).Select(into => into.ToArray()),
        ];
        _chances = [.. ratesOut.Select(_ => 1.0 / ratesOut.Length)];
        for (double change = 1; change > 1e-14; )
        {
            change = 0;
            for (int state = 0; state < _chances.Length; state++)
            {
                double step = movesIn[state].Sum(FlowOf) / ratesOut[state] - _chances[state];
                change += Math.Abs(step) / _chances.Length / (_chances[state] + 1e-30);
                _chances[state] += 0.9 * step;
            }
        }

        double total = _chances.Sum();
        _chances = [.. _chances.Select(chance => chance / total)];
    }

    public double MeanJobs(int node, int jobClass) => Mean(node, jobs => jobs.Count(job => job == '0' + jobClass));

    /// <summary>The mean number of a class's jobs in service.</summary>
    public double MeanServed(int node, int jobClass) =>
        Mean(node, jobs => jobs.Select((job, place) => job == '0' + jobClass ? ShareOf(node, jobs, place) : 0).Sum());

    public double Throughput(int node, int jobClass) =>
        _moves.Where(move => move.Route.From == node && move.Route.Class == jobClass).Sum(FlowOf);

    public double WaitProbability(int node)
    {
        Move[] arrivals = [.. _moves.Where(move => move.Route.To == node)];
        return arrivals.Where(move => _states[move.To][node].Length > nodes[node].Servers).Sum(FlowOf)
            / arrivals.Sum(FlowOf);
    }

    private double FlowOf(Move move) => _chances[move.From] * move.Rate;

    private double Mean(int node, Func<string, double> of) =>
        _states.Select((state, index) => _chances[index] * of(state[node])).Sum();

    /// <summary>The share of a server that a job has.</summary>
    private double ShareOf(int node, string jobs, int place)
    {
        if (nodes[node].IsInOrder)
        {
            return place < nodes[node].Servers ? 1 : 0;
        }

        return Math.Min(1, (double)nodes[node].Servers / jobs.Length);
    }

    private void AddMoves(int index)
    {
        string[] state = _states[index];
        foreach (MarkovRoute route in routes)
        {
            if (route.From < 0 && state.Sum(jobs => jobs.Length) < mostJobs)
            {
                AddMove(index, [.. state], route, route.Weight);
            }

            string present = route.From < 0 ? "" : state[route.From];
            for (int place = 0; place < present.Length; place++)
            {
                MarkovNode node = nodes[route.From];
                double speed = node.Speed(present.Length) / Math.Min(present.Length, node.Servers);
                double rate = ShareOf(route.From, present, place) * speed / times[route.From, route.Class];
                if (present[place] == '0' + route.Class && rate > 0)
                {
                    string[] next = [.. state];
                    next[route.From] = present.Remove(place, 1);
                    AddMove(index, next, route, rate * route.Weight);
                }
            }
        }
    }

    private void AddMove(int from, string[] next, MarkovRoute route, double rate)
    {
        if (route.To >= 0)
        {
            string jobs = next[route.To] + (char)('0' + route.NextClass);
            next[route.To] = nodes[route.To].IsInOrder ? jobs : string.Concat(jobs.Order());
        }

        _moves.Add(new Move(from, IndexOf(next), rate, route));
    }

    private int IndexOf(string[] state)
    {
        string key = string.Join('|', state);
        if (_indexes.TryAdd(key, _states.Count))
        {
            _states.Add(state);
        }

        return _indexes[key];
    }

    private sealed record Move(int From, int To, double Rate, MarkovRoute Route);
}
