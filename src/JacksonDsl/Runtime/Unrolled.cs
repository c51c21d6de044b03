using System.ComponentModel;
using System.Runtime.CompilerServices;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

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

    internal const double HighestLoad = 1e100;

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

    /// <summary>The throughput of a closed network of pools and infinite servers; NaN if it is out of range.</summary>
    /// <param name="population">The number of jobs.</param>
    /// <param name="delay">The time in one cycle at the nodes with infinite servers.</param>
    /// <param name="demands">Each pool's visits over its capacity. They are overwritten.</param>
    /// <param name="servers">Each pool's servers, or nothing if all have one.</param>
    /// <param name="poolTime">The time in one cycle at the pools, with waiting.</param>
    public static double Cycle(
        double population,
        double delay,
        Span<double> demands,
        ReadOnlySpan<double> servers,
        out double poolTime
    ) => PlainConvolution.Solve((int)population, delay, demands, servers, out poolTime);

    /// <summary>The figures of a pool or of infinite servers, in a valid and stable Jackson network.</summary>
    /// <param name="station">The node's service.</param>
    /// <param name="visits">The mean number of visits by one job.</param>
    /// <param name="arrivals">The network's total arrival rate.</param>
    public static NodeMetrics Node(Station station, double visits, double arrivals) =>
        new(station.Rate, station.Time, station.WholeServers, station.Scv == 1, visits, visits * arrivals);

    /// <summary>The same for a service that is given by its time.</summary>
    /// <param name="time">The mean service time.</param>
    /// <param name="servers">The number of servers, or <see cref="Station.Infinite"/>.</param>
    /// <param name="visits">The mean number of visits by one job.</param>
    /// <param name="arrivals">The network's total arrival rate.</param>
    /// <param name="scv">The squared coefficient of variation of service time.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NodeMetrics NodeWithTime(double time, int servers, double visits, double arrivals, double scv = 1) =>
        new(1 / time, time, servers, scv == 1, visits, visits * arrivals);

    /// <summary>The same for a service that is given by its rate.</summary>
    /// <param name="rate">The service rate of one server.</param>
    /// <param name="servers">The number of servers, or <see cref="Station.Infinite"/>.</param>
    /// <param name="visits">The mean number of visits by one job.</param>
    /// <param name="arrivals">The network's total arrival rate.</param>
    /// <param name="scv">The squared coefficient of variation of service time.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NodeMetrics NodeWithRate(double rate, int servers, double visits, double arrivals, double scv = 1) =>
        new(rate, 1 / rate, servers, scv == 1, visits, visits * arrivals);

    /// <summary>Whether a network is surely overloaded, with flows that are far from overflowing.</summary>
    /// <param name="load">The utilization that the busiest node would have.</param>
    public static bool IsOverloaded(double load) => load is >= 1 and < HighestLoad;

    /// <summary>The larger of two numbers. Unlike Math.Max, it spends nothing on NaN or on the sign of 0.</summary>
    /// <param name="first">A number.</param>
    /// <param name="second">Another.</param>
    public static double Larger(double first, double second) => second > first ? second : first;

    /// <summary>The least demand that ties with the highest for the bottleneck.</summary>
    /// <param name="peak">The highest of the nodes' visits over capacity.</param>
    public static double LeastTie(double peak) => peak * (1 - Rounding.Tolerance);

    /// <summary>Whether one side of a requirement is below the other by more than rounding.</summary>
    /// <param name="value">The side that is reported.</param>
    /// <param name="limit">The other side.</param>
    public static bool IsLess(double value, double limit) => Requirement.Margin(value, limit, isUpperLimit: true) > 0;

    /// <summary>Whether it is below the other, or equal within rounding.</summary>
    /// <inheritdoc cref="IsLess"/>
    public static bool IsAtMost(double value, double limit) =>
        Requirement.Margin(value, limit, isUpperLimit: true) >= 0;

    /// <summary>Whether it is above the other by more than rounding.</summary>
    /// <inheritdoc cref="IsLess"/>
    public static bool IsGreater(double value, double limit) =>
        Requirement.Margin(value, limit, isUpperLimit: false) > 0;

    /// <summary>Whether it is above the other, or equal within rounding.</summary>
    /// <inheritdoc cref="IsLess"/>
    public static bool IsAtLeast(double value, double limit) =>
        Requirement.Margin(value, limit, isUpperLimit: false) >= 0;

    /// <summary>What <c>Check</c> returns when every requirement is met, and none is in doubt.</summary>
    public static IReadOnlyList<UnmetRequirement> AllMet() => CheckResults.Findings.None;
}
