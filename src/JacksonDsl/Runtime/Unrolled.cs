using System.ComponentModel;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl;

/// <summary>For generated code: the formulas that straight-line code calls. None checks its arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Unrolled
{
    /// <summary>
    /// Stricter than the rule for stability, so that rounding cannot let straight-line code call stable what the
    /// general solver does not.
    /// </summary>
    internal const double LeastSpare = 2 * Rounding.Tolerance;

    /// <summary>
    /// The mean time of a visit to an M/M/c node, in service times; NaN unless the node is valid and stable.
    /// </summary>
    /// <param name="servers">The number of servers.</param>
    /// <param name="utilization">The busy share of one server.</param>
    public static double Stretch(double servers, double utilization)
    {
        bool isValid = servers <= Limits.Servers && utilization is >= 0 and < 1;
        return isValid ? Erlang.Stretch(servers, utilization) : double.NaN;
    }

    /// <summary>
    /// The derivative of <see cref="Stretch(double, double)"/> by the utilization, for a valid and stable node.
    /// </summary>
    /// <param name="servers">The number of servers.</param>
    /// <param name="utilization">The busy share of one server.</param>
    public static double StretchSlope(double servers, double utilization) => Erlang.StretchSlope(servers, utilization);

    /// <summary>The language's <c>ceil</c>, which forgives a rounding error.</summary>
    /// <param name="value">The number to round up.</param>
    public static double Ceiling(double value) => Arithmetic.Ceiling(value);

    /// <summary>The language's <c>floor</c>, which forgives a rounding error.</summary>
    /// <param name="value">The number to round down.</param>
    public static double Floor(double value) => Arithmetic.Floor(value);

    /// <summary>The highest of the nodes' visits over capacity.</summary>
    /// <param name="demands">Each node's visits over its capacity.</param>
    /// <param name="bottleneck">The first node that is within rounding of the highest.</param>
    public static double Peak(ReadOnlySpan<double> demands, out int bottleneck) =>
        Bottlenecks.PeakDemand(demands, out bottleneck);

    /// <summary>Solves a closed network whose visits are known.</summary>
    /// <param name="network">The network.</param>
    /// <param name="visits">For each node, its visits per visit to the reference node.</param>
    public static NetworkAnalysis Closed(Network network, double[] visits) =>
        ClosedSolver.Solve(network, visits, CancellationToken.None);

    /// <summary>The figures of a node in a valid open Jackson network.</summary>
    /// <param name="station">The node's service.</param>
    /// <param name="visits">The mean number of visits by one job.</param>
    /// <param name="arrivals">The network's total arrival rate.</param>
    public static NodeMetrics Node(Station station, double visits, double arrivals) =>
        new(station, visits, visits * arrivals);
}
