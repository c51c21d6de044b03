using JacksonDsl.Methods;

namespace JacksonDsl.Simulation.General;

// What a round records.
internal sealed partial class GeneralReplication
{
    private readonly OriginTally[] _origins;
    private Histogram _journeys = null!;
    private Histogram.Paged[] _journeysByClass = [];
    private Dictionary<int, Trace> _traces = [];
    private Dictionary<int, PairTrace> _pairTraces = [];
    private double[] _conditionTimes = [];
    private double _conditionsSince;

    private void StartRecords()
    {
        _journeys = new Histogram(_setup.TypicalTime);
        _conditionTimes = new double[_setup.JobConditions.Length];
        _traces = [];
        _pairTraces = [];
        foreach (int node in _setup.TracedNodes)
        {
            double time = _setup.Stations[node].Time;
            _traces[node] = new Trace(new Histogram(time), new Histogram(time), new Histogram(1));
            _sites[node].Trace = _traces[node];
        }

        if (_setup.Network.Topology.Classes is not { AreNamed: true } classes)
        {
            return;
        }

        double[] times = _setup.Classes?.TypicalTimes ?? Array.ConvertAll(classes.Names, _ => _setup.TypicalTime);
        _journeysByClass = Array.ConvertAll(times, time => new Histogram.Paged(time));
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            PairState state = _pairs[pair];
            if (state.Site.Trace is not null)
            {
                state.Trace = new PairTrace(new Histogram.Paged(state.Time), new Histogram.Paged(state.Time));
                _pairTraces[pair] = state.Trace;
            }
        }
    }

    /// <summary>The stays under way count so far in this round, and the next round owes that much.</summary>
    private Sample TakeSample()
    {
        foreach (Site site in _sites)
        {
            site.Shared?.AdvanceTo(_now);
            if (site.Trace is not null)
            {
                TraceJobs(site);
            }
        }

        AddStaysUnderWay(sign: 1);
        Tally[] pairs = Array.ConvertAll(_pairs, TakeTally);
        OriginTally[] origins = [.. _origins];
        Array.Clear(_origins, 0, _origins.Length);
        AddStaysUnderWay(sign: -1);
        return AddUp(pairs, origins);
    }

    private void AddStaysUnderWay(int sign)
    {
        for (int index = 0; index < _jobs.Rooms.Length; index++)
        {
            ref readonly Job job = ref _jobs[index];
            if (job.Pair == JobTable.Vacant)
            {
                continue;
            }

            PairState pair = _pairs[job.Pair];
            pair.Tally.JobTime += sign * (_now - job.Arrived);
            if (_observed is null)
            {
                pair.Tally.WaitingTime += sign * WaitUnderWay(pair.Site, in job);
            }
            else
            {
                AddUnfinished(pair, index, sign);
            }

            if (!pair.IsClosed)
            {
                _origins[job.Origin].JobTime += sign * (_now - job.Entered);
            }
        }
    }

    private double WaitUnderWay(Site site, in Job job)
    {
        double wait = job.IsQueued ? _now - job.Arrived : 0;
        if (site.Shared is not null)
        {
            wait = site.Shared.Lag - job.LagAtArrival;
        }

        return wait > _now * site.TieShare ? wait : 0;
    }

    private static Tally TakeTally(PairState pair)
    {
        PairTally taken = pair.Tally;
        pair.Tally = default;
        double waiting = Math.Max(0, taken.WaitingTime);
        return new Tally
        {
            WaitingTime = waiting,
            ServingTime = pair.Site.IsOverloaded ? 0 : Math.Max(0, taken.JobTime - waiting),
            Arrivals = taken.Arrivals,
            Departures = taken.Departures,
            Started = taken.Started,
            Waited = taken.Waited,
            Losses = taken.Losses,
            Abandons = taken.Abandons,
            IdleTime = taken.IdleTime,
            ServedTime = taken.ServedTime,
            ServedWait = taken.ServedWait,
        };
    }

    private Sample AddUp(Tally[] pairs, OriginTally[] origins)
    {
        var nodes = new Tally[_sites.Length];
        double jobTime = 0;
        double thinkTime = 0;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            nodes[_layout.NodeOf[pair]].Add(pairs[pair]);
            if (_pairs[pair].IsThinking)
            {
                thinkTime += pairs[pair].JobTime;
                continue;
            }

            jobTime += pairs[pair].JobTime;
            if (_pairs[pair].IsClosed)
            {
                origins[_layout.OriginAtStart(pair)].JobTime += pairs[pair].JobTime;
                origins[_layout.OriginAtStart(pair)].ServedTime += pairs[pair].JobTime;
            }
        }

        return new Sample(nodes, _journeys, _traces)
        {
            Entries = origins.Sum(origin => origin.Entries),
            Exits = origins.Sum(origin => origin.Exits),
            JobTime = jobTime,
            ThinkTime = thinkTime,
            ConditionTimes = _conditionTimes,
            Crowds = _observed is null ? [] : Array.ConvertAll(_sites, TakeCrowd),
            Deadlock = Deadlock,
            Classes = new ClassSample(pairs, origins, _journeysByClass, _pairTraces),
        };
    }

    private void TraceWait(PairState pair, int job, double wait)
    {
        double timed = _jobs[job].Arrived > 0 ? wait : double.PositiveInfinity;
        pair.Site.Trace!.Waits.Add(timed);
        pair.Trace?.Waits.Add(timed);
    }

    /// <summary>Records the counts that have held until now, before a traced node's changes.</summary>
    private void TraceJobs(Site site)
    {
        if (!IsTie(site, site.TracedUntil))
        {
            site.Trace!.Jobs.Add(site.Jobs, _now - site.TracedUntil);
        }

        if (!IsTie(site, _conditionsSince))
        {
            for (int index = 0; index < _conditionTimes.Length; index++)
            {
                _conditionTimes[index] += Holds(_setup.JobConditions[index]) ? _now - _conditionsSince : 0;
            }
        }

        site.TracedUntil = _now;
        _conditionsSince = _now;
    }

    private bool Holds(JobRange[] ranges)
    {
        foreach (JobRange range in ranges)
        {
            Site site = _sites[range.Node];
            double jobs = site.IsOverloaded ? double.PositiveInfinity : site.Jobs;
            if (jobs < range.Low || jobs > range.High)
            {
                return false;
            }
        }

        return true;
    }
}
