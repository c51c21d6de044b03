using System.ComponentModel;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl;

/// <summary>
/// For generated code: sums a state-dependent node's distribution one service rate at a time, without allocating.
/// </summary>
/// <param name="arrivalRate">The node's total arrival rate.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct StateDependentSum(double arrivalRate)
{
    // Weights are P(n) / P(0) divided by the arrival rate, which keeps the times defined when nothing arrives.
    private Wide _weight;
    private Wide _busy;
    private Wide _waiting;
    private int _jobs;
    private double _lastRate;
    private bool _hasInvalidRate;

    /// <summary>The mean time of a visit; NaN if a rate was invalid or the node is unstable.</summary>
    public readonly double ResponseTime => !_hasInvalidRate && IsStable ? Means().ResponseTime : double.NaN;

    internal readonly double ArrivalRate => arrivalRate;

    private readonly bool IsStable => Rounding.IsBelowCapacity(arrivalRate, _lastRate * (1 - Rounding.Tolerance));

    /// <summary>Adds the node's total service rate with one more job present.</summary>
    /// <param name="rate">The rate.</param>
    public void Add(double rate)
    {
        _hasInvalidRate |= !ServiceRates.IsUsable(rate);
        Wide inflow = _jobs == 0 ? 1 : _weight * arrivalRate;
        _weight = inflow / rate;
        _busy += _weight;
        _waiting += _weight * _jobs;
        _jobs++;
        _lastRate = rate;
    }

    internal readonly NodeMeans Means()
    {
        double tail = arrivalRate / (_lastRate - arrivalRate);
        Wide busy = _busy + _weight * tail;
        Wide waiting = _waiting + _weight * (tail * (_jobs + tail));
        Wide total = 1 + busy * arrivalRate;
        double utilization = (busy * arrivalRate / total).ToDouble();
        double waitTime = (waiting / total).ToDouble();
        double responseTime = ((waiting + busy) / total).ToDouble();
        return new(utilization, WaitProbability: utilization, waitTime, responseTime);
    }
}
