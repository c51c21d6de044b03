using JacksonDsl.Methods.Times;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>
/// The wait of the served jobs at a pool, from the queues that they find. One that finds k ahead and is served waits
/// through k + 1 exponential stages, whose rates are the capacity plus 1, 2... times the rate of giving up.
/// </summary>
internal sealed class EstimatedWait : TimeDistribution
{
    private readonly FoundQueues _found;
    private readonly double _stretch;

    /// <param name="found">What the served jobs find.</param>
    /// <param name="mean">The mean wait, to which the stages are stretched.</param>
    public EstimatedWait(FoundQueues found, double mean)
        : base(mean)
    {
        _found = found;
        _stretch = mean > 0 ? mean / found.MeanWait() : 1;
    }

    protected override (double, double) At(double time)
    {
        double above = time > 0 ? Math.Min(_found.Waiting, Above(time / _stretch)) : _found.Waiting;
        return (1 - above, above);
    }

    /// <summary>The stages that end in a time are a Poisson count, or with patience a negative binomial.</summary>
    private double Above(double time)
    {
        double rate = _found.Capacity + _found.Impatience;
        double decay = _found.Impatience * time;
        double span = decay > 0 ? -Elementary.ExpM1(-decay) / _found.Impatience : time;
        double[] shares = _found.Shares;
        double last = _found.First + shares.Length - 1;
        double logChance = -rate * time;
        double atMost = 0;
        double above = 0;
        for (double ended = 0; ended <= last; ended++)
        {
            atMost += Math.Exp(logChance);
            above += ended >= _found.First ? shares[(int)(ended - _found.First)] * atMost : 0;
            logChance += Math.Log((rate + ended * _found.Impatience) * span / (ended + 1));
        }

        double ratio = _found.TailRatio;
        if (ratio == 0 || shares.Length == 0 || double.IsInfinity(rate * time))
        {
            return double.IsNaN(above) ? 0 : above;
        }

        // The last share goes on geometrically, so it also outlasts some higher counts.
        double beyond = Poisson.Between(last + 1, double.PositiveInfinity, Math.Min(1e12, ratio * rate * time));
        double logWeight = Math.Log(beyond) - last * Math.Log(ratio) - (1 - ratio) * rate * time;
        return above + shares[shares.Length - 1] * Math.Exp(logWeight);
    }
}
