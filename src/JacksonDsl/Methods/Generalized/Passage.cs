using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// Where a job gets to when each node passes an arrival straight on with some probability, and otherwise keeps it.
/// </summary>
internal sealed class Passage
{
    /// <summary>The most nodes for the methods that work with full matrices.</summary>
    public const int MostNodes = 200;

    private readonly double[] _passes;

    public Passage(Network network, double[] passes)
    {
        _passes = passes;
        Route[] routes = network.Topology.Routes;
        double[] probabilities = network.Routing.Probabilities;
        double[][] departures = FindDepartures(network, passes);
        Arrivals = Square(passes.Length);
        for (int start = 0; start < passes.Length; start++)
        {
            for (int index = 0; index < routes.Length; index++)
            {
                Route route = routes[index];
                if (route.To != Route.Exit)
                {
                    Arrivals[start][route.To] += departures[start][route.From] * probabilities[index];
                }
            }
        }
    }

    /// <summary>
    /// For a job that has just left each node, the mean number of times that it arrives at each node.
    /// </summary>
    public double[][] Arrivals { get; }

    /// <summary>
    /// The chance that a job which has just left one node arrives at another, or at the same one again.
    /// </summary>
    public double Reaches(int from, int to) => Arrivals[from][to] / (1 + _passes[to] * Arrivals[to][to]);

    /// <summary>The same for a job that enters at a node from outside.</summary>
    public double ReachesFromOutside(int entry, int to) => entry == to ? 1 : _passes[entry] * Reaches(entry, to);

    /// <summary>
    /// The chance that a job comes back to the node that it has just left, when another node is busy and keeps it.
    /// </summary>
    public double ReturnsAvoiding(int node, int busy) =>
        Reaches(node, node) - ReachesFromBusy(node, busy) * _passes[busy] * Reaches(busy, node);

    /// <summary>
    /// The same when the node that it left is busy, and so keeps the job if it comes back there first.
    /// </summary>
    public double ReachesFromBusy(int from, int to)
    {
        double reaches = Reaches(from, to);
        double returnsFirst = Math.Max(0, Arrivals[from][from] - reaches * _passes[to] * Arrivals[to][from]);
        return reaches / (1 + _passes[from] * returnsFirst);
    }

    /// <summary>
    /// For a job that leaves each node, the mean number of times that it leaves each, counting that one.
    /// </summary>
    private static double[][] FindDepartures(Network network, double[] passes)
    {
        double[][] moves = Square(passes.Length);
        double[] ends = [.. network.Routing.Exits];
        for (int index = 0; index < network.Topology.Routes.Length; index++)
        {
            Route route = network.Topology.Routes[index];
            if (route.To != Route.Exit)
            {
                double probability = network.Routing.Probabilities[index];
                moves[route.From][route.To] = probability * passes[route.To];
                ends[route.From] += probability * (1 - passes[route.To]);
            }
        }

        return AbsorbingChain.Visits(moves, ends);
    }

    private static double[][] Square(int size)
    {
        double[][] rows = new double[size][];
        for (int row = 0; row < size; row++)
        {
            rows[row] = new double[size];
        }

        return rows;
    }
}
