using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Loss;

/// <summary>
/// Turns the solved nodes of an open network with losses into its analysis. All classes at a node lose the same share.
/// Visits, the bottleneck and the headroom are those that there would be if nothing were lost.
/// </summary>
/// <param name="Flows">From <see cref="ClassFlows.IfNothingWereLost"/>.</param>
/// <param name="Arrivals">For each pair, the rate that comes, also of jobs that are then lost.</param>
/// <param name="Nodes">Each node for all its classes together, solved at the sum of those rates.</param>
internal sealed record LossAssembly(ClassFlows Flows, double[] Arrivals, SolvedNode[] Nodes)
{
    /// <summary>The approximation that the figures come from; null if they are exact.</summary>
    public Approximation? Approximation { get; init; }

    /// <inheritdoc cref="ClassResults.IsSurvivorTimeEstimated"/>
    public bool IsSurvivorTimeEstimated { get; init; }

    /// <inheritdoc cref="ClassResults.IsEstimated"/>
    public bool[]? IsEstimated { get; init; }

    /// <inheritdoc cref="ClassResults.IsBehindOverload"/>
    public bool[]? IsBehindOverload { get; init; }

    /// <summary>
    /// The share of its arrivals that a node passes on. An overloaded one keeps the rest, and loses none.
    /// </summary>
    public static double ServedShare(in NodeMetrics node) =>
        node.ArrivalRate > 0 ? Math.Min(1, node.Throughput / node.ArrivalRate) : 1 - node.LossProbability;

    public NetworkAnalysis ToAnalysis()
    {
        ClassTopology classes = Flows.Classes;
        double[] visits = Flows.VisitsOfOpenJob();
        var nodes = new NodeMetrics[Nodes.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            double arrivalRate = MergedClasses.SumAt(classes, node, Arrivals);
            bool isEstimated = IsEstimated?[node] ?? Approximation is not null;
            SolvedNode solved = isEstimated ? Nodes[node].WithEstimatedTimes() : Nodes[node];
            nodes[node] = new NodeMetrics(solved, MergedClasses.SumAt(classes, node, visits), arrivalRate);
        }

        ClassFlows flows = Flows.Carrying(new CarriedFlows(Arrivals, Array.ConvertAll(nodes, node => LoadOf(node))));
        PairMetrics[] pairs = [.. classes.Pairs.Select((pair, index) => PartOf(index, nodes[pair.Node]))];
        ClassTotal[] totals = Survivors.Sum(flows, nodes, pairs);
        var results = new ClassResults(flows, pairs, totals, flows.LoadsOf(visits))
        {
            LossProbability = ShareLost(totals),
            Approximation = Approximation,
            IsSurvivorTimeEstimated = IsSurvivorTimeEstimated,
            IsEstimated = IsEstimated,
            IsBehindOverload = IsBehindOverload,
        };
        (double throughput, double responseTime) = ClassTotals.OfNetwork(flows, totals);
        return new NetworkAnalysis(flows.Network, nodes, throughput, responseTime, results);
    }

    /// <summary>A load from which <see cref="CarriedFlows"/> reads the node's stability.</summary>
    private static double LoadOf(in NodeMetrics node)
    {
        if (!node.IsStable)
        {
            return Math.Max(1, node.ArrivalRate / node.Station.Capacity);
        }

        return Math.Min(node.Throughput / node.Station.Capacity, 1 - 2 * Rounding.Tolerance);
    }

    private PairMetrics PartOf(int pair, in NodeMetrics node)
    {
        Station own = Flows.Network.Values.Stations[pair];
        double share = Arrivals[pair] > 0 ? Arrivals[pair] / node.ArrivalRate : 0;
        double length = own.Kind == StationKind.StateDependent ? 1 : own.Time / node.Station.Time;

        // In a queue all jobs wait alike. Sharing slows each in proportion to its own time.
        double stretch = own.IsSharing ? length : 1;
        double wait = node.WaitTime * stretch;
        double response = double.PositiveInfinity;
        double jobs = share > 0 ? double.PositiveInfinity : 0;
        if (node.IsStable)
        {
            double service = ServedPart(node.ResponseTime, node.WaitTime, node.Station.Time);
            double busy = ServedPart(node.MeanJobs, node.MeanQueueLength, node.Throughput * node.Station.Time);
            response = wait + service * length;
            jobs = share * (busy * length + node.MeanQueueLength * stretch);
        }

        var means = new NodeMeans(share * length * node.Utilization, node.WaitProbability, wait, response);
        return new PairMetrics(Flows.Visits[pair], share * node.Throughput, means, jobs)
        {
            LossProbability = node.LossProbability,
        };
    }

    /// <summary>
    /// A whole less its waiting part. Where that is the usual value up to rounding, the usual one has the digits.
    /// </summary>
    private static double ServedPart(double whole, double waiting, double usual) =>
        Math.Abs(whole - waiting - usual) <= Rounding.Tolerance * whole ? usual : whole - waiting;

    private double ShareLost(ClassTotal[] totals)
    {
        double[] shares = Flows.SourceShares(_ => 0);
        double lost = 0;
        for (int source = 0; source < shares.Length; source++)
        {
            lost += shares[source] * totals[Flows.ClassOfSource(source)].LossProbability;
        }

        return Math.Min(1, lost);
    }
}
