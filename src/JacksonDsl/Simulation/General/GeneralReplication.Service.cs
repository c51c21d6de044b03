using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation.General;

// How a node serves its jobs. The caller has already counted the job in or out of Site.Jobs.
internal sealed partial class GeneralReplication
{
    /// <summary>Whether an earlier time is now, but for the order of events and the rounding of the clock.</summary>
    private bool IsTie(Site site, double time) => _now - time <= _now * site.TieShare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(Site site, int job)
    {
        if (site.Jobs - 1 == site.Servers)
        {
            site.FirstInQueue = job;
        }
        else
        {
            _jobs[site.LastInQueue].Behind = job;
        }

        site.LastInQueue = job;
        _jobs[job].IsQueued = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ServeNext(Site site)
    {
        int job = site.FirstInQueue;
        ref Job next = ref _jobs[job];
        PairState pair = _pairs[next.Pair];
        site.FirstInQueue = next.Behind;
        next.IsQueued = false;

        // A job that came as the server fell free has not waited. Starting it then keeps roundings from adding up.
        if (site.TieShare > 0 && IsTie(site, next.Arrived))
        {
            StartService(pair, job, next.Arrived);
            return;
        }

        pair.Tally.Waited++;
        pair.Tally.WaitingTime += _now - next.Arrived;
        StartService(pair, job, _now);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartService(PairState pair, int job, double start)
    {
        pair.Tally.Started++;
        if (pair.Site.Trace is not null)
        {
            TraceWait(pair, job, start - _jobs[job].Arrived);
        }

        Schedule(pair.Site, job, start, pair.Time * Draw(pair.Scv));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Schedule(Site site, int job, double start, double work)
    {
        if (site.Rates is null)
        {
            _calendar.Add(start + work, site.Index, job);
            return;
        }

        ScheduleAtRate(site, job, start + work / Site.SpeedWith(site.Rates, site.Jobs));
    }

    private void ScheduleAtRate(Site site, int job, double finishesAt)
    {
        site.JobInService = job;
        site.FinishesAt = finishesAt;
        site.NextEnd = _calendar.Add(finishesAt, site.Index, job);
    }

    /// <summary>With one more job at a state-dependent node, the work that is left goes on at a new rate.</summary>
    private void ChangeRate(Site site, double[] rates)
    {
        if (site.Jobs <= rates.Length)
        {
            double left = (site.FinishesAt - _now) * rates[site.Jobs - 2] / rates[site.Jobs - 1];
            _calendar.Cancel(site.NextEnd);
            ScheduleAtRate(site, site.JobInService, _now + left);
        }
    }

    /// <summary>A job that finds every server taken is slowed from the start, and counts as having waited.</summary>
    private void Share(PairState pair, int job, double work)
    {
        Site site = pair.Site;
        SharedServers shared = site.Shared!;
        shared.AdvanceTo(_now);
        bool findsRoom = site.Jobs <= site.Servers;
        if (!findsRoom && site.TieShare > 0)
        {
            findsRoom = site.Jobs - 1 == site.Servers && shared.NextEnd - _now <= _now * site.TieShare;
        }

        pair.Tally.Started++;
        pair.Tally.Waited += findsRoom ? 0 : 1;
        _jobs[job].LagAtArrival = shared.Lag;
        shared.Add(job, work);
        if (shared.Count == 1)
        {
            site.NextEnd = _calendar.Add(shared.NextEnd, site.Index, JobTable.NoJob);
        }
        else
        {
            _calendar.Move(site.NextEnd, shared.NextEnd);
        }
    }

    private int EndShare(Site site, SharedServers shared)
    {
        shared.AdvanceTo(_now);
        int job = shared.TakeFinished();
        if (shared.Count > 0)
        {
            site.NextEnd = _calendar.Add(shared.NextEnd, site.Index, JobTable.NoJob);
        }

        double wait = shared.Lag - _jobs[job].LagAtArrival;
        if (wait <= _now * site.TieShare)
        {
            wait = 0;
        }

        PairState pair = _pairs[_jobs[job].Pair];
        pair.Tally.WaitingTime += wait;
        if (site.Trace is not null)
        {
            TraceWait(pair, job, wait);
        }

        return job;
    }

    private void ServeFromEndlessQueue(Site site)
    {
        int job = DrawFromEndlessQueue(site);
        StartService(_pairs[_jobs[job].Pair], job, _now);
    }

    /// <summary>The classes in an overloaded node's queue are in the proportions in which they come.</summary>
    private int DrawFromEndlessQueue(Site site)
    {
        double[] rates = _setup.Start.Rates;
        double left = _random.Uniform() * _setup.Rates[site.Index];
        int drawn = 0;
        foreach (int pair in _layout.PairsOfNode[site.Index])
        {
            if (left >= 0 && rates[pair] > 0)
            {
                drawn = pair;
                left -= rates[pair];
            }
        }

        return _jobs.Create(drawn, _layout.OriginAfterOverload(drawn), _now);
    }
}
