using JacksonDsl.Model.Classes;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// An open network with classes, as one would solve it without a compiler: an LU for each class, and then Erlang's
/// formula once for each node. Every class must visit every node, and keep its class.
/// </summary>
internal sealed class DenseClassSolver
{
    private readonly DenseSolvers[] _classes;
    private readonly double[] _times;
    private readonly int[] _servers;

    /// <param name="withoutRetries">The network with retry at 0, which marks the routes that take it.</param>
    public DenseClassSolver(Network withoutRetries)
    {
        _classes = [.. withoutRetries.ClassNames.Select((_, index) => new DenseSolvers(Alone(withoutRetries, index)))];
        _times = Array.ConvertAll(withoutRetries.Values.Stations, station => station.Time);
        _servers = Array.ConvertAll(withoutRetries.Stations, station => (int)station.Servers);
    }

    /// <summary>Fills in the response time of each class.</summary>
    public void Solve(ReadOnlySpan<double> rates, double retry, Span<double> responseTimes)
    {
        int size = _servers.Length;
        Span<double> matrix = stackalloc double[size * size];
        Span<double> work = stackalloc double[_times.Length];
        for (int jobClass = 0; jobClass < rates.Length; jobClass++)
        {
            _classes[jobClass].FindVisits(retry, matrix, work.Slice(jobClass * size, size));
        }

        responseTimes.Clear();
        for (int node = 0; node < size; node++)
        {
            double load = 0;
            for (int jobClass = 0; jobClass < rates.Length; jobClass++)
            {
                int pair = jobClass * size + node;
                work[pair] *= _times[pair];
                load += rates[jobClass] * work[pair];
            }

            double stretch = Stretch(_servers[node], load);
            for (int jobClass = 0; jobClass < rates.Length; jobClass++)
            {
                responseTimes[jobClass] += work[jobClass * size + node] * stretch;
            }
        }
    }

    private static double Stretch(int servers, double load)
    {
        double blocking = 1;
        for (int server = 1; server <= servers; server++)
        {
            blocking = load * blocking / (server + load * blocking);
        }

        double waiting = servers * blocking / (servers - load * (1 - blocking));
        return load < servers ? 1 + waiting / (servers - load) : double.PositiveInfinity;
    }

    /// <summary>The routes of one class, as a plain network.</summary>
    private static Network Alone(Network network, int jobClass)
    {
        ClassTopology classes = network.Topology.Classes!;
        IReadOnlyList<string> names = network.NodeNames;
        var builder = new NetworkBuilder(network.Name);
        foreach (string name in names)
        {
            builder.AddNode(name, Station.WithTime(1));
        }

        foreach ((int index, var route) in classes.Graph.Routes.Index())
        {
            Pair from = classes.Pairs[route.From];
            if (from.Class == jobClass)
            {
                string target = names[classes.Pairs[route.To].Node];
                builder.AddRoute(names[from.Node], target, network.Routing.Probabilities[index]);
            }
        }

        return builder.AddSource(names[0], 1).Build();
    }
}
