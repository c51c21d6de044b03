using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation.General;

// Jobs that stay in their server until the next node has room, and the deadlocks that this can end in.
internal sealed partial class GeneralReplication
{
    private readonly List<Site> _suspects = [];

    /// <summary>A job that goes back to its own node takes the room that it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MustHold(Site from, Site to) => to.Room.Blocks && to.Jobs >= to.Room.Capacity && to != from;

    private void Hold(Site site, int job, int target)
    {
        ref Room full = ref _pairs[target].Site.Room;
        ref Stay stay = ref _stays[job];
        stay.IsHeld = true;
        stay.HeldSince = _now;
        stay.Target = target;
        stay.NextHeld = JobTable.NoJob;
        if (full.FirstHeldBack == JobTable.NoJob)
        {
            full.FirstHeldBack = job;
        }
        else
        {
            _stays[full.LastHeldBack].NextHeld = job;
        }

        full.LastHeldBack = job;
        site.Room.Held++;
        if (IsStalled(site))
        {
            LookForDeadlock(site);
        }
    }

    /// <summary>Takes a job from the line of those that are held. Only a signal takes any but the first.</summary>
    private void Release(int job)
    {
        ref Stay stay = ref _stays[job];
        ref Room full = ref _pairs[stay.Target].Site.Room;
        int before = JobTable.NoJob;
        for (int other = full.FirstHeldBack; other != job; other = _stays[other].NextHeld)
        {
            before = other;
        }

        if (before == JobTable.NoJob)
        {
            full.FirstHeldBack = stay.NextHeld;
        }
        else
        {
            _stays[before].NextHeld = stay.NextHeld;
        }

        if (full.LastHeldBack == job)
        {
            full.LastHeldBack = before;
        }

        PairState pair = _pairs[_jobs[job].Pair];
        pair.Tally.IdleTime += _now - stay.HeldSince;
        pair.Site.Room.Held--;
        stay.IsHeld = false;
    }

    /// <summary>Each job that moves up makes room where it was, so this goes back along the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LetHeldJobsIn(Site site)
    {
        while (site.Room.FirstHeldBack != JobTable.NoJob && site.Jobs < site.Room.Capacity)
        {
            site = MoveUp(site.Room.FirstHeldBack);
        }
    }

    /// <summary>Returns the node that the job has left.</summary>
    private Site MoveUp(int job)
    {
        PairState pair = _pairs[_jobs[job].Pair];
        Release(job);
        Depart(pair, job, _stays[job].Target);
        return pair.Site;
    }

    /// <summary>Whether no job will leave a node unless another node acts first.</summary>
    private bool IsStalled(Site site)
    {
        bool servesNone = site.Room.Held == Math.Min(site.Room.Capacity, site.Room.Places);
        bool makesRoom = site.Room.Patience > 0 && site.Room.Capacity > site.Room.Places;
        return servesNone && !makesRoom && !_observed!.IsSignalledFromOutside[site.Index];
    }

    /// <summary>In a deadlock, stalled nodes wait for none but each other.</summary>
    private void LookForDeadlock(Site start)
    {
        _suspects.Clear();
        bool isStuck = Suspect(start);
        for (int next = 0; isStuck && next < _suspects.Count; next++)
        {
            isStuck = SuspectAllAwaited(_suspects[next]);
        }

        foreach (Site site in _suspects)
        {
            site.IsSuspect = false;
        }

        if (isStuck)
        {
            Deadlock = [.. _suspects.Select(site => site.Index).OrderBy(node => node)];
        }
    }

    private bool SuspectAllAwaited(Site site)
    {
        // The held jobs are those ahead of the first that waits.
        int waiting = site.Room.FirstWaiting;
        int last = waiting == JobTable.NoJob ? site.Room.Last : _stays[waiting].Ahead;
        for (int job = last; job != JobTable.NoJob; job = _stays[job].Ahead)
        {
            if (!Suspect(_pairs[_stays[job].Target].Site))
            {
                return false;
            }
        }

        foreach (int sender in _observed!.SignalSenders[site.Index])
        {
            if (!Suspect(_sites[sender]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Adds a node to the search, and returns false if it is still working.</summary>
    private bool Suspect(Site site)
    {
        if (!site.IsSuspect && IsStalled(site))
        {
            site.IsSuspect = true;
            _suspects.Add(site);
        }

        return site.IsSuspect;
    }
}
