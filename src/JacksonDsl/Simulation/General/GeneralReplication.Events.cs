using System.Runtime.CompilerServices;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation.General;

// How jobs move between the nodes. An event's place is a node or, as a negative number, a source.
internal sealed partial class GeneralReplication
{
    /// <summary>Kept apart from its caller, whose loop the JIT compiles once and less well.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Advance(int events)
    {
        for (; events > 0; events--)
        {
            _now = _calendar.Take(out int place, out int job);
            if (place >= 0)
            {
                SendOn(Finish(_sites[place], job));
            }
            else
            {
                Enter(~place);
            }
        }
    }

    /// <summary>A time with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Draw(double scv) => scv == 1 ? _random.Exponential() : _random.General(scv);

    /// <summary>The length of something that ends now; infinity if it began before the run.</summary>
    private double TimeSince(double start) => start > 0 ? _now - start : double.PositiveInfinity;

    private void Enter(int index)
    {
        Source source = _sources[index];
        _calendar.Add(_now + source.MeanGap * Draw(source.Scv), ~index, JobTable.NoJob);
        _origins[source.Class].Entries++;
        Arrive(source.Pair, _jobs.Create(source.Pair, source.Class, _now));
    }

    private void Arrive(int target, int job)
    {
        PairState pair = _pairs[target];
        Site site = pair.Site;
        pair.Tally.Arrivals++;
        _jobs[job].Pair = target;
        _jobs[job].Arrived = _now;
        if (site.IsOverloaded)
        {
            Remove(job);
            return;
        }

        if (site.Trace is not null)
        {
            TraceJobs(site);
        }

        site.Jobs++;
        if (site.Shared is not null)
        {
            Share(pair, job, pair.Time * Draw(pair.Scv));
        }
        else if (site.Jobs <= site.Servers)
        {
            StartService(pair, job, _now);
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

    /// <summary>Ends a service, and returns the job. A sharing node's event names none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Finish(Site site, int job)
    {
        if (site.Trace is not null)
        {
            TraceJobs(site);
        }

        if (site.IsOverloaded)
        {
            ServeFromEndlessQueue(site);
            return job;
        }

        site.Jobs--;
        if (site.Shared is not null)
        {
            return EndShare(site, site.Shared);
        }

        if (site.Jobs >= site.Servers)
        {
            ServeNext(site);
        }

        return job;
    }

    /// <summary>The route is drawn only now, so that it may depend on the state of the network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendOn(int job)
    {
        ref Job leaving = ref _jobs[job];
        PairState pair = _pairs[leaving.Pair];
        pair.Tally.Departures++;
        pair.Tally.JobTime += _now - leaving.Arrived;
        if (pair.Site.Trace is { } trace)
        {
            trace.Responses.Add(TimeSince(leaving.Arrived));
            pair.Trace?.Responses.Add(TimeSince(leaving.Arrived));
        }

        int target = RouteChoice.Pick(_choices, pair.FirstChoice, pair.ChoiceCount, _random.Uniform());
        if (target == Route.Exit)
        {
            _origins[leaving.Origin].Exits++;
            RecordJourney(in leaving);
            Remove(job);
            return;
        }

        if (pair.IsClosed)
        {
            TimeCycle(pair, _pairs[target], ref leaving);
        }

        Arrive(target, job);
    }

    /// <summary>
    /// A cycle starts on leaving the reference node. It ends there too, or on coming back if that is think time.
    /// </summary>
    private void TimeCycle(PairState from, PairState to, ref Job job)
    {
        if (from.IsReference)
        {
            _origins[job.Origin].Entries++;
            _origins[job.Origin].Exits++;
            if (!from.IsThinking)
            {
                RecordJourney(in job);
            }

            job.Entered = _now;
        }

        if (to.IsThinking)
        {
            RecordJourney(in job);
        }
    }

    private void RecordJourney(in Job job)
    {
        double time = TimeSince(job.Entered);
        _journeys.Add(time);
        if (job.Origin < _journeysByClass.Length)
        {
            _journeysByClass[job.Origin].Add(time);
        }
    }

    /// <summary>Takes a job of an open chain out of the network.</summary>
    private void Remove(int job)
    {
        _origins[_jobs[job].Origin].JobTime += _now - _jobs[job].Entered;
        _jobs.Free(job);
    }
}
