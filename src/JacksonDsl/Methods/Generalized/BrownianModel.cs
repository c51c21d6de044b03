using JacksonDsl.Formatting;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics;

namespace JacksonDsl;

/// <summary>
/// The reflected Brownian motion that approximates a network's queue lengths in heavy traffic. It has a coordinate for each
/// queueing node; jobs pass through infinite-server nodes at once.
/// </summary>
public sealed class BrownianModel
{
    /// <summary>
    /// Bursts that pass through lighter nodes give a coordinate a longer tail than the product form has. The projection's weight
    /// must cover over half of that tail, and converges more slowly the further it overshoots the mean.
    /// </summary>
    private const double TailShare = 0.75;

    private readonly double[,] _covariance;
    private readonly double[,] _reflection;
    private readonly double[] _spare;
    private readonly Lazy<IReadOnlyList<double>> _means;

    /// <param name="flows">The network, with its traffic solved.</param>
    /// <param name="coordinates">The nodes that have a coordinate.</param>
    /// <param name="isInstantaneous">For each node, whether jobs pass straight through. The others without a coordinate act as sources and sinks.</param>
    internal BrownianModel(NetworkAnalysis flows, int[] coordinates, Func<int, bool> isInstantaneous)
    {
        Network network = flows.Network;
        int size = coordinates.Length;
        double[][] arrivals = new Passage(
            network,
            [.. network.NodeNames.Select((_, node) => isInstantaneous(node) ? 1.0 : 0)]
        ).Arrivals;
        double[] Next(int node) => Array.ConvertAll(coordinates, coordinate => arrivals[node][coordinate]);
        double[] Unit(int node) => Array.ConvertAll(coordinates, coordinate => coordinate == node ? 1.0 : 0);
        (_covariance, _reflection, double[] drift) = (new double[size, size], new double[size, size], new double[size]);
        for (int source = 0; source < network.Values.SourceRates.Length; source++)
        {
            (int node, double rate) = (network.Topology.SourceNodes[source], network.Values.SourceRates[source]);
            AddStream(
                rate,
                rate,
                network.Values.SourceScvs[source],
                isInstantaneous(node) ? Next(node) : Unit(node),
                new double[size]
            );
        }

        foreach (int node in Enumerable.Range(0, network.Stations.Length).Where(node => !isInstantaneous(node)))
        {
            int column = Array.IndexOf(coordinates, node);
            AddStream(
                flows[node].Throughput,
                column < 0 ? flows[node].Throughput : network.Stations[node].Capacity,
                network.Stations[node].Scv,
                Next(node),
                Unit(node)
            );
            for (int row = 0; row < size && column >= 0; row++)
            {
                _reflection[row, column] = (row == column ? 1 : 0) - arrivals[node][coordinates[row]];
            }
        }

        NodeNames = Array.ConvertAll(coordinates, node => network.NodeNames[node]);
        Drift = drift;
        _spare = Array.ConvertAll(coordinates, node =>
            flows[node] is { IsStable: true, IsAtCapacity: false } ? flows[node].SpareRate : 0
        );
        HasProductForm = Enumerable
            .Range(0, size)
            .All(row => Enumerable.Range(0, row).All(column => IsSkewSymmetric(row, column)));
        _means = new(() =>
            FindMeans(axis =>
                new BrownianModel(flows, [coordinates[axis]], node =>
                    isInstantaneous(node) || Passes(node, coordinates[axis])
                ).ProductMean(0)
            )
        );

        bool Passes(int node, int to) =>
            node != to && coordinates.Contains(node) && !BottleneckDecomposition.IsHeavier(flows, node, to);

        // Each job of a stream moves to one coordinate at random, and the stream's timing varies with its scv.
        void AddStream(double rate, double fullRate, double scv, double[] targets, double[] origin)
        {
            double[] change = Dense.Subtract(targets, origin);
            Dense.AddOuter(_covariance, targets, -rate);
            Dense.AddOuter(_covariance, change, rate * scv);
            for (int row = 0; row < size; row++)
            {
                _covariance[row, row] += rate * targets[row];
                drift[row] += fullRate * change[row];
            }
        }
    }

    /// <summary>The node of each coordinate.</summary>
    public IReadOnlyList<string> NodeNames { get; }

    /// <summary>The drift of each coordinate, in jobs per unit of time.</summary>
    public IReadOnlyList<double> Drift { get; }

    /// <summary>A copy of the covariance matrix.</summary>
    public double[,] Covariance => (double[,])_covariance.Clone();

    /// <summary>A copy of the reflection matrix, I - P'.</summary>
    public double[,] Reflection => (double[,])_reflection.Clone();

    /// <summary>Whether the stationary law is a product of exponentials, which makes <see cref="StationaryMeans"/> exact for the model.</summary>
    public bool HasProductForm { get; }

    /// <summary>The stationary mean of each coordinate. Without the product form, it is a numerical approximation.</summary>
    /// <exception cref="InvalidOperationException">A node is unstable.</exception>
    /// <exception cref="NotSupportedException">There is no product form, and there are more than 30 coordinates.</exception>
    public IReadOnlyList<double> StationaryMeans => _means.Value;

    private double ProductMean(int axis) =>
        Math.Max(0, _covariance[axis, axis]) / (2 * _reflection[axis, axis] * _spare[axis]);

    /// <summary>One entry of 2G = RD + DR', where D is the diagonal of G over that of R.</summary>
    private bool IsSkewSymmetric(int row, int column)
    {
        double Pushed(int at, int by) => _reflection[at, by] * _covariance[by, by] / _reflection[by, by];
        return Math.Abs(2 * _covariance[row, column] - Pushed(row, column) - Pushed(column, row))
            <= 1e-9 * (_covariance[row, row] + _covariance[column, column]);
    }

    private double[] FindMeans(Func<int, double> tailMean)
    {
        if (Array.IndexOf(_spare, 0.0) is var unstable and >= 0)
        {
            throw new InvalidOperationException(
                $"'{NodeNames[unstable]}' has no capacity to spare, so the Brownian model has no stationary law."
            );
        }

        double[] means = [.. _spare.Select((_, axis) => ProductMean(axis))];
        if (HasProductForm)
        {
            return means;
        }

        if (means.Length > Projection.MostDimensions)
        {
            throw new NotSupportedException(
                $"Without the product form, stationary means are given for up to {Projection.MostDimensions} coordinates, and there are {Numbers.Count(means.Length)}. Analyze with Approximation.Brownian splits the network up."
            );
        }

        // A coordinate that never varies stays at 0. A trace of variance lets the projection scale it like the others.
        double[,] covariance = Covariance;
        double least = 1e-6 * Enumerable.Range(0, means.Length).Max(axis => covariance[axis, axis]);
        for (int axis = 0; axis < means.Length; axis++)
        {
            covariance[axis, axis] = Math.Max(covariance[axis, axis], least);
        }

        return
        [
            .. new Projection(
                covariance,
                _reflection,
                _spare,
                [
                    .. means.Select(
                        (mean, axis) => Math.Max(Math.Max(mean, 1e-6 * means.Max()), TailShare * tailMean(axis))
                    ),
                ]
            )
                .Means()
                .Select(mean =>
                    Rounding.IsFinite(mean) && mean > -1e-3 * means.Max()
                        ? Math.Max(0, mean)
                        : throw new SolverLimitException(
                            "The projection for the Brownian model's stationary means did not settle. Use the default approximation, or simulate the network."
                        )
                ),
        ];
    }
}
