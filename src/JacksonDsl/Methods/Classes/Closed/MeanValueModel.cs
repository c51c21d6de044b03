using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// A group in plain doubles, in which each chain's unit of time is its cycle in an empty network. A stop is one chain
/// at one queue, and the stops of a queue are numbered in a row.
/// </summary>
internal sealed class MeanValueModel
{
    /// <summary>Keeps every logarithm finite. So small a demand changes no digit.</summary>
    private const double LeastDemand = 1e-100;

    private readonly QueueLaw[] _laws;
    private readonly Dictionary<(int Queue, int Settled, int Others), ArrivalCurve> _curves = [];
    private readonly int[] _firstStops;

    public MeanValueModel(GroupModel model)
    {
        SharedQueue[] queues = model.Group.Queues;
        _laws = model.Laws;
        _firstStops = new int[queues.Length + 1];
        Units = [.. model.Delays];
        for (int queue = 0; queue < queues.Length; queue++)
        {
            int[] visitors = queues[queue].Visitors;
            _firstStops[queue + 1] = _firstStops[queue] + visitors.Length;
            for (int visitor = 0; visitor < visitors.Length; visitor++)
            {
                Units[visitors[visitor]] += model.Demands[queue][visitor] * _laws[queue].Finding(0).Stay;
            }
        }

        Chains = [.. queues.SelectMany(queue => queue.Visitors)];
        Delays = [.. model.Delays.Select((delay, chain) => (delay / Units[chain]).ToDouble())];
        Wide[] demands = [.. model.Demands.SelectMany(ofQueue => ofQueue)];
        Demands =
        [
            .. demands.Select((demand, stop) => Math.Max(LeastDemand, (demand / Units[Chains[stop]]).ToDouble())),
        ];
    }

    public int QueueCount => _laws.Length;

    /// <summary>Each chain's unit of time.</summary>
    public Wide[] Units { get; }

    /// <summary>For each chain, its time where nobody waits.</summary>
    public double[] Delays { get; }

    /// <summary>For each stop, its chain.</summary>
    public int[] Chains { get; }

    /// <summary>For each stop, its visits over the capacity.</summary>
    public double[] Demands { get; }

    public int FirstStop(int queue) => _firstStops[queue];

    public int EndStop(int queue) => _firstStops[queue + 1];

    public ArrivalCurve CurveOf(int queue, int settled, int others)
    {
        if (!_curves.TryGetValue((queue, settled, others), out ArrivalCurve? curve))
        {
            curve = new ArrivalCurve(_laws[queue], settled, others);
            _curves.Add((queue, settled, others), curve);
        }

        return curve;
    }

    /// <summary>For each stop, its jobs if nobody waited.</summary>
    public double[] SpreadJobs(int[] populations)
    {
        double[] jobs = new double[Chains.Length];
        for (int queue = 0; queue < QueueCount; queue++)
        {
            for (int stop = FirstStop(queue); stop < EndStop(queue); stop++)
            {
                jobs[stop] = populations[Chains[stop]] * Demands[stop] * _laws[queue].Finding(0).Stay;
            }
        }

        return jobs;
    }
}
