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

    private readonly JourneyModel _model;

    /// <summary>The loop's nodes by position. Most routes lead to a later position.</summary>
    private readonly int[] _nodes;

    private readonly PairChain _chain;

    /// <summary>For each position, the share by which one job more ahead lengthens the mean wait.</summary>
    private readonly double[] _waitGrowth;

    private readonly Groups _linksInto;

    /// <summary>For each link, half the variance that it adds to the next visit, over that visit's mean wait.</summary>
    private readonly double[] _excess;

    public Meetings(JourneyModel model, int component)
    {
        _model = model;
        RouteGraph graph = model.Topology;
        Dictionary<int, int> positions = [];
        List<int> nodes = [graph.Components.Members[component][0]];
        positions.Add(nodes[0], 0);
        List<int> routes = [];
        List<int> targets = [];
        List<int> firstLinks = [0];
        for (int position = 0; position < nodes.Count; position++)
        {
            foreach (int route in graph.Rows[nodes[position]])
            {
                int target = graph.Routes[route].To;
                if (target == Route.Exit || graph.Components.Of[target] != component)
                {
                    continue;
                }

                if (!positions.TryGetValue(target, out int targetPosition))
                {
                    targetPosition = nodes.Count;
                    positions.Add(target, targetPosition);
                    nodes.Add(target);
                }

                routes.Add(route);
                targets.Add(targetPosition);
            }

            firstLinks.Add(routes.Count);
        }

        _nodes = [.. nodes];
        Routes = [.. routes];
        _chain = new PairChain([.. firstLinks], [.. targets]);
        _linksInto = new Groups(_nodes.Length, [.. targets]);
        _waitGrowth = new double[_nodes.Length];
        _excess = new double[Routes.Length];
    }

    /// <summary>The route of each link, which is a route within the loop.</summary>
    public int[] Routes { get; }

    public double EstimateSteps() => PairChain.UsualSteps(_nodes.Length, Routes.Length);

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

        _chain.Solve(cancellation);
        for (int position = 0; position < _nodes.Length; position++)
        {
            SetLongWaits(position, extraJobs);
        }
    }

    private void DescribeStop(int position)
    {
        ref readonly Visit visit = ref _model.Visits[_nodes[position]];
        double load = visit.Utilization;
        double elasticity = 0;
        if (visit.MeanWait > 0)
        {
            // The relative change of the mean wait with the arrival rate, from Erlang's formula.
            elasticity = visit.Servers * (1 - load) + load * (2 - visit.WaitProbability) / (1 - load);
        }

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

        _chain.Stops[position] = new PairChain.Stop
        {
            JobRate = 1 / visit.MeanTime,
            ExtraRate = 1 / extraStay,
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
