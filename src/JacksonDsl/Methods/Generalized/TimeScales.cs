using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// The default approximation. Like Whitt and You's RQNA, it carries each flow's index of dispersion across time scales, here as its
/// Laplace transform. At each frequency a node either passes fluctuations on or is busy and sends out its own; jobs that soon
/// come back through passing nodes count as part of the service. A queue's wait then follows from the dispersion at the frequencies
/// that it is sensitive to. The manual's page on methods has the formulas.
/// </summary>
internal sealed class TimeScales
{
    /// <summary>A queue's time scales depend on its variability, and the other way round. Further rounds change waits by far less than the method's error.</summary>
    private const int Rounds = 3;

    /// <summary>A queue with no variability would have no time scale.</summary>
    private const double LeastVariability = 0.01;

    private readonly NetworkAnalysis _flows;
    private readonly Station[] _stations;
    private readonly int[] _queues;
    private readonly Passage _eventually;
    private readonly Relaxation[] _relaxations;

    /// <summary>What each queue sees at each octave of frequency, worked out when it is first needed in a round.</summary>
    private readonly Dictionary<int, View[]> _octaves = [];

    private TimeScales(NetworkAnalysis flows)
    {
        (_flows, _stations) = (flows, flows.Network.Stations);
        _queues =
        [
            .. Enumerable
                .Range(0, _stations.Length)
                .Where(node => flows[node] is { IsStable: true, WaitTime: > 0, ArrivalRate: > 0 }),
        ];
        _eventually = new Passage(flows.Network, [.. _stations.Select((_, node) => flows[node].IsStable ? 1.0 : 0)]);
        _relaxations = new Relaxation[_stations.Length];
    }

    public static Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation)
    {
        var method = new TimeScales(flows);
        View[] views = Array.ConvertAll(method._queues, node => new View(0, method._stations[node].Scv, 0));
        for (int round = 0; round < Rounds; round++)
        {
            method._octaves.Clear();
            for (int queue = 0; queue < views.Length; queue++)
            {
                method._relaxations[method._queues[queue]] = method.RelaxationOf(method._queues[queue], views[queue]);
            }

            views =
            [
                .. method._queues.Select(
                    (node, queue) => method.Average(queue, method._relaxations[node], cancellation)
                ),
            ];
        }

        Scaling[] scalings = Array.ConvertAll(method._stations, _ => Scaling.None);
        for (int queue = 0; queue < views.Length; queue++)
        {
            (int node, View view) = (method._queues[queue], views[queue]);
            double variability = Math.Max(0, 1 + view.ArrivalExcess + view.Service) / 2;
            scalings[node] = new(method.Factor(node, view), variability);
        }

        return scalings;
    }

    /// <summary>
    /// The share of a renewal stream's excess dispersion, scv - 1, that shows over the time of so many of its events. It is exact for
    /// the hyperexponential and for Erlang-2, and has the right limits for the other gamma distributions.
    /// </summary>
    private static double Shown(double scv, double events) => 1 / (1 + (1 + scv) / ((scv > 1 ? 2 : 6) * events));

    /// <summary>A smooth stream counts in full at every frequency, since <see cref="Factor"/> corrects for the time scale of those.</summary>
    private static double Excess(double scv, double events) => (scv - 1) * (scv > 1 ? Shown(scv, events) : 1);

    private static double Leaves(double returns) => Math.Max(1e-15, 1 - returns);

    private double LoadOf(int node) => _flows[node].ArrivalRate / _stations[node].Capacity;

    private Relaxation RelaxationOf(int node, View view)
    {
        (double spare, double leaves) = (_flows[node].SpareRate, Leaves(view.Returns));
        double variability = Math.Max(LeastVariability, 1 + view.Service + view.ArrivalExcess);
        return new(
            (1 + _stations[node].Scv) / (2 * spare),
            _flows[node].ArrivalRate / spare * variability / (2 * spare * leaves)
        );
    }

    /// <summary>
    /// Pollaczek-Khinchine, plus the covariance of the work with bursty arrivals; or Kraemer and Langenbach-Belz's formula for smooth
    /// ones. In a pool, peaked arrivals also find all servers busy more often, as if there were fewer of them (Hayward's rule).
    /// </summary>
    private double Factor(int node, View view)
    {
        (double load, double servers) = (LoadOf(node), _stations[node].Servers);
        double peakedness = Math.Max(0.5, 1 + view.ArrivalExcess / 2);
        double crowding =
            servers == 1
                ? 1
                : Erlang.WaitProbability(1 + (servers - 1) / peakedness, load) / _flows[node].WaitProbability;
        double service = Math.Max(0, view.Service);
        return crowding
            * (
                view.ArrivalExcess >= 0
                    ? (1 + service) / 2 + view.ArrivalExcess / (2 * load)
                    : Qna.Factor(Math.Max(0, 1 + view.ArrivalExcess), service, load, servers: 1)
            );
    }

    private View Average(int queue, Relaxation relaxation, CancellationToken cancellation)
    {
        View sum = default;
        foreach ((double frequency, double weight) in relaxation.Spectrum())
        {
            // A cubic through the four nearest octaves.
            cancellation.ThrowIfCancellationRequested();
            double position = Math.Max(-900, Math.Min(900, Math.Log(frequency / _flows.Network.ArrivalRate, 2)));
            (int octave, double past) = ((int)Math.Floor(position), position - Math.Floor(position));
            double[] shares =
            [
                past * (1 - past) * (past - 2) / 6,
                (1 - past * past) * (2 - past) / 2,
                past * (1 + past) * (2 - past) / 2,
                past * (past * past - 1) / 6,
            ];
            for (int offset = 0; offset < shares.Length; offset++)
            {
                View view = ViewsAt(octave + offset - 1)[queue];
                double share = weight * shares[offset];
                sum = new(
                    sum.ArrivalExcess + share * view.ArrivalExcess,
                    sum.Service + share * view.Service,
                    sum.Returns + share * view.Returns
                );
            }
        }

        return sum;
    }

    private View[] ViewsAt(int octave)
    {
        if (!_octaves.TryGetValue(octave, out View[]? views))
        {
            double frequency = _flows.Network.ArrivalRate * Math.Pow(2, octave);
            double[] busy =
            [
                .. _stations.Select(
                    (_, node) =>
                        !_flows[node].IsStable ? 1
                        : _relaxations[node].Clearing == 0 ? 0
                        : Math.Min(1, _flows[node].WaitProbability / LoadOf(node))
                            * (1 - _relaxations[node].Passed(frequency))
                ),
            ];

            // Parallel servers also blur what they pass on, by the spread of their service times.
            var soon = new Passage(
                _flows.Network,
                [
                    .. _stations.Select(
                        (station, node) =>
                            (1 - busy[node])
                            / (
                                1
                                + frequency
                                    * station.Time
                                    * (1 - 1 / station.Servers)
                                    * Math.Min(1, Math.Sqrt(station.Scv))
                            )
                    ),
                ]
            );
            double[] emitted =
            [
                .. _stations.Select(
                    (station, node) =>
                        busy[node]
                        * _flows[node].Throughput
                        * Excess(station.Scv, _flows[node].Throughput / station.Servers / frequency)
                ),
            ];
            _octaves.Add(octave, views = Array.ConvertAll(_queues, node => ViewOf(node, frequency, soon, emitted)));
        }

        return views;
    }

    /// <summary>Thinning scales an excess by the square of the probability. One factor is for whether the way is open, and one for the routing alone.</summary>
    private View ViewOf(int node, double frequency, Passage soon, double[] emitted)
    {
        Network network = _flows.Network;
        double returns = soon.Reaches(node, node);
        double excess = 0;
        for (int source = 0; source < network.Values.SourceRates.Length; source++)
        {
            (int entry, double rate, double scv) = (
                network.Topology.SourceNodes[source],
                network.Values.SourceRates[source],
                network.Values.SourceScvs[source]
            );
            excess +=
                rate
                * Excess(scv, rate / frequency)
                * soon.ReachesFromOutside(entry, node)
                * _eventually.ReachesFromOutside(entry, node)
                / Leaves(returns);
        }

        for (int other = 0; other < emitted.Length; other++)
        {
            excess +=
                other == node || emitted[other] == 0
                    ? 0
                    : emitted[other]
                        * soon.ReachesFromBusy(other, node)
                        * _eventually.ReachesFromBusy(other, node)
                        / Leaves(soon.ReturnsAvoiding(node, other));
        }

        // Each of a pool's servers completes jobs more slowly than one server of the same capacity, so less of its excess shows.
        Station station = _stations[node];
        double pooling =
            Shown(station.Scv, station.Rate / frequency) / Shown(station.Scv, station.Capacity / frequency);
        double arrivalExcess = excess / _flows[node].ArrivalRate;

        // What does not show is taken to be as random as the arrivals. If those are smooth, so is all of it.
        if (station.Scv < 1 && arrivalExcess < 0)
        {
            pooling += (1 - pooling) * Math.Min(1, -arrivalExcess);
        }

        return new(arrivalExcess, 1 + (station.Scv - 1) * Leaves(returns) * pooling, returns);
    }

    /// <summary>What a queue sees.</summary>
    /// <param name="ArrivalExcess">The index of dispersion of its arrivals, less Poisson's 1.</param>
    /// <param name="Service">The scv of its service, with the jobs that soon return folded in.</param>
    /// <param name="Returns">The share of its jobs that soon return.</param>
    private readonly record struct View(double ArrivalExcess, double Service, double Returns);
}
