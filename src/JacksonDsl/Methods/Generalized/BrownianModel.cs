using JacksonDsl.Formatting;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics;

namespace JacksonDsl;

/// <summary>
/// The reflected Brownian motion that approximates a network's queue lengths in heavy traffic. It has a coordinate for
/// each queueing node; jobs pass through infinite-server nodes at once.
/// </summary>
public sealed class BrownianModel
{
    /// <summary>
    /// Bursts that pass through lighter nodes give a coordinate a longer tail than the product form has. The
    /// projection's weight must cover over half of that tail, and converges more slowly the further it overshoots the
    /// mean.
    /// </summary>
    private const double TailShare = 0.75;

    private const double SymmetryTolerance = 1e-9;

    /// <summary>The share of the largest variance or mean that a coordinate with none is given.</summary>
    private const double TraceShare = 1e-6;

    /// <summary>A projected mean may be below 0 by this share of the largest mean, and is then taken as 0.</summary>
    private const double MostUndershoot = 1e-3;

    private readonly NetworkAnalysis _flows;
    private readonly int[] _coordinates;
    private readonly Func<int, bool> _isInstantaneous;
    private readonly double[,] _covariance;
    private readonly double[,] _reflection;
    private readonly double[] _spare;
    private readonly Lazy<IReadOnlyList<double>> _means;

    /// <param name="flows">The network, with its traffic solved.</param>
    /// <param name="coordinates">The nodes that have a coordinate.</param>
    /// <param name="isInstantaneous">
    /// For each node, whether jobs pass straight through. The others without a coordinate act as sources and sinks.
    /// </param>
    internal BrownianModel(NetworkAnalysis flows, int[] coordinates, Func<int, bool> isInstantaneous)
    {
        _flows = flows;
        _coordinates = coordinates;
        _isInstantaneous = isInstantaneous;

        double[][] arrivals = FindArrivals();
        FreeMotion motion = SumStreams(arrivals);
        _covariance = motion.Covariance;
        _reflection = FindReflection(arrivals);
        _spare = Array.ConvertAll(coordinates, SpareRateOf);
        _means = new(FindMeans);

        NodeNames = Array.ConvertAll(coordinates, node => flows.Network.NodeNames[node]);
        Drift = motion.Drift;
        HasProductForm = IsSkewSymmetric();
    }

    /// <summary>The node of each coordinate.</summary>
    public IReadOnlyList<string> NodeNames { get; }

    /// <summary>The drift of each coordinate, in jobs per unit of time.</summary>
    public IReadOnlyList<double> Drift { get; }

    /// <summary>A copy of the covariance matrix.</summary>
    public double[,] Covariance => (double[,])_covariance.Clone();

    /// <summary>A copy of the reflection matrix, I - P'.</summary>
    public double[,] Reflection => (double[,])_reflection.Clone();

    /// <summary>
    /// Whether the stationary law is a product of exponentials, which makes <see cref="StationaryMeans"/> exact for the
    /// model.
    /// </summary>
    public bool HasProductForm { get; }

    /// <summary>
    /// The stationary mean of each coordinate. Without the product form, it is a numerical approximation.
    /// </summary>
    /// <exception cref="InvalidOperationException">A node is unstable.</exception>
    /// <exception cref="NotSupportedException">
    /// There is no product form, and there are more than 30 coordinates.
    /// </exception>
    public IReadOnlyList<double> StationaryMeans => _means.Value;

    private int Size => _coordinates.Length;

    /// <summary>For a job that has just left each node, its mean arrivals at each node until one keeps it.</summary>
    private double[][] FindArrivals()
    {
        double[] passes = new double[_flows.Network.Stations.Length];
        for (int node = 0; node < passes.Length; node++)
        {
            passes[node] = _isInstantaneous(node) ? 1 : 0;
        }

        return new Passage(_flows.Network, passes).Arrivals;
    }

    private FreeMotion SumStreams(double[][] arrivals)
    {
        Network network = _flows.Network;
        var motion = new FreeMotion(Size);
        for (int source = 0; source < network.Values.SourceRates.Length; source++)
        {
            int entry = network.Topology.SourceNodes[source];
            double rate = network.Values.SourceRates[source];
            double[] targets = _isInstantaneous(entry) ? AtCoordinates(arrivals[entry]) : UnitVector(entry);
            motion.AddStream(rate, rate, network.Values.SourceScvs[source], targets, origin: new double[Size]);
        }

        for (int node = 0; node < network.Stations.Length; node++)
        {
            if (_isInstantaneous(node))
            {
                continue;
            }

            Station station = network.Stations[node];
            double rate = _flows[node].Throughput;
            double fullRate = HasCoordinate(node) ? station.Capacity : rate;
            motion.AddStream(rate, fullRate, station.Scv, AtCoordinates(arrivals[node]), UnitVector(node));
        }

        return motion;
    }

    private double[,] FindReflection(double[][] arrivals)
    {
        double[,] reflection = new double[Size, Size];
        for (int column = 0; column < Size; column++)
        {
            int node = _coordinates[column];
            reflection[column, column] = 1;
            for (int row = 0; row < Size; row++)
            {
                reflection[row, column] -= arrivals[node][_coordinates[row]];
            }
        }

        return reflection;
    }

    private bool HasCoordinate(int node) => Array.IndexOf(_coordinates, node) >= 0;

    private double[] AtCoordinates(double[] byNode) => Array.ConvertAll(_coordinates, node => byNode[node]);

    /// <summary>All zeros for a node without a coordinate.</summary>
    private double[] UnitVector(int node) => Array.ConvertAll(_coordinates, other => other == node ? 1.0 : 0);

    private double SpareRateOf(int node)
    {
        NodeMetrics metrics = _flows[node];
        return metrics.IsStable && !metrics.IsAtCapacity ? metrics.SpareRate : 0;
    }

    /// <summary>Whether 2G = RD + DR', where D is the diagonal of G over that of R.</summary>
    private bool IsSkewSymmetric()
    {
        for (int row = 0; row < Size; row++)
        {
            for (int column = 0; column < row; column++)
            {
                if (!IsSkewSymmetric(row, column))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool IsSkewSymmetric(int row, int column)
    {
        double gap = 2 * _covariance[row, column] - Pushed(row, column) - Pushed(column, row);
        return Math.Abs(gap) <= SymmetryTolerance * (_covariance[row, row] + _covariance[column, column]);
    }

    /// <summary>One entry of RD.</summary>
    private double Pushed(int at, int by) => _reflection[at, by] * _covariance[by, by] / _reflection[by, by];

    private double ProductMean(int axis) =>
        Math.Max(0, _covariance[axis, axis]) / (2 * _reflection[axis, axis] * _spare[axis]);

    private double[] FindMeans()
    {
        int unstable = Array.IndexOf(_spare, 0.0);
        if (unstable >= 0)
        {
            throw new InvalidOperationException(
                $"'{NodeNames[unstable]}' has no capacity to spare, so the Brownian model has no stationary law."
            );
        }

        double[] productMeans = [.. Enumerable.Range(0, Size).Select(ProductMean)];
        if (HasProductForm)
        {
            return productMeans;
        }

        if (Size > Projection.MostDimensions)
        {
            throw new NotSupportedException(
                $"Without the product form, stationary means are given for up to {Projection.MostDimensions} "
                    + $"coordinates, and there are {Numbers.Count(Size)}. "
                    + "Analyze with Approximation.Brownian splits the network up."
            );
        }

        return ProjectMeans(productMeans);
    }

    private double[] ProjectMeans(double[] productMeans)
    {
        double largest = productMeans.Max();
        double[] referenceMeans = new double[Size];
        for (int axis = 0; axis < Size; axis++)
        {
            double mean = Math.Max(productMeans[axis], TraceShare * largest);
            referenceMeans[axis] = Math.Max(mean, TailShare * TailMean(axis));
        }

        double[] means = new Projection(CovarianceWithPositiveDiagonal(), _reflection, _spare, referenceMeans).Means();
        bool hasSettled = Array.TrueForAll(means, mean => Rounding.IsFinite(mean) && mean > -MostUndershoot * largest);
        if (!hasSettled)
        {
            throw new SolverLimitException(
                "The projection for the Brownian model's stationary means did not settle. "
                    + "Use the default approximation, or simulate the network."
            );
        }

        return Array.ConvertAll(means, mean => Math.Max(0, mean));
    }

    /// <summary>
    /// A coordinate's mean on its own, when jobs pass straight through the others that are no heavier.
    /// </summary>
    private double TailMean(int axis)
    {
        int kept = _coordinates[axis];
        return new BrownianModel(_flows, [kept], Passes).ProductMean(0);

        bool Passes(int node) =>
            _isInstantaneous(node)
            || (node != kept && HasCoordinate(node) && !BottleneckDecomposition.IsHeavier(_flows, node, kept));
    }

    /// <summary>
    /// A coordinate that never varies stays at 0. A trace of variance lets the projection scale it like the others.
    /// </summary>
    private double[,] CovarianceWithPositiveDiagonal()
    {
        double[,] covariance = Covariance;
        double least = TraceShare * Enumerable.Range(0, Size).Max(axis => covariance[axis, axis]);
        for (int axis = 0; axis < Size; axis++)
        {
            covariance[axis, axis] = Math.Max(covariance[axis, axis], least);
        }

        return covariance;
    }
}
