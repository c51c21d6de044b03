using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation.General;

// How a node serves jobs that may leave it in any order.
internal sealed partial class GeneralReplication
{
    /// <summary>The most by which a constant service is cut short, as a share of it.</summary>
    private const double MostCut = 1e-6;

    private void Admit(int target, int job)
    {
        PairState pair = _pairs[target];
        Site site = pair.Site;
        pair.Tally.Arrivals++;
        site.Room.Found.Add(site.Jobs);
        _jobs[job].Pair = target;
        _jobs[job].Arrived = _now;
        if (site.Jobs >= site.Room.Capacity)
        {
            CountAsLost(job);
        }
        else if (Join(site, job))
        {
            Serve(pair, job, pair.Time * Draw(pair.Scv));
        }
    }

    /// <summary>Adds a job to a node, and returns whether it has a place and must now be served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Join(Site site, int job)
    {
        if (job >= _stays.Length)
        {
            Array.Resize(ref _stays, _jobs.Rooms.Length);
        }

        ref Room room = ref site.Room;
        CountJobs(site, change: 1);
        _stays[job] = new Stay { Ahead = room.Last };
        _jobs[job].Behind = JobTable.NoJob;
        if (room.Last != JobTable.NoJob)
        {
            _jobs[room.Last].Behind = job;
        }

        room.Last = job;
        if (site.Jobs <= room.Places)
        {
            return true;
        }

        _jobs[job].IsQueued = true;
        if (room.FirstWaiting == JobTable.NoJob)
        {
            room.FirstWaiting = job;
        }

        if (room.Patience > 0)
        {
            _stays[job].Slot = _calendar.Add(_now + room.Patience * _random.Exponential(), site.Index, job);
        }

        return false;
    }

    /// <summary>Takes a job that has no event pending from its node, and gives its place to the next in line.</summary>
    private void Leave(PairState pair, int job)
    {
        Site site = pair.Site;
        ref Room room = ref site.Room;
        ref Job leaving = ref _jobs[job];
        int ahead = _stays[job].Ahead;
        pair.Tally.JobTime += _now - leaving.Arrived;
        CountJobs(site, change: -1);
        if (ahead != JobTable.NoJob)
        {
            _jobs[ahead].Behind = leaving.Behind;
        }

        if (leaving.Behind != JobTable.NoJob)
        {
            _stays[leaving.Behind].Ahead = ahead;
        }
        else
        {
            room.Last = ahead;
        }

        // A job that is lost while it waits has left the line, but is still marked, since it frees no place.
        bool freesPlace = !leaving.IsQueued;
        leaving.IsQueued = false;
        if (freesPlace && room.FirstWaiting != JobTable.NoJob)
        {
            ServeFirstWaiting(site);
        }
    }

    private void ServeFirstWaiting(Site site)
    {
        int job = site.Room.FirstWaiting;
        StopPatience(site, job);
        EndWait(site, job);
        _jobs[job].IsQueued = false;
        PairState pair = _pairs[_jobs[job].Pair];
        Serve(pair, job, pair.Time * Draw(pair.Scv));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountJobs(Site site, int change)
    {
        if (site.Trace is not null)
        {
            TraceJobs(site);
        }

        site.Jobs += change;
        if (site.Shared is { HasPlaces: true } shared)
        {
            shared.AdvanceTo(_now);
            shared.SetPresent(site.Jobs);
            Reschedule(site, shared, isPending: shared.Count > 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StopPatience(Site site, int job)
    {
        if (site.Room.Patience > 0)
        {
            _calendar.Cancel(_stays[job].Slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndWait(Site site, int job)
    {
        ref Job waiting = ref _jobs[job];
        double wait = _now - waiting.Arrived;
        _pairs[waiting.Pair].Tally.WaitingTime += wait;
        _stays[job].Wait = wait;
        _stays[job].HasWaited = wait > 0;
        if (site.Room.FirstWaiting == job)
        {
            site.Room.FirstWaiting = waiting.Behind;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(PairState pair, int job, double work)
    {
        Site site = pair.Site;
        if (site.TieShare > 0)
        {
            // A job that comes just as a constant service ends must find its place free, whatever the rounding.
            work -= Math.Min((_now + work) * site.TieShare, work * MostCut);
        }

        if (site.Shared is not { } shared)
        {
            _stays[job].Slot = _calendar.Add(_now + work, site.Index, job);
            return;
        }

        shared.AdvanceTo(_now);
        _jobs[job].LagAtArrival = shared.Lag;
        shared.Add(job, work);
        _stays[job].HasWaited |= !shared.HasPlaces && shared.Count > site.Servers;
        Reschedule(site, shared, isPending: shared.Count > 1);
    }

    private int EndPaced(Site site, SharedServers shared)
    {
        shared.AdvanceTo(_now);
        int job = shared.TakeFinished();
        Reschedule(site, shared, isPending: false);
        CountLag(shared, job);
        return job;
    }

    private void StopService(Site site, int job)
    {
        if (site.Shared is not { } shared)
        {
            _calendar.Cancel(_stays[job].Slot);
            return;
        }

        shared.AdvanceTo(_now);
        shared.Remove(job);
        Reschedule(site, shared, isPending: true);
        CountLag(shared, job);
    }

    /// <summary>A job's lag is its wait if it shares. In a place, it is the others' part of the server.</summary>
    private void CountLag(SharedServers shared, int job)
    {
        double lag = shared.Lag - _jobs[job].LagAtArrival;
        PairState pair = _pairs[_jobs[job].Pair];
        if (shared.HasPlaces)
        {
            pair.Tally.IdleTime += lag;
            return;
        }

        pair.Tally.WaitingTime += lag;
        _stays[job].Wait = lag;
    }

    /// <summary>Keeps one event in the calendar for a node's next end, for as long as it serves any job.</summary>
    private void Reschedule(Site site, SharedServers shared, bool isPending)
    {
        if (isPending && shared.Count > 0)
        {
            _calendar.Move(site.NextEnd, shared.NextEnd);
        }
        else if (isPending)
        {
            _calendar.Cancel(site.NextEnd);
        }
        else if (shared.Count > 0)
        {
            site.NextEnd = _calendar.Add(shared.NextEnd, site.Index, JobTable.NoJob);
        }
    }

    /// <summary>Adds the wait and the idle time that a job has run up, and that no tally has yet.</summary>
    private void AddUnfinished(PairState pair, int job, int sign)
    {
        if (_jobs[job].IsQueued)
        {
            pair.Tally.WaitingTime += sign * (_now - _jobs[job].Arrived);
        }
        else if (_stays[job].IsHeld)
        {
            pair.Tally.IdleTime += sign * (_now - _stays[job].HeldSince);
        }
        else if (pair.Site.Shared is { } shared)
        {
            double lag = sign * (shared.Lag - _jobs[job].LagAtArrival);
            pair.Tally.IdleTime += shared.HasPlaces ? lag : 0;
            pair.Tally.WaitingTime += shared.HasPlaces ? 0 : lag;
        }
    }

    private static Crowd TakeCrowd(Site site)
    {
        Crowd crowd = site.Room.Found;
        site.Room.Found = default;
        crowd.Present = site.Jobs;
        crowd.Held = site.Room.Held;
        return crowd;
    }
}
