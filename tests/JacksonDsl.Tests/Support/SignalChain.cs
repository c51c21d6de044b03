using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// A random G-network of the nodes N0 and N1, and its Markov chain cut off where no probability is left. If N1 has
/// several servers, no signal goes to it.
/// </summary>
internal sealed class SignalChain
{
    private const int Size = 40;

    private readonly int[] _servers;
    private readonly double[] _rates;
    private readonly double[] _sources;
    private readonly double[] _signalSources;
    private readonly double[][] _routes;
    private readonly double[][] _signals;
    private readonly List<(int From, double Rate)>[] _inflows = [.. States.Select(_ => new List<(int, double)>())];
    private readonly double[] _outflows = new double[Size * Size];
    private readonly double[] _cancelled = new double[2 * Size * Size];
    private readonly double[] _chances = [.. States.Select(_ => 1.0)];

    public SignalChain(Random random, int serversOfSecond)
    {
        double[] Draw(double low, double high) =>
            [low + (high - low) * random.NextDouble(), low + (high - low) * random.NextDouble()];
        double[] DrawSignals(double[] drawn) => serversOfSecond > 1 ? [drawn[0], 0] : drawn;

        _servers = [1, serversOfSecond];
        _rates = Draw(1, 2);
        _sources = Draw(0.1, 0.3);
        _signalSources = DrawSignals(Draw(0.05, 0.5));
        _routes = [Draw(0.05, 0.25), Draw(0.05, 0.25)];
        _signals = [DrawSignals(Draw(0.05, 0.25)), DrawSignals(Draw(0.05, 0.25))];
        foreach (int state in States)
        {
            AddMoves(state, node: 0);
            AddMoves(state, node: 1);
        }

        Solve();
    }

    private static IEnumerable<int> States => Enumerable.Range(0, Size * Size);

    public string Text()
    {
        List<string> lines = ["network N"];
        for (int node = 0; node < 2; node++)
        {
            lines.Add(Invariant($"node N{node}: rate = {_rates[node]:R}, servers = {_servers[node]}"));
            lines.Add(Invariant($"source -> N{node}: {_sources[node]:R}"));
            lines.Add(_servers[node] > 1 ? "" : Invariant($"source -> N{node}: {_signalSources[node]:R}, cancel"));
            for (int to = 0; to < 2; to++)
            {
                lines.Add(Invariant($"N{node} -> N{to}: {_routes[node][to]:R}"));
                lines.Add(_servers[to] > 1 ? "" : Invariant($"N{node} -> N{to}: {_signals[node][to]:R}, cancel"));
            }
        }

        return string.Join('\n', lines);
    }

    public double Probability(int first, int second) => _chances[first + Size * second];

    public double MeanJobs(int node) => States.Sum(state => _chances[state] * JobsAt(state, node));

    public double Throughput(int node) => States.Sum(state => _chances[state] * ServiceRate(state, node));

    public double CancelRate(int node) => States.Sum(state => _chances[state] * _cancelled[2 * state + node]);

    private static int StepOf(int node) => node == 0 ? 1 : Size;

    private static int JobsAt(int state, int node) => state / StepOf(node) % Size;

    private static int With(int state, int node) => JobsAt(state, node) < Size - 1 ? state + StepOf(node) : state;

    private static int Without(int state, int node) => JobsAt(state, node) > 0 ? state - StepOf(node) : state;

    private double ServiceRate(int state, int node) => Math.Min(JobsAt(state, node), _servers[node]) * _rates[node];

    private void AddMoves(int state, int node)
    {
        Add(state, With(state, node), _sources[node]);
        AddSignal(state, state, node, _signalSources[node]);
        double rate = ServiceRate(state, node);
        int after = Without(state, node);
        Add(state, after, rate * (1 - _routes[node].Sum() - _signals[node].Sum()));
        for (int to = 0; to < 2; to++)
        {
            Add(state, With(after, to), rate * _routes[node][to]);
            AddSignal(state, after, to, rate * _signals[node][to]);
        }
    }

    private void AddSignal(int state, int found, int node, double rate)
    {
        Add(state, Without(found, node), rate);
        _cancelled[2 * state + node] += JobsAt(found, node) > 0 ? rate : 0;
    }

    private void Add(int from, int to, double rate)
    {
        if (from != to)
        {
            _inflows[to].Add((from, rate));
            _outflows[from] += rate;
        }
    }

    private void Solve()
    {
        Array.Clear(_chances, 1, _chances.Length - 1);
        for (int sweep = 0; sweep < 1000; sweep++)
        {
            for (int step = 1; step <= _chances.Length; step++)
            {
                int state = step % _chances.Length;
                double inflow = 0;
                foreach ((int from, double rate) in _inflows[state])
                {
                    inflow += _chances[from] * rate;
                }

                _chances[state] = inflow / _outflows[state];
            }
        }

        double total = _chances.Sum();
        foreach (int state in States)
        {
            _chances[state] /= total;
        }
    }
}
