namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// Approximates a generalized network. Flows are those of the Jackson network with the same rates, and a method scales
/// its waits. The method sees a simpler network, without the nodes whose waits are certain.
/// </summary>
internal sealed class GeneralizedSolver
{
    /// <summary>
    /// Each place in a line of constant servers costs a solution, so later ones borrow that of the last.
    /// </summary>
    private const int MostPlacesSolved = 6;

    private const int LastPlace = int.MaxValue;

    private readonly NetworkAnalysis _flows;
    private readonly GeneralizedMethod _method;
    private readonly bool _usesBounds;

    /// <summary>Null unless the network is one of merged classes.</summary>
    private readonly ClassMix? _mix;

    private readonly CancellationToken _cancellation;
    private readonly ConstantService _constants;
    private readonly NodeMetrics[] _pools;

    /// <summary>
    /// Each line of constant servers, first to last. Each server in it is slower than the one before.
    /// </summary>
    private readonly List<int[]> _lines;

    private Scaling[]? _longRunScalings;

    private GeneralizedSolver(
        NetworkAnalysis flows,
        GeneralizedMethod method,
        bool usesBounds,
        ClassMix? mix,
        CancellationToken cancellation
    )
    {
        _flows = flows;
        _method = method;
        _usesBounds = usesBounds;
        _mix = mix;
        _cancellation = cancellation;
        _constants = new ConstantService(flows.Network, flows.Nodes);
        _pools = [.. flows.Nodes.Select(node => WithStation(node, EquivalentPool.Of(node.Station, node.ArrivalRate)))];
        _lines = usesBounds ? _constants.FindLines() : [];
    }

    private Network Network => _flows.Network;

    public static NetworkAnalysis Solve(
        NetworkAnalysis flows,
        GeneralizedMethod method,
        Approximation? requested,
        CancellationToken cancellation,
        ClassMix? mix = null
    )
    {
        // Whoever asks for QNA by name wants the textbook's figure.
        var solver = new GeneralizedSolver(
            flows,
            method,
            usesBounds: requested != Approximation.Qna,
            mix,
            cancellation
        );
        return new EstimatedWaits(flows, solver.FindDelays(), method.Approximation!.Value, requested).Analysis();
    }

    private static NodeMetrics WithStation(in NodeMetrics node, in Station station) =>
        new(station, node.Visits, node.ArrivalRate);

    /// <summary>
    /// Each server of a line comes with the wait that it would have alone. That is the total up to it.
    /// </summary>
    private static void ShareOut(int[] line, Delay[] delays)
    {
        double total = delays[line[line.Length - 1]].Estimate;
        double waited = 0;
        foreach (int node in line)
        {
            double rest = Math.Min(total, delays[node].Estimate) - waited;
            double wait = Math.Max(0, Math.Min(rest, delays[node].Most));
            delays[node] = delays[node] with { Estimate = wait };
            waited += wait;
        }
    }

    private static Delay WithUnknownError(Delay delay) => delay with { IsErrorUnknown = true };

    /// <summary>
    /// The method takes a sharing node for an exponential queue. In heavy traffic its wait is that of Poisson arrivals
    /// times (arrival scv + scv) / (1 + scv), so the more its own times vary, the less those of the arrivals matter.
    /// </summary>
    private static Scaling Share(Scaling ofQueue, double scv)
    {
        double withReturns = Math.Max(0, 1 + (scv - 1) * (1 - ofQueue.Returns));
        double wait = Math.Max(0, 1 + (ofQueue.Wait - 1) * 2 / (1 + withReturns));
        return ofQueue with { Wait = wait };
    }

    private Delay[] FindDelays()
    {
        Scaling[] scalings = Scale(LastPlace);
        foreach (int[] line in _lines)
        {
            foreach (int node in line)
            {
                scalings[node] = scalings[line[line.Length - 1]];
            }
        }

        for (int place = 0; place < MostPlacesSolved; place++)
        {
            List<int[]> longerLines = _lines.FindAll(line => place < line.Length - 1);
            if (longerLines.Count == 0)
            {
                break;
            }

            Scaling[] withPlaceFirst = Scale(place);
            foreach (int[] line in longerLines)
            {
                scalings[line[place]] = withPlaceFirst[line[place]];
            }
        }

        Delay[] delays = [.. scalings.Select((scaling, node) => DelayAt(node, scaling))];
        foreach (int[] line in _lines)
        {
            ShareOut(line, delays);
        }

        bool isUnlikeTheMeasured = _mix is { IsIllPosed: true };
        return isUnlikeTheMeasured ? Array.ConvertAll(delays, WithUnknownError) : delays;
    }

    private Scaling[] Scale(int place)
    {
        if (_mix is null)
        {
            return _method.Scale(Simplify(place), _cancellation);
        }

        Scaling[] scalings = _method.Scale(Simplify(place), _mix, _cancellation);
        return
        [
            .. scalings.Select((scaling, node) => _mix.ScvIfSharing(node) is { } scv ? Share(scaling, scv) : scaling),
        ];
    }

    private bool NeverWaits(int node) => _usesBounds && _constants.LongestWait(node) == 0;

    /// <summary>The network of pools, in which a node that needs no estimate of its own only delays its jobs.</summary>
    /// <param name="place">The place in each line before which nobody waits, or else its last.</param>
    private NetworkAnalysis Simplify(int place)
    {
        HashSet<int> skipped = [.. _lines.SelectMany(line => line.Take(Math.Min(place, line.Length - 1)))];
        NodeMetrics[] nodes = [.. _pools];
        for (int node = 0; node < nodes.Length; node++)
        {
            if (_flows[node].IsAtCapacity || NeverWaits(node) || skipped.Contains(node))
            {
                nodes[node] = WithStation(nodes[node], Station.Delay(nodes[node].Station.Time, isTime: true, scv: 0));
            }
        }

        Station[] stations = Array.ConvertAll(nodes, node => node.Station);
        var network = new Network(Network.Topology, Network.Values with { Stations = stations }, Network.Routing);
        return new NetworkAnalysis(network, nodes, _flows.Throughput, _flows.ResponseTime);
    }

    private Delay DelayAt(int node, Scaling scaling)
    {
        NodeMetrics jackson = _flows[node];
        if (!jackson.IsStable || NeverWaits(node))
        {
            return default;
        }

        if (jackson.IsAtCapacity)
        {
            double wait = jackson.ResponseTime - _pools[node].Station.Time;
            return new(wait, wait, _constants.LongestWait(node)) { IsErrorUnknown = wait > 0 };
        }

        if (jackson.Station.Rates is { } rates && !EquivalentPool.IsExact(rates))
        {
            return StateDependentDelay(node, rates, scaling);
        }

        double poolWait = _pools[node].WaitTime;
        double estimate = poolWait == 0 ? 0 : scaling.Wait * poolWait;
        double most = _usesBounds ? MostWait(node) : double.PositiveInfinity;
        return new(estimate, poolWait, most) { Variability = scaling.Variability };
    }

    /// <summary>
    /// Beyond the wait of its equivalent pool, the node loses time because its rate bends: a crowd is slowed more than
    /// a few jobs are sped up. That part follows the variance of the jobs present, which builds up slowly, so it is
    /// scaled by the long-run variability that QNA gives.
    /// </summary>
    private Delay StateDependentDelay(int node, double[] rates, Scaling scaling)
    {
        _longRunScalings ??= Qna.Scale(Simplify(LastPlace), _cancellation);
        double excess = _flows[node].ResponseTime - EquivalentPool.SteadyTime(rates, _flows[node].ArrivalRate);
        double waiting = Math.Max(0, Math.Min(excess, _pools[node].WaitTime));
        double scaledWaiting = waiting == 0 ? 0 : scaling.Wait * waiting;
        double estimate = scaledWaiting + _longRunScalings[node].Variability * (excess - waiting);
        return new(estimate, excess, double.PositiveInfinity) { IsErrorUnknown = !EquivalentPool.LevelsOff(rates) };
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

        if (_mix is not null && (!_mix.HasOneStream(node) || _mix.ScvIfSharing(node) is not null))
        {
            return longest;
        }

        NodeMetrics pool = _pools[node];
        double arrivalPart = Network.Values.SourceScvs[source] / pool.ArrivalRate;
        double servicePart = pool.Station.Scv * pool.Station.Time * pool.Utilization;
        return Math.Min(longest, (arrivalPart + servicePart) / (2 * (1 - pool.Utilization)));
    }
}
