using JacksonDsl.Definitions;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// A first-come exponential pool that sheds Poisson arrivals, over a box of arguments. More arrivals, slower service
/// and fewer servers raise both its loss and its waits. A longer queue and more patience lower the loss, and lengthen
/// the queue and the whole distribution of the served jobs' wait. So each figure has two corners of its own.
/// </summary>
internal sealed class LossRange
{
    private readonly Interval _arrivals;
    private readonly Interval _time;
    private readonly Interval _servers;
    private readonly Interval? _limit;
    private readonly Interval? _patience;
    private Interval? _loss;

    public LossRange(RoomDefinition room, TermRanges ranges, Interval arrivals, Interval time, Interval servers)
    {
        _arrivals = arrivals;
        _time = time;
        _servers = servers;
        _limit = room.Limit is null ? null : ranges.QueueLimit(room.Limit);
        _patience = room.Patience is null ? null : ranges.Time(room.Patience);
    }

    private enum End
    {
        Low,
        High,
    }

    public Interval Loss => _loss ??= Between(Corner(End.Low, End.High), Corner(End.High, End.Low), LossOf, new(0, 1));

    public Interval ResponseTime => OfQueue(node => node.ResponseTime, Interval.NotNegative);

    private Interval Throughput => _arrivals * Rest(Loss);

    private Lazy<NodeMetrics> ShortestQueue => field ??= Corner(End.Low, End.Low);

    private Lazy<NodeMetrics> LongestQueue => field ??= Corner(End.High, End.High);

    /// <summary>The rest of a share, widened by the digits that the subtraction loses.</summary>
    public static Interval Rest(Interval share) =>
        new(Math.Max(0, Envelope.JustBelowOne - share.High), 1 - share.Low * Envelope.JustBelowOne);

    /// <summary>A question about the node, for all its classes together.</summary>
    public Interval Of(Query query, double[] operands)
    {
        Figure? figure = query.Figure;
        if (figure is null && !query.IsOfJobs)
        {
            bool isOfWait = query.Subject.Name == Subject.WaitTime;
            return Envelope.OfJourney(query, operands[0], () =>
                isOfWait ? ShortestQueue.Value.Waits : ShortestQueue.Value.Responses
            );
        }

        bool isMeanTime = figure == NodeFigures.WaitTime || figure == NodeFigures.ResponseTime;
        if (isMeanTime || figure == NodeFigures.MeanQueueLength)
        {
            return OfQueue(node => query.Answer(node, operands), Envelope.Unknown(query));
        }

        return OfFlow(figure) ?? Envelope.Unknown(query);
    }

    private static double LossOf(NodeMetrics node) => node.LossProbability;

    private static double At(Interval range, End end) => end == End.Low ? range.Low : range.High;

    private static Interval Between(
        Lazy<NodeMetrics> one,
        Lazy<NodeMetrics> other,
        Func<NodeMetrics, double> read,
        Interval unknown
    )
    {
        double? first = Answer.Attempt(() => read(one.Value)).OrNull;
        double? second = Answer.Attempt(() => read(other.Value)).OrNull;
        return first is >= 0 && second is >= 0 ? Interval.Of(first.Value, second.Value) : unknown;
    }

    private Interval? OfFlow(Figure? figure)
    {
        if (figure == LossFigures.OfNode)
        {
            return Loss;
        }

        if (figure == LossFigures.Abandon)
        {
            return _limit is null ? Loss : Loss with { Low = 0 };
        }

        if (figure == NodeFigures.ArrivalRate)
        {
            return _arrivals;
        }

        if (figure == NodeFigures.Throughput)
        {
            return Throughput;
        }

        if (figure == NodeFigures.Utilization)
        {
            return Throughput * _time / _servers;
        }

        if (figure == NodeFigures.MeanJobs)
        {
            return Throughput * _time + OfQueue(node => node.MeanQueueLength, Interval.NotNegative);
        }

        return null;
    }

    private Interval OfQueue(Func<NodeMetrics, double> read, Interval unknown) =>
        Between(ShortestQueue, LongestQueue, read, unknown);

    /// <param name="load">The end of the arrivals and of the service time. The servers are at the other.</param>
    /// <param name="room">The end of the queue limit and of the patience.</param>
    private Lazy<NodeMetrics> Corner(End load, End room)
    {
        double servers = load == End.Low ? _servers.High : _servers.Low;
        var waitingRoom = new WaitingRoom
        {
            Limit = _limit is { } limit ? At(limit, room) : null,
            Patience = _patience is { } patience ? At(patience, room) : null,
        };
        Station station = Station.Pool(At(_time, load), isTime: true, servers, scv: 1).WithRoom(waitingRoom);
        double arrivals = At(_arrivals, load);
        return new(() => new NodeMetrics(LossyNode.Solve(station, arrivals), visits: 1, arrivals));
    }
}
