using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// Finds how much a job's visits within one loop have in common, and turns that into long waits.
///
/// A visit that took longer than usual leaves more jobs than usual behind it. Each of these extra jobs takes the same
/// routes as any other, and stays at a node for as long as one more job adds to the time of all jobs there. If the job
/// later finds one of them ahead of it, that visit is longer too. So the covariance of two visits is the chance of
/// such a meeting, times what an extra job adds to each. <see cref="PairChain"/> follows the two.
/// </summary>
internal sealed class Meetings
{
    /// <summary>The chain has a state for each pair of nodes.</summary>
    public const int MostNodes = 500;

    /// <summary>With classes, it has one for each step of the job and each node.</summary>
    public const int MostStates = 1_000_000;

    private readonly JourneyModel _model;

    /// <summary>Null if the extra jobs are like the job itself.</summary>
    private readonly Crowd? _crowd;

    private readonly LoopGraph _crowdLoop;

    /// <summary>The loop's nodes by position. Most routes lead to a later position.</summary>
    private readonly int[] _nodes;

    private readonly PairChain _chain;

    /// <summary>For each position, the share by which one job more ahead lengthens the mean wait.</summary>
    private readonly double[] _waitGrowth;

    private readonly Groups _linksInto;

    /// <summary>For each link, half the variance that it adds to the next visit, over that visit's mean wait.</summary>
    private readonly double[] _excess;

    public Meetings(JourneyModel model, LoopGraph loop)
        : this(model, loop, crowd: null, loop) { }

    /// <param name="model">The job's journey.</param>
    /// <param name="loop">Its steps within the loop.</param>
    /// <param name="crowd">The extra jobs, if they are of other classes too.</param>
    /// <param name="crowdLoop">The loop as they go round it.</param>
    public Meetings(JourneyModel model, LoopGraph loop, Crowd? crowd, LoopGraph crowdLoop)
    {
        _model = model;
        _crowd = crowd;
        _crowdLoop = crowdLoop;
        _nodes = loop.Nodes;
        Routes = loop.Routes;
        int[] places = Array.ConvertAll(_nodes, node => crowdLoop.PositionOf(crowd?.NodeOfStep[node] ?? node));
        _chain = new PairChain(loop, crowdLoop, places);
        _linksInto = new Groups(_nodes.Length, loop.Targets);
        _waitGrowth = new double[_nodes.Length];
        _excess = new double[Routes.Length];
    }

    /// <summary>The route of each link, which is a route within the loop.</summary>
    public int[] Routes { get; }

    public double EstimateSteps() => _chain.UsualSteps;

    public void Solve(CancellationToken cancellation)
    {
        for (int link = 0; link < Routes.Length; link++)
        {
            _chain.Probabilities[link] = _model.Routing.Probabilities[Routes[link]];
        }

        double extraJobs = 0;
        for (int position = 0; position < _nodes.Length; position++)
        {
            DescribeStop(position);
            extraJobs += _chain.Stops[position].NewPairs;
        }

        if (extraJobs == 0)
        {
            return;
        }

        // As shares, the pairs can be multiplied by any time without overflow.
        foreach (ref PairChain.Stop stop in _chain.Stops.AsSpan())
        {
            stop.NewPairs /= extraJobs;
        }

        DescribeExtraJobs();
        _chain.Solve(cancellation);
        for (int position = 0; position < _nodes.Length; position++)
        {
            SetLongWaits(position, extraJobs);
        }
    }

    /// <summary>The relative change of the mean wait with the arrival rate, from Erlang's formula.</summary>
    private static double Elasticity(in Visit visit)
    {
        double load = visit.Utilization;
        return visit.MeanWait > 0 ? visit.Servers * (1 - load) + load * (2 - visit.WaitProbability) / (1 - load) : 0;
    }

    private void DescribeExtraJobs()
    {
        if (_crowd is null)
        {
            return;
        }

        for (int link = 0; link < _crowdLoop.Routes.Length; link++)
        {
            _chain.ExtraProbabilities[link] = _crowd.Network.Routing.Probabilities[_crowdLoop.Routes[link]];
        }

        for (int place = 0; place < _crowdLoop.Nodes.Length; place++)
        {
            NodeMetrics node = _crowd.Nodes[_crowdLoop.Nodes[place]];
            Visit visit = JourneyModel.Describe(node);
            double stay = node.ResponseTime + visit.MeanWait * Elasticity(visit);
            _chain.ExtraRates[place] = stay > 0 && node.IsStable ? 1 / stay : 0;
        }
    }

    private void DescribeStop(int position)
    {
        ref readonly Visit visit = ref _model.Visits[_nodes[position]];
        double load = visit.Utilization;
        double elasticity = Elasticity(visit);

        // The covariance of a visit's time with the jobs that it leaves behind.
        double covariance = visit.MeanWait * elasticity;
        double extraStay = visit.MeanTime + covariance;
        _waitGrowth[position] = elasticity > 0 ? elasticity / (visit.ArrivalRate * extraStay) : 0;

        // The chance that an extra job is one in the queue, where it cannot pass a job that came before it.
        double queued = covariance > 0 ? Math.Min(1, covariance / (load * extraStay)) : 0;
        if (visit.Servers == 1)
        {
            queued = 1;
        }

        if (_crowd is null)
        {
            _chain.ExtraRates[position] = 1 / extraStay;
        }

        _chain.Stops[position] = new PairChain.Stop
        {
            JobRate = 1 / visit.MeanTime,
            PassingRate = (1 - queued) / visit.MeanTime,

            // In a queue, the delay lets as many jobs arrive behind as the load. In service, either may finish first.
            Outlasts = queued * load + (1 - queued) / 2,
            NewPairs = visit.Count * covariance,
        };
    }

    /// <summary>
    /// The long waits add the right variance after each route. Their length is a plain wait, plus that variance over
    /// the mean wait, plus the time between two meetings: the longer a likeness lasts, the more skewed the sum.
    /// </summary>
    private void SetLongWaits(int position, double extraJobs)
    {
        Pairs all = default;
        double weightedExcess = 0;
        foreach (int link in _linksInto[position])
        {
            Pairs met = _chain.Met[link];
            int from = _model.Topology.Routes[Routes[link]].From;
            double flow = _model.Visits[from].Count * _chain.Probabilities[link];
            _excess[link] = flow > 0 ? met.Share / flow * extraJobs * _waitGrowth[position] : 0;
            weightedExcess += met.Share * _excess[link];
            all += met;
        }

        double excess = weightedExcess / all.Share;
        double lag = all.Age / all.Share;
        double lengthening = Math.Max(excess + lag, excess / JourneyModel.MostLongShare);
        if (!(excess > 0 && lengthening <= double.MaxValue))
        {
            return;
        }

        ref Visit visit = ref _model.Visits[_nodes[position]];
        visit.LongWait = visit.PlainWait + lengthening;
        foreach (int link in _linksInto[position])
        {
            _model.LongShares[Routes[link]] = Math.Min(JourneyModel.MostLongShare, _excess[link] / lengthening);
        }
    }
}
