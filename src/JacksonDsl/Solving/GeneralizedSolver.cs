using JacksonDsl.Formatting;
using JacksonDsl.Generalized;
using JacksonDsl.Numerics;
using JacksonDsl.Queues;

namespace JacksonDsl.Solving;

/// <summary>Approximates a generalized network. Flows and stability are those of the Jackson network with the same rates; a method scales its waits.</summary>
internal static class GeneralizedSolver
{
    public static NetworkAnalysis Solve(NetworkAnalysis flows, Approximation? requested, CancellationToken cancellation)
    {
        Network network = flows.Network;
        bool isSmall = network.Stations.Length <= Passage.MostNodes;
        Approximation method = requested ?? (isSmall ? Approximation.TimeScales : Approximation.Qna);
        double[] factors = method switch
        {
            Approximation.TimeScales when isSmall => TimeScales.WaitFactors(flows, cancellation),
            Approximation.TimeScales => throw new NotSupportedException($"The time-scale method takes up to {Passage.MostNodes} nodes, and '{network.Name}' has {Numbers.Count(network.Stations.Length)}. Use QNA, or simulate the network."),
            Approximation.Qna => Qna.WaitFactors(flows, cancellation),
            Approximation.Brownian => BottleneckDecomposition.WaitFactors(flows, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(requested), $"{method} is not an approximation."),
        };

        NodeMetrics[] nodes = [.. factors.Select((factor, node) => flows[node].IsStable ? Scale(flows[node], factor, network.NodeNames[node]) : flows[node])];
        return new NetworkAnalysis(network, nodes, flows.Throughput, nodes.Sum(node => node.ResidenceTime)) { Approximation = method };
    }

    private static NodeMetrics Scale(in NodeMetrics node, double factor, string name)
    {
        Station station = node.Station;
        double wait = node.WaitTime == 0 ? 0 : factor * node.WaitTime;
        if (!Rounding.IsFinite(wait))
        {
            throw new SolverLimitException($"The wait at '{name}' is beyond the largest number that can be held. Lower the scv values around it.");
        }

        // An arrival meets the load at which Poisson arrivals would wait as long. That is exact for M/G/1 and for GI/M/1.
        double odds = node.Utilization / (1 - node.Utilization) * factor * 2 / (1 + station.Scv);
        double waitProbability = wait == 0 ? 0 : Erlang.WaitProbability(station.Servers, 1 / (1 + 1 / odds));
        double service = station.Rates is null ? station.Time : node.ResponseTime - node.WaitTime;
        return new NodeMetrics(station, node.Visits, node.ArrivalRate, new NodeMeans(node.Utilization, waitProbability, wait, wait + service), UnknownJobs.Instance);
    }

    private sealed class UnknownJobs : JobDistribution
    {
        public static readonly UnknownJobs Instance = new();

        protected override double Sum(double low, double high) => throw new NotSupportedException(
            "No formula gives the distribution of jobs when service or arrivals are not exponential. Simulate the network instead, with Network.Simulate or 'jnet simulate'.");
    }
}
