using JacksonDsl.Numerics;

namespace JacksonDsl.Simulation.General;

/// <summary>
/// One run of a network with classes or sharing, or of a plain one. It can be continued. Its events allocate only when
/// the jobs reach a new high, or a class's times a new power of two.
/// </summary>
internal sealed partial class GeneralReplication : IReplication
{
    /// <summary>The events between two looks at the cancellation token and at the number of jobs.</summary>
    private const int EventsABatch = 1 << 12;

    private readonly SimulationSetup _setup;
    private readonly PairLayout _layout;
    private readonly (double UpTo, int Target)[] _choices;
    private readonly Site[] _sites;
    private readonly PairState[] _pairs;
    private readonly Source[] _sources;
    private JobTable _jobs = new();
    private Calendar _calendar = new();
    private Randomness _random;
    private double _now;

    public GeneralReplication(SimulationSetup setup, long seed, int stream, CancellationToken cancellation)
    {
        _setup = setup;
        _layout = setup.Layout;
        _choices = setup.Choices;
        _random = new Randomness(seed, stream);
        _sites = [.. setup.Stations.Select((_, node) => new Site(setup, node))];
        _pairs = [.. _layout.NodeOf.Select((node, pair) => new PairState(setup, pair, _sites[node]))];
        _origins = new OriginTally[_layout.OriginCount];
        _observed = setup.Observed;
        _sources = _observed is null ? StartSources(setup.Network) : StartInlets(_observed);

        int[] jobs = setup.Start.Draw(ref _random, cancellation);
        foreach (Site site in _sites)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(site, jobs);
        }

        // Placing the jobs is not part of any round.
        foreach (PairState pair in _pairs)
        {
            pair.Tally = default;
        }
    }

    public Sample Run(long events, CancellationToken cancellation)
    {
        double start = _now;
        int jobsAtStart = _jobs.Count;
        StartRecords();
        long left = events;
        bool hasRunAway = false;
        while (left > 0 && !hasRunAway && Deadlock.Length == 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int batch = (int)Math.Min(left, EventsABatch);
            if (_observed is null)
            {
                Advance(batch);
            }
            else
            {
                batch = AdvanceObserved(batch);
            }

            left -= batch;
            hasRunAway = _jobs.Count > _setup.RunawayJobs;
        }

        if (!Rounding.IsFinite(_now))
        {
            throw Replication.TimeOutOfRange();
        }

        return TakeSample() with
        {
            Start = start,
            Duration = _now - start,
            Growth = _jobs.Count - jobsAtStart,
            HasRunAway = hasRunAway,
            EventsNotRun = left,
        };
    }

    private Source[] StartSources(Network network)
    {
        int[] pairs = network.Topology.Graph.SourceNodes;
        var sources = new Source[pairs.Length];
        for (int source = 0; source < sources.Length; source++)
        {
            double gap = 1 / network.Values.SourceRates[source];
            double scv = network.Values.SourceScvs[source];
            sources[source] = new Source(pairs[source], _layout.ClassOf(pairs[source]), gap, scv);
            if (network.Values.SourceRates[source] > 0)
            {
                _calendar.Add(gap * _random.Residual(scv), ~source, JobTable.NoJob);
            }
        }

        return sources;
    }

    /// <summary>
    /// Places jobs at a node as a random moment would find them, part of the way through their service.
    /// </summary>
    private void Fill(Site site, int[] jobsByPair)
    {
        if (site.IsOverloaded)
        {
            for (int server = 0; server < site.Servers; server++)
            {
                int job = DrawFromEndlessQueue(site);
                Schedule(site, job, start: 0, DrawWorkLeft(_pairs[_jobs[job].Pair]));
            }

            return;
        }

        foreach (int pair in InRandomOrder(site, jobsByPair))
        {
            Place(_pairs[pair], _jobs.Create(pair, _layout.OriginAtStart(pair), now: 0));
        }
    }

    private void Place(PairState pair, int job)
    {
        Site site = pair.Site;
        if (_observed is not null)
        {
            if (Join(site, job))
            {
                Serve(pair, job, DrawWorkLeft(pair));
            }

            return;
        }

        site.Jobs++;
        if (site.Shared is not null)
        {
            Share(pair, job, DrawWorkLeft(pair));
        }
        else if (site.Jobs <= site.Servers)
        {
            Schedule(site, job, start: 0, DrawWorkLeft(pair));
        }
        else
        {
            Enqueue(site, job);
            if (site.Rates is not null)
            {
                ChangeRate(site, site.Rates);
            }
        }
    }

    private double DrawWorkLeft(PairState pair) => pair.Time * _random.Residual(pair.Scv);

    /// <summary>The pair of each job at a node, shuffled as they are added.</summary>
    private List<int> InRandomOrder(Site site, int[] jobsByPair)
    {
        List<int> order = [];
        foreach (int pair in _layout.PairsOfNode[site.Index])
        {
            for (int count = 0; count < jobsByPair[pair]; count++)
            {
                order.Add(pair);
                int position = (int)(_random.Uniform() * order.Count);
                order[order.Count - 1] = order[position];
                order[position] = pair;
            }
        }

        return order;
    }

    private readonly record struct Source(int Pair, int Class, double MeanGap, double Scv);
}
