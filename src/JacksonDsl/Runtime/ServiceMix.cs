using System.ComponentModel;
using JacksonDsl.Numerics;

namespace JacksonDsl;

/// <summary>
/// For generated code: mixes the services of a node's classes by their visits, without allocating. If no class has any
/// visits, they count alike.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ServiceMix
{
    private double _visits;
    private double _weight;
    private double _time;
    private double _firstTime;
    private bool _isExponential;

    /// <summary>Adds the service of one class.</summary>
    /// <param name="visits">The mean number of visits in that class by one job of the network.</param>
    /// <param name="time">The mean service time.</param>
    /// <param name="scv">The squared coefficient of variation of service time.</param>
    public void Add(double visits, double time, double scv = 1)
    {
        bool isBusy = visits > 0;
        if (!isBusy && _visits > 0)
        {
            return;
        }

        double weight = isBusy ? visits : 1;
        bool isFirst = isBusy ? _visits == 0 : _weight == 0;
        if (isFirst)
        {
            _weight = weight;
            _time = time;
            _firstTime = time;
            _isExponential = scv == 1;
        }
        else
        {
            // The mean is kept, and not the sum, which a rare class with a short time could underflow.
            double total = _weight + weight;
            _time = _time * (_weight / total) + time * (weight / total);
            _weight = total;
            _isExponential &= scv == 1 && Math.Abs(time - _firstTime) <= Rounding.Tolerance * time;
        }

        _visits += visits;
    }

    /// <summary>The figures over all classes, in a valid and stable network with the product form.</summary>
    /// <param name="servers">The number of servers, or <see cref="Station.Infinite"/>.</param>
    /// <param name="arrivals">The network's total arrival rate.</param>
    /// <param name="isSharing">Whether the servers are shared among all jobs.</param>
    public readonly NodeMetrics ToNode(int servers, double arrivals, bool isSharing) =>
        new(1 / _time, _time, servers, _isExponential, _visits, _visits * arrivals) { IsSharing = isSharing };
}
