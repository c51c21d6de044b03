using JacksonDsl.Model;

namespace JacksonDsl;

/// <summary>
/// How a node serves its jobs, by default first come, first served. Rates and times are in the network's unit.
/// </summary>
public readonly struct Station
{
    /// <summary>A server count that gives every job a server of its own.</summary>
    public const int Infinite = int.MaxValue;

    private readonly WaitingRoom? _room;

    private Station(in Station other, WaitingRoom? room)
    {
        this = other;
        _room = room;
    }

    private Station(StationKind kind, double value, bool isGivenByTime, double servers, double[]? rates, double scv)
    {
        Kind = kind;
        Rate = isGivenByTime ? 1 / value : value;
        Time = isGivenByTime ? value : 1 / value;
        IsGivenByTime = isGivenByTime;
        Servers = servers;
        Rates = rates;
        Scv = scv;
    }

    private Station(double rate, double time, int servers, double scv)
    {
        Kind = servers == Infinite ? StationKind.Delay : StationKind.Pool;
        Rate = rate;
        Time = time;
        Servers = servers == Infinite ? double.PositiveInfinity : servers;
        Scv = scv;
    }

    internal StationKind Kind { get; }

    /// <summary>The rate of one server; for a state-dependent node, the last of its rates.</summary>
    internal double Rate { get; }

    internal double Time { get; }

    internal bool IsGivenByTime { get; }

    /// <summary>A double, so that a fractional count can reach the checks and be named there.</summary>
    internal double Servers { get; }

    internal double[]? Rates { get; }

    internal double Scv { get; private init; }

    internal bool IsSharing { get; private init; }

    internal WaitingRoom Room => _room ?? WaitingRoom.Plain;

    internal bool HasPlainQueue => _room is null;

    /// <summary>How many jobs count as in service. At a sharing node, a queue limit counts those beyond this.</summary>
    internal double Places => _room?.Concurrency ?? Servers;

    /// <summary>The rate or the time of one server, whichever was given.</summary>
    internal double GivenSpeed => IsGivenByTime ? Time : Rate;

    internal Features Features =>
        FeatureSets.OfNode(Kind, isExponential: Scv == 1, IsSharing) | (_room?.Features ?? Features.None);

    internal double Capacity => Servers * Rate;

    /// <summary>Servers that each work at a given rate.</summary>
    /// <param name="rate">The service rate of one server.</param>
    /// <param name="servers">The number of servers, or <see cref="Infinite"/>.</param>
    /// <param name="scv">The squared coefficient of variation of service time: 1 is exponential, 0 constant.</param>
    public static Station WithRate(double rate, int servers = 1, double scv = 1) =>
        servers == Infinite ? Delay(rate, isTime: false, scv) : Pool(rate, isTime: false, servers, scv);

    /// <summary>Servers that each take a given mean time.</summary>
    /// <param name="time">The mean service time of one server.</param>
    /// <param name="servers">The number of servers, or <see cref="Infinite"/>.</param>
    /// <param name="scv">The squared coefficient of variation of service time: 1 is exponential, 0 constant.</param>
    public static Station WithTime(double time, int servers = 1, double scv = 1) =>
        servers == Infinite ? Delay(time, isTime: true, scv) : Pool(time, isTime: true, servers, scv);

    /// <summary>State-dependent service.</summary>
    /// <param name="rates">The node's total rate with 1, 2, 3... jobs present. The last holds from there on.</param>
    public static Station WithRates(params double[] rates) =>
        StateDependent((double[])(rates ?? throw new ArgumentNullException(nameof(rates))).Clone(), scv: 1);

    /// <summary>
    /// The same node with processor sharing: of n jobs at c servers, each gets min(1, c/n) of a server.
    /// </summary>
    public Station WithSharing() => this with { IsSharing = true };

    /// <summary>The same node with a bounded queue.</summary>
    /// <param name="limit">The most jobs that wait, besides those in service.</param>
    /// <param name="blocks">
    /// Whether a job that finds no room stays in its sender's server. If not, or if it comes from a source, it is lost.
    /// </param>
    public Station WithQueueLimit(int limit, bool blocks = false) =>
        WithRoom(Room with { Limit = limit, Blocks = blocks });

    /// <summary>The same node, at which a waiting job gives up after an exponential time.</summary>
    /// <param name="patience">The mean of that time.</param>
    public Station WithPatience(double patience) => WithRoom(Room with { Patience = patience });

    /// <summary>The same state-dependent node, at which several jobs count as in service.</summary>
    /// <param name="concurrency">How many. The rates stay the node's totals.</param>
    public Station WithConcurrency(int concurrency) => WithRoom(Room with { Concurrency = concurrency });

    /// <summary>The same node with another queue, or for null a plain one.</summary>
    internal Station WithRoom(WaitingRoom? room) => new(this, room);

    internal Station InOrder() => this with { IsSharing = false };

    internal Station AsExponentialQueue() => this with { IsSharing = false, Scv = 1 };

    /// <summary>The same servers with another rate or time.</summary>
    internal Station WithService(double value, bool isTime, double scv) =>
        new Station(Kind, value, isTime, Servers, rates: null, scv) { IsSharing = IsSharing }.WithRoom(_room);

    /// <summary>A node whose speed depends on the class. It is NaN, so that it cannot be used by mistake.</summary>
    internal Station WithoutSpeed() => Rates is null ? WithService(double.NaN, IsGivenByTime, double.NaN) : this;

    /// <summary>The servers as the public methods take them.</summary>
    internal int WholeServers => Kind == StationKind.Delay ? Infinite : (int)Servers;

    /// <summary>A pool or infinite servers, of whose scv it is only known whether it is 1.</summary>
    internal static Station FromParts(double rate, double time, int servers, bool isExponential, bool isSharing) =>
        new(rate, time, servers, isExponential ? 1 : double.NaN) { IsSharing = isSharing };

    internal static Station Pool(double value, bool isTime, double servers, double scv) =>
        new(StationKind.Pool, value, isTime, servers, null, scv);

    internal static Station Delay(double value, bool isTime, double scv) =>
        new(StationKind.Delay, value, isTime, double.PositiveInfinity, null, scv);

    internal static Station StateDependent(double[] rates, double scv) =>
        new(StationKind.StateDependent, rates.LastOrDefault(), isGivenByTime: false, servers: 1, rates, scv);

    /// <summary>The node's total service rate with this many jobs present, for one or more.</summary>
    internal double RateWith(int jobs) =>
        Rates is { } rates ? rates[Math.Min(jobs, rates.Length) - 1] : Math.Min(jobs, Servers) * Rate;
}
