using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Times;

/// <summary>The wait or the whole visit of the jobs that are served at a pool with a queue limit or patience.</summary>
internal sealed class ServedTimes : TimeDistribution
{
    private readonly LossQueue _queue;
    private readonly ServedWait _wait;
    private readonly bool _hasService;

    private ServedTimes(LossQueue queue, bool hasService)
        : base(hasService ? queue.Means.ResponseTime : queue.WaitTime / queue.WaitProbability)
    {
        _queue = queue;
        _wait = queue.ServedWait;
        _hasService = hasService;
    }

    public static TimeDistribution Waits(LossQueue queue) =>
        HasWaits(queue) ? new ServedTimes(queue, hasService: false) : new PoolWait(0, queue.Shape.Rate);

    public static TimeDistribution Responses(LossQueue queue) =>
        HasWaits(queue) ? new ServedTimes(queue, hasService: true) : new PoolWait(1, queue.Shape.Rate);

    protected override (double, double) At(double time)
    {
        // Only the smaller side is read, so the other is worked out only if it is that.
        double above = Above(time);
        return above < 0.5 ? (1 - above, above) : (AtMost(time), above);
    }

    private static bool HasWaits(LossQueue queue) => queue.WaitTime > 0 && queue.WaitProbability > 0;

    private double Above(double time)
    {
        double waiting = _queue.WaitProbability * _wait.Above(time);
        if (!_hasService)
        {
            return waiting;
        }

        double rate = _queue.Shape.Rate;
        double inService = _queue.WaitProbability * _wait.InServiceAt(time, rate);
        return waiting + inService + _queue.PromptShare * Math.Exp(-rate * time);
    }

    private double AtMost(double time)
    {
        if (!_hasService)
        {
            return _queue.PromptShare + _queue.WaitProbability * _wait.AtMost(time);
        }

        double rate = _queue.Shape.Rate;
        double prompt = _queue.PromptShare * -Elementary.ExpM1(-rate * time);
        return prompt + _queue.WaitProbability * _wait.ServedBy(time, rate);
    }
}
