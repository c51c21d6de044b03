using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// The default approximation. Like Whitt and You's RQNA, it carries each flow's index of dispersion across time scales,
/// here as its Laplace transform. At each frequency a node either passes fluctuations on or is busy and sends out its
/// own; jobs that soon come back through passing nodes count as part of the service. A queue's wait then follows from
/// the dispersion at the frequencies that it is sensitive to. The manual's page on methods has the formulas.
/// </summary>
internal sealed partial class TimeScales
{
    /// <summary>
    /// A queue's time scales depend on its variability, and the other way round. Further rounds change waits by far
    /// less than the method's error.
    /// </summary>
    private const int Rounds = 3;

    /// <summary>A queue with no variability would have no time scale.</summary>
    private const double LeastVariability = 0.01;

    /// <summary>Keeps a division by the share of jobs that do not return finite.</summary>
    private const double LeastLeavingShare = 1e-15;

    /// <summary>Keeps 2 to the power of an octave within a double's range.</summary>
    private const double FurthestOctave = 900;

    private readonly NetworkAnalysis _flows;
    private readonly Station[] _stations;
    private readonly int[] _queues;
    private readonly Passage _eventually;
    private readonly Relaxation[] _relaxations;

    /// <summary>
    /// What each queue sees at each octave of frequency, worked out when it is first needed in a round.
    /// </summary>
    private readonly Dictionary<int, View[]> _octaves = [];

    private TimeScales(NetworkAnalysis flows)
    {
        _flows = flows;
        _stations = flows.Network.Stations;
        _queues = [.. Enumerable.Range(0, _stations.Length).Where(HasQueue)];
        _relaxations = new Relaxation[_stations.Length];

        double[] passes = new double[_stations.Length];
        for (int node = 0; node < passes.Length; node++)
        {
            passes[node] = flows[node].IsStable ? 1 : 0;
        }

        _eventually = new Passage(flows.Network, passes);
    }

    public static Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation) =>
        new TimeScales(flows).FindScalings(cancellation);

    /// <summary>Parallel servers blur what they pass on, by the spread of their service times.</summary>
    public static double Blur(in Station station, double frequency) =>
        frequency * station.Time * (1 - 1 / station.Servers) * Math.Min(1, Math.Sqrt(station.Scv));

    /// <summary>
    /// The share of a renewal stream's excess dispersion, scv - 1, that shows over the time of so many of its events.
    /// It is exact for the hyperexponential and for Erlang-2, and has the right limits for the other gamma
    /// distributions.
    /// </summary>
    private static double Shown(double scv, double events)
    {
        double speed = scv > 1 ? 2 : 6;
        return 1 / (1 + (1 + scv) / (speed * events));
    }

    /// <summary>
    /// A smooth stream counts in full at every frequency, since <see cref="Factor"/> corrects for the time scale of
    /// those.
    /// </summary>
    private static double Excess(double scv, double events)
    {
        double shown = scv > 1 ? Shown(scv, events) : 1;
        return (scv - 1) * shown;
    }

    private static double Leaves(double returns) => Math.Max(LeastLeavingShare, 1 - returns);

    /// <summary>
    /// The weights of the values at -1, 0, 1 and 2 in a cubic through them, at a point between 0 and 1.
    /// </summary>
    private static double[] CubicWeights(double past) =>
        [
            past * (1 - past) * (past - 2) / 6,
            (1 - past * past) * (2 - past) / 2,
            past * (1 + past) * (2 - past) / 2,
            past * (past * past - 1) / 6,
        ];

    private Scaling[] FindScalings(CancellationToken cancellation)
    {
        View[] views = Array.ConvertAll(_queues, node => new View(ArrivalExcess: 0, _stations[node].Scv, Returns: 0));
        for (int round = 0; round < Rounds; round++)
        {
            Refine(views, cancellation);
        }

        Scaling[] scalings = Array.ConvertAll(_stations, _ => Scaling.None);
        for (int queue = 0; queue < views.Length; queue++)
        {
            int node = _queues[queue];
            View view = views[queue];
            double variability = Math.Max(0, 1 + view.ArrivalExcess + view.Service) / 2;
            scalings[node] = new(Factor(node, view), variability) { Returns = view.Returns };
        }

        return scalings;
    }

    /// <summary>One round: every queue's time scales from what it sees, and then what it sees over those.</summary>
    private void Refine(View[] views, CancellationToken cancellation)
    {
        _octaves.Clear();
        for (int queue = 0; queue < views.Length; queue++)
        {
            int node = _queues[queue];
            _relaxations[node] = RelaxationOf(node, views[queue]);
        }

        for (int queue = 0; queue < views.Length; queue++)
        {
            views[queue] = Average(queue, cancellation);
        }
    }

    private bool HasQueue(int node) => _flows[node] is { IsStable: true, WaitTime: > 0, ArrivalRate: > 0 };

    private double LoadOf(int node) => _flows[node].ArrivalRate / _stations[node].Capacity;

    private Relaxation RelaxationOf(int node, View view)
    {
        double spare = _flows[node].SpareRate;
        double variability = Math.Max(LeastVariability, 1 + view.Service + view.ArrivalExcess);
        double clearing = (1 + _stations[node].Scv) / (2 * spare);
        double diffusion = _flows[node].ArrivalRate / spare * variability / (2 * spare * Leaves(view.Returns));
        return new(clearing, diffusion);
    }

    /// <summary>
    /// Pollaczek-Khinchine, plus the covariance of the work with bursty arrivals; or Kraemer and Langenbach-Belz's
    /// formula for smooth ones.
    /// </summary>
    private double Factor(int node, View view)
    {
        double load = LoadOf(node);
        double crowding = Crowding(node, view);
        double service = Math.Max(0, view.Service);
        if (view.ArrivalExcess >= 0)
        {
            return crowding * ((1 + service) / 2 + view.ArrivalExcess / (2 * load));
        }

        double arrivals = Math.Max(0, 1 + view.ArrivalExcess);
        return crowding * Qna.Factor(arrivals, service, load, servers: 1);
    }

    /// <summary>
    /// In a pool, peaked arrivals find all servers busy more often, as if there were fewer of them (Hayward's rule).
    /// </summary>
    private double Crowding(int node, View view)
    {
        double servers = _stations[node].Servers;
        if (servers == 1)
        {
            return 1;
        }

        double peakedness = Math.Max(0.5, 1 + view.ArrivalExcess / 2);
        double equivalentServers = 1 + (servers - 1) / peakedness;
        return Erlang.WaitProbability(equivalentServers, LoadOf(node)) / _flows[node].WaitProbability;
    }

    /// <summary>
    /// What a queue sees over its spectrum, with a cubic through the four octaves nearest each frequency.
    /// </summary>
    private View Average(int queue, CancellationToken cancellation)
    {
        View sum = default;
        foreach ((double frequency, double weight) in _relaxations[_queues[queue]].Spectrum())
        {
            cancellation.ThrowIfCancellationRequested();
            double position = Math.Log(frequency / _flows.Network.ArrivalRate, 2);
            position = Math.Max(-FurthestOctave, Math.Min(FurthestOctave, position));
            int firstOctave = (int)Math.Floor(position) - 1;
            double[] shares = CubicWeights(position - Math.Floor(position));
            for (int offset = 0; offset < shares.Length; offset++)
            {
                View view = ViewsAt(firstOctave + offset)[queue];
                sum = sum.Plus(weight * shares[offset], view);
            }
        }

        return sum;
    }

    private View[] ViewsAt(int octave)
    {
        if (!_octaves.TryGetValue(octave, out View[]? views))
        {
            views = FindViews(_flows.Network.ArrivalRate * Math.Pow(2, octave));
            _octaves.Add(octave, views);
        }

        return views;
    }

    private View[] FindViews(double frequency)
    {
        double[] passes = new double[_stations.Length];
        double[] emitted = new double[_stations.Length];
        for (int node = 0; node < _stations.Length; node++)
        {
            Station station = _stations[node];
            double busy = BusyShare(node, frequency);
            double throughput = _flows[node].Throughput;
            passes[node] = (1 - busy) / (1 + Blur(station, frequency));
            emitted[node] = busy * throughput * Excess(station.Scv, throughput / station.Servers / frequency);
        }

        if (_classViews is not null)
        {
            return _classViews.At(frequency, passes, emitted);
        }

        var soon = new Passage(_flows.Network, passes);
        return Array.ConvertAll(_queues, node => ViewOf(node, frequency, soon, emitted));
    }

    /// <summary>The share of a fluctuation that a node absorbs, and for which it sends out its own.</summary>
    private double BusyShare(int node, double frequency)
    {
        if (!_flows[node].IsStable)
        {
            return 1;
        }

        Relaxation relaxation = _relaxations[node];
        if (relaxation.Clearing == 0)
        {
            return 0;
        }

        return Math.Min(1, _flows[node].WaitProbability / LoadOf(node)) * (1 - relaxation.Passed(frequency));
    }

    /// <summary>
    /// Thinning scales an excess by the square of the probability. One factor is for whether the way is open, and one
    /// for the routing alone.
    /// </summary>
    private View ViewOf(int node, double frequency, Passage soon, double[] emitted)
    {
        Network network = _flows.Network;
        double returns = soon.Reaches(node, node);
        double excess = 0;
        for (int source = 0; source < network.Values.SourceRates.Length; source++)
        {
            int entry = network.Topology.SourceNodes[source];
            double rate = network.Values.SourceRates[source];
            double scv = network.Values.SourceScvs[source];
            excess +=
                rate
                * Excess(scv, rate / frequency)
                * soon.ReachesFromOutside(entry, node)
                * _eventually.ReachesFromOutside(entry, node)
                / Leaves(returns);
        }

        for (int other = 0; other < emitted.Length; other++)
        {
            if (other == node || emitted[other] == 0)
            {
                continue;
            }

            excess +=
                emitted[other]
                * soon.ReachesFromBusy(other, node)
                * _eventually.ReachesFromBusy(other, node)
                / Leaves(soon.ReturnsAvoiding(node, other));
        }

        double arrivalExcess = excess / _flows[node].ArrivalRate;
        double pooling = Pooling(node, frequency, arrivalExcess);
        return new(arrivalExcess, 1 + (_stations[node].Scv - 1) * Leaves(returns) * pooling, returns);
    }

    /// <summary>
    /// Each of a pool's servers completes jobs more slowly than one server of the same capacity, so only this share of
    /// its excess shows.
    /// </summary>
    private double Pooling(int node, double frequency, double arrivalExcess)
    {
        Station station = _stations[node];
        double pooling =
            Shown(station.Scv, station.Rate / frequency) / Shown(station.Scv, station.Capacity / frequency);

        // What does not show is taken to be as random as the arrivals. If those are smooth, so is all of it.
        if (station.Scv < 1 && arrivalExcess < 0)
        {
            pooling += (1 - pooling) * Math.Min(1, -arrivalExcess);
        }

        return pooling;
    }

    /// <summary>What a queue sees.</summary>
    /// <param name="ArrivalExcess">The index of dispersion of its arrivals, less Poisson's 1.</param>
    /// <param name="Service">The scv of its service, with the jobs that soon return folded in.</param>
    /// <param name="Returns">The share of its jobs that soon return.</param>
    private readonly record struct View(double ArrivalExcess, double Service, double Returns)
    {
        public View Plus(double share, View other) =>
            new(
                ArrivalExcess + share * other.ArrivalExcess,
                Service + share * other.Service,
                Returns + share * other.Returns
            );
    }
}
