using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>
/// A node's states as the steps of a birth-death process. Where service is not exponential, each step of the queue
/// stands for more or less than one job. That gives Pollaczek-Khinchine for a lone queue, and leaves Erlang B alone.
/// </summary>
internal sealed class NodeSteps
{
    private readonly Station _station;
    private readonly double _limit;

    /// <summary>How much of the last step lies within the queue limit.</summary>
    private readonly double _lastStep;

    /// <param name="station">The node, with its classes merged.</param>
    /// <param name="stride">The jobs that one step of the queue stands for.</param>
    /// <param name="returning">The share of served jobs that come straight back.</param>
    /// <param name="leaving">The share of the others, with its own digits.</param>
    public NodeSteps(in Station station, double stride, double returning, double leaving)
    {
        _station = station;
        _limit = station.Room.Limit ?? double.PositiveInfinity;
        Stride = stride;
        Returning = returning;
        Leaving = leaving;
        Places = station.Places;
        Impatience = stride / station.Room.Patience ?? 0;
        double count = Math.Ceiling(_limit / stride);
        Top = Places + count;
        _lastStep = count is > 0 and < double.PositiveInfinity ? _limit / stride - (count - 1) : 1;
    }

    public Station Station => _station;

    public double Stride { get; }

    public double Returning { get; }

    public double Leaving { get; }

    public double Places { get; }

    /// <summary>The rate at which one step of the queue gives up.</summary>
    public double Impatience { get; }

    /// <summary>The state with no room; infinite if there is none.</summary>
    public double Top { get; }

    public bool Sheds => _station.Room.Sheds;

    /// <summary>The state from which the rate of service no longer changes.</summary>
    public double LevelFrom => Math.Max(Places, _station.Rates?.Length ?? 0);

    public double Service(double state)
    {
        if (_station.Rates is not { } rates)
        {
            return Math.Min(state, Places) * _station.Rate;
        }

        return state == 0 ? 0 : rates[(int)Math.Min(state, rates.Length) - 1];
    }

    public double Abandonment(double state) => Math.Max(0, state - Places) * Impatience;

    /// <summary>The rate of a step down. A job that comes straight back finds room, and changes nothing.</summary>
    public double Fall(double state) => Service(state) * Leaving + Abandonment(state);

    public double Waiting(double state) => Math.Min(_limit, Math.Max(0, state - Places) * Stride);

    /// <summary>The share of arrivals that get in. A part of a step loses what that power of the load would.</summary>
    public double Admitted(double state, double offered)
    {
        if (state >= Top)
        {
            return 0;
        }

        if (_lastStep == 1 || state < Top - 1 || offered == 0)
        {
            return 1;
        }

        double logLoad = Math.Min(0, Math.Log(offered / Fall(Top)));
        if (logLoad == 0)
        {
            return _lastStep;
        }

        return Elementary.ExpM1(_lastStep * logLoad) / Elementary.ExpM1(logLoad);
    }
}
