using JacksonDsl.Formatting;
using JacksonDsl.Generalized;

namespace JacksonDsl.Solving;

/// <summary>
/// Approximates a generalized network. Flows are those of the Jackson network with the same rates, and a method scales
/// its waits. The method sees a simpler network, without the nodes whose waits are certain.
/// </summary>
internal sealed class GeneralizedSolver
{
    private readonly NetworkAnalysis _flows;
    private readonly Network _network;
    private readonly ConstantService _constants;
    private readonly NodeMetrics[] _pools;
    private readonly bool _usesBounds;

    /// <summary>For each node in a line of constant servers, the slowest of that line, which is its last queue.</summary>
    private readonly int[] _slowest;

    private GeneralizedSolver(NetworkAnalysis flows, bool usesBounds)
    {
        _flows = flows;
        _network = flows.Network;
        _usesBounds = usesBounds;
        _constants = new ConstantService(_network, flows.Nodes);
        _pools = [.. flows.Nodes.Select(node => WithStation(node, EquivalentPool.Of(node.Station, node.ArrivalRate)))];
        _slowest = FindSlowestOfLines();
    }

    public static NetworkAnalysis Solve(NetworkAnalysis flows, Approximation? requested, CancellationToken cancellation)
    {
        bool isSmall = flows.Network.Stations.Length <= Passage.MostNodes;
        Approximation method = requested ?? (isSmall ? Approximation.TimeScales : Approximation.Qna);

        // Whoever asks for QNA by name wants the textbook's figure.
        var solver = new GeneralizedSolver(flows, usesBounds: requested != Approximation.Qna);
        Scaling[] scalings = Scale(solver.Simplify(), method, cancellation);
        Delay[] delays = [.. scalings.Select((_, node) => solver.DelayAt(node, scalings))];
        return new EstimatedWaits(flows, delays, method, requested).Analysis();
    }

    private static NodeMetrics WithStation(in NodeMetrics node, in Station station) =>
        new(station, node.Visits, node.ArrivalRate);

    private static Scaling[] Scale(NetworkAnalysis flows, Approximation requested, CancellationToken cancellation)
    {
        Network network = flows.Network;
        if (requested == Approximation.TimeScales && network.Stations.Length > Passage.MostNodes)
        {
            throw new NotSupportedException(
                $"The time-scale method takes up to {Passage.MostNodes} nodes, and '{network.Name}' has "
                + $"{Numbers.Count(network.Stations.Length)}. Use QNA, or simulate the network.");
        }

        return requested switch
        {
            Approximation.TimeScales => TimeScales.Scale(flows, cancellation),
            Approximation.Qna => Qna.Scale(flows, cancellation),
            Approximation.Brownian => BottleneckDecomposition.Scale(flows, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(requested), $"{requested} is not an approximation."),
        };
    }

    private int QueueAhead(int node) => _usesBounds ? _constants.QueueAhead(node) : ConstantService.NoNode;

    private int[] FindSlowestOfLines()
    {
        int[] slowest = [.. Enumerable.Range(0, _pools.Length)];
        HashSet<int> followed = [.. slowest.Select(QueueAhead)];
        foreach (int last in Enumerable.Range(0, _pools.Length).Where(node => !followed.Contains(node)))
        {
            for (int node = QueueAhead(last); node != ConstantService.NoNode; node = QueueAhead(node))
            {
                slowest[node] = last;
            }
        }

        return slowest;
    }

    private bool NeverWaits(int node) => _usesBounds && _constants.LongestWait(node) == 0;

    /// <summary>The network of pools, in which a node that needs no estimate of its own only delays its jobs.</summary>
    private NetworkAnalysis Simplify()
    {
        NodeMetrics[] nodes = [.. _pools];
        for (int node = 0; node < nodes.Length; node++)
        {
            if (_flows[node].IsAtCapacity || NeverWaits(node) || _slowest[node] != node)
            {
                nodes[node] = WithStation(nodes[node], Station.Delay(nodes[node].Station.Time, isTime: true, scv: 0));
            }
        }

        Station[] stations = Array.ConvertAll(nodes, node => node.Station);
        var network = new Network(_network.Topology, _network.Values with { Stations = stations }, _network.Routing);
        return new NetworkAnalysis(network, nodes, _flows.Throughput, _flows.ResponseTime);
    }

    private Delay DelayAt(int node, Scaling[] scalings)
    {
        NodeMetrics jackson = _flows[node];
        if (jackson.IsAtCapacity)
        {
            double wait = jackson.ResponseTime - _pools[node].Station.Time;
            return new(wait, wait, _constants.LongestWait(node));
        }

        if (!jackson.IsStable || NeverWaits(node))
        {
            return default;
        }

        Scaling scaling = scalings[_slowest[node]];
        if (jackson.Station.Rates is { } rates && !EquivalentPool.IsExact(rates))
        {
            return StateDependentDelay(node, rates, scaling);
        }

        int ahead = QueueAhead(node);
        double waitAhead = ahead == ConstantService.NoNode ? 0 : _pools[ahead].WaitTime;
        double jacksonWait = Math.Max(0, _pools[node].WaitTime - waitAhead);
        double estimate = jacksonWait == 0 ? 0 : scaling.Wait * jacksonWait;
        return new(estimate, jacksonWait, _usesBounds ? MostWait(node) : double.PositiveInfinity);
    }

    /// <summary>
    /// Beyond the wait of its equivalent pool, the node loses time because its rate bends: a crowd is slowed more than
    /// a few jobs are sped up. That part follows the variance of the jobs present.
    /// </summary>
    private Delay StateDependentDelay(int node, double[] rates, Scaling scaling)
    {
        double excess = _flows[node].ResponseTime - EquivalentPool.SteadyTime(rates, _flows[node].ArrivalRate);
        double waiting = Math.Max(0, Math.Min(excess, _pools[node].WaitTime));
        double scaledWaiting = waiting == 0 ? 0 : scaling.Wait * waiting;
        return new(scaledWaiting + scaling.Variability * (excess - waiting), excess, double.PositiveInfinity);
    }

    /// <summary>
    /// Under one renewal source, servers that took its jobs in turn would do no better than the pool, and Kingman's
    /// bound holds for each of those.
    /// </summary>
    private double MostWait(int node)
    {
        double longest = _constants.LongestWait(node);
        if (_constants.OnlySource(node) is not { } source || _pools[node].WaitTime == 0)
        {
            return longest;
        }

        NodeMetrics pool = _pools[node];
        double arrivalPart = _network.Values.SourceScvs[source] / pool.ArrivalRate;
        double servicePart = pool.Station.Scv * pool.Station.Time * pool.Utilization;
        return Math.Min(longest, (arrivalPart + servicePart) / (2 * (1 - pool.Utilization)));
    }
}
