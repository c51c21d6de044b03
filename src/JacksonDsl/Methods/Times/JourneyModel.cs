using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>One visit to a pool or to infinite servers: a wait with some probability, and then a service.</summary>
internal struct Visit
{
    /// <summary>The mean number by one job.</summary>
    public double Count;

    public double Servers;
    public double ServiceTime;
    public double ArrivalRate;
    public double Utilization;
    public double WaitProbability;

    /// <summary>The mean wait of those who wait.</summary>
    public double PlainWait;

    /// <summary>The mean of a long wait; 0 if the node has none.</summary>
    public double LongWait;

    public readonly double MeanWait => WaitProbability * PlainWait;

    public readonly double MeanTime => MeanWait + ServiceTime;
}

/// <summary>
/// The time from entry to exit, as a sum of independent visits. In a loop the real visits are alike, since a job that
/// comes back finds much the same queue. To stand for that, a share of the mean wait after each route in a loop comes
/// as rare long waits. <see cref="Meetings"/> works those out. It can be loaded again for other arguments.
/// </summary>
internal sealed class JourneyModel
{
    /// <summary>The most of a mean wait that comes as long waits. The rest lets a plan bound a percentile.</summary>
    public const double MostLongShare = 0.6;

    private readonly List<Meetings> _loops = [];

    public JourneyModel(Topology topology)
        : this(topology, crowd: null)
    {
        for (int component = 0; component < topology.Components.Members.Count; component++)
        {
            if (IsLoop(topology, component) && !IsTooLarge(topology, component))
            {
                _loops.Add(new Meetings(this, LoopGraph.OfComponent(topology, component)));
            }
        }
    }

    /// <param name="topology">The way of a job of one class, which may come to a node at several steps.</param>
    /// <param name="crowd">
    /// The jobs that it meets, whose loops are those that count; null if it meets none twice.
    /// </param>
    public JourneyModel(Topology topology, Crowd? crowd)
    {
        Topology = topology;
        Visits = new Visit[topology.NodeCount];
        LongShares = new double[topology.Routes.Length];
        if (crowd is not null)
        {
            AddLoops(crowd);
        }
    }

    public Topology Topology { get; }

    public Visit[] Visits { get; }

    /// <summary>For each route, the share of the next visit's mean wait that comes as long waits.</summary>
    public double[] LongShares { get; }

    public Routing Routing { get; private set; } = new([], []);

    /// <summary>The share of new jobs that enter at each node.</summary>
    public double[] Entries { get; private set; } = [];

    public double Mean { get; private set; }

    /// <summary>The largest mean of any wait or service.</summary>
    public double LongestTime { get; private set; }

    public bool HasLongWaits { get; private set; }

    /// <summary>Whether a loop of its crowd is so large that the visits there are taken as independent.</summary>
    public bool HasIgnoredLoop { get; private set; }

    public static bool HasALoop(Topology topology) =>
        Enumerable.Range(0, topology.Components.Members.Count).Any(component => IsLoop(topology, component));

    /// <summary>Whether some loop is so large that its visits are taken as independent.</summary>
    public static bool IgnoresALoop(Topology topology) =>
        Enumerable.Range(0, topology.Components.Members.Count).Any(component => IsTooLarge(topology, component));

    /// <summary>Roughly the arithmetic steps that <see cref="AddLongWaits"/> takes.</summary>
    public double EstimateSteps() => _loops.Sum(loop => loop.EstimateSteps());

    /// <summary>Takes the visits as independent.</summary>
    /// <param name="nodes">The figures of the nodes, which are all stable.</param>
    /// <param name="routing">The routes.</param>
    /// <param name="entries">The share of new jobs that enter at each node.</param>
    public void Load(IReadOnlyList<NodeMetrics> nodes, Routing routing, double[] entries)
    {
        Routing = routing;
        Entries = entries;
        Mean = 0;
        LongestTime = 0;
        HasLongWaits = false;
        Array.Clear(LongShares, 0, LongShares.Length);
        for (int node = 0; node < Visits.Length; node++)
        {
            Visit visit = Describe(nodes[node]);
            Visits[node] = visit;
            Mean += visit.Count * visit.MeanTime;
            LongestTime = Math.Max(LongestTime, visit.PlainWait + visit.ServiceTime);
        }
    }

    public void AddLongWaits(CancellationToken cancellation)
    {
        foreach (Meetings loop in _loops)
        {
            loop.Solve(cancellation);
        }

        foreach (ref readonly Visit visit in Visits.AsSpan())
        {
            HasLongWaits |= visit.LongWait > 0;
            LongestTime = Math.Max(LongestTime, visit.LongWait);
        }
    }

    /// <summary>
    /// Drops all the waiting that <see cref="AddLongWaits"/> could make long. What is left is stochastically shorter
    /// than the model at this or any heavier load.
    /// </summary>
    public void DropWhatMayBeLong()
    {
        foreach (Meetings loop in _loops)
        {
            foreach (int route in loop.Routes)
            {
                LongShares[route] = MostLongShare;
            }
        }
    }

    public static Visit Describe(in NodeMetrics node)
    {
        Station station = node.Station;
        double waitProbability = node.WaitProbability;
        return new Visit
        {
            Count = node.Visits,
            Servers = station.Servers,
            ServiceTime = station.Time,
            ArrivalRate = node.ArrivalRate,
            Utilization = node.Utilization,
            WaitProbability = waitProbability,
            PlainWait = waitProbability > 0 ? 1 / node.SpareRate : 0,
        };
    }

    private static bool IsTooLarge(Topology topology, int component) =>
        topology.Components.Members[component].Length > Meetings.MostNodes;

    private static bool IsLoop(Topology topology, int component)
    {
        ReadOnlySpan<int> members = topology.Components.Members[component];
        foreach (int route in topology.Rows[members[0]])
        {
            if (topology.Routes[route].To == members[0])
            {
                return true;
            }
        }

        return members.Length > 1;
    }

    private void AddLoops(Crowd crowd)
    {
        Topology merged = crowd.Network.Topology;
        int ComponentOf(int step) => merged.Components.Of[crowd.NodeOfStep[step]];

        foreach (IGrouping<int, int> steps in Enumerable.Range(0, Visits.Length).GroupBy(ComponentOf))
        {
            if (!IsLoop(merged, steps.Key))
            {
                continue;
            }

            double states = (double)steps.Count() * merged.Components.Members[steps.Key].Length;
            if (IsTooLarge(merged, steps.Key) || states > Meetings.MostStates)
            {
                HasIgnoredLoop = true;
                continue;
            }

            var loop = LoopGraph.OfComponent(merged, steps.Key);
            IEnumerable<int> starts = steps.OrderBy(step => loop.PositionOf(crowd.NodeOfStep[step]));
            var own = new LoopGraph(Topology, starts, step => ComponentOf(step) == steps.Key);
            _loops.Add(new Meetings(this, own, crowd, loop));
        }
    }
}
