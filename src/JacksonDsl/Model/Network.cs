using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl;

/// <summary>A valid, immutable queueing network. It comes from a generated <c>Model</c> or from a <see cref="NetworkBuilder"/>.</summary>
public sealed partial class Network
{
    internal Network(Topology topology, NetworkValues values, Routing routing)
    {
        Topology = topology;
        Values = values;
        Routing = routing;
        ArrivalRate = values.SourceRates.Sum();
    }

    /// <summary>The network's name.</summary>
    public string Name => Topology.Name;

    /// <summary>The symbol of the unit in which times and rates are given, such as <c>s</c> or <c>min</c>.</summary>
    public string Unit => Topology.Unit.Symbol;

    /// <summary>The nodes in declaration order. A node's index here is its index in every result.</summary>
    public IReadOnlyList<string> NodeNames => Topology.NodeNames;

    internal Topology Topology { get; }

    internal NetworkValues Values { get; }

    internal Routing Routing { get; }

    internal Station[] Stations => Values.Stations;

    /// <summary>The node whose time a closed network's response time leaves out, or -1.</summary>
    internal int ThinkNode =>
        Topology.IsClosed && Stations[Topology.Reference].Kind == StationKind.Delay ? Topology.Reference : -1;

    /// <summary>Whether arrivals, and service wherever jobs can wait, are exponential.</summary>
    internal bool IsJackson => FindGeneralService() is null && Array.TrueForAll(Values.SourceScvs, scv => scv == 1);

    /// <summary>The total rate of all sources.</summary>
    internal double ArrivalRate { get; }

    /// <summary>Solves the network. Overload is a result, never an exception.</summary>
    /// <param name="approximation">The method for a network that has no exact solution. One that has is always solved exactly.</param>
    /// <param name="cancellationToken">Stops the work on a large network.</param>
    /// <exception cref="InvalidOperationException">The answer cannot be reached to 1e-9, or lies outside the range of a double.</exception>
    /// <exception cref="NotSupportedException">The network is closed and has a queueing node whose scv is not 1. Simulate it instead.</exception>
    public NetworkAnalysis Analyze(Approximation? approximation = null, CancellationToken cancellationToken = default)
    {
        if (Topology.IsClosed)
        {
            return ClosedSolver.Solve(this, ClosedSolver.SolveVisits(this, cancellationToken), cancellationToken);
        }

        NetworkAnalysis jackson = OpenSolver.Solve(this, cancellationToken);
        return IsJackson ? jackson : GeneralizedSolver.Solve(jackson, approximation, cancellationToken);
    }

    /// <summary>The reflected Brownian motion that approximates this open network in heavy traffic.</summary>
    /// <exception cref="NotSupportedException">The network is closed, or has more than 200 nodes.</exception>
    public BrownianModel Brownian()
    {
        BottleneckDecomposition.RequireSmall(
            Topology.IsClosed
                ? throw new NotSupportedException(
                    "The Brownian model is of an open network. Analyze or simulate a closed one."
                )
                : this
        );
        bool IsDelay(int node) => Stations[node].Kind == StationKind.Delay;
        return new BrownianModel(
            OpenSolver.Solve(this, CancellationToken.None),
            [.. Enumerable.Range(0, Stations.Length).Where(node => !IsDelay(node))],
            IsDelay
        );
    }

    /// <summary>The warnings that a build would give for this network, each with its id.</summary>
    public IReadOnlyList<string> GetWarnings() =>
        Topology.IsClosed
            ? []
            :
            [
                .. NetworkRules
                    .FindWarnings(Topology, Values, new Gaps())
                    .Concat(StabilityRules.Check(OpenSolver.Solve(this, CancellationToken.None)))
                    .Select(problem => problem.ToString()),
            ];

    /// <summary>A queueing node whose service is not exponential. With infinite servers, the distribution does not matter.</summary>
    internal string? FindGeneralService() =>
        Array.FindIndex(Stations, station => station.Scv != 1 && station.Kind != StationKind.Delay) is var node and >= 0
            ? NodeNames[node]
            : null;

    /// <summary>The share of new jobs that enter at each node.</summary>
    internal double[] EntryShares()
    {
        double[] rates = ArrivalRate > 0 ? Values.SourceRates : Values.IdleSourceRates!;
        double total = rates.Sum();
        double[] shares = new double[Topology.NodeCount];
        for (int source = 0; source < rates.Length; source++)
        {
            shares[Topology.SourceNodes[source]] = rates[source] / total;
        }

        return shares;
    }

    internal int IndexOf(string node) =>
        Topology.TryFindNode(node ?? throw new ArgumentNullException(nameof(node)), out int index)
            ? index
            : throw new ArgumentException($"'{Name}' has no node named '{node}'.", nameof(node));
}
