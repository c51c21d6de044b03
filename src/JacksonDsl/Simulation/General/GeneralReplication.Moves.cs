using System.Runtime.CompilerServices;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation.General;

// How jobs move where that depends on the state of the nodes: balancers, signals, full queues and patience.
internal sealed partial class GeneralReplication
{
    /// <summary>Null unless the run has to find the flows itself.</summary>
    private readonly ObservedSetup? _observed;

    private Stay[] _stays = [];
    private int[] _turns = [];

    /// <summary>The nodes that hold each other's jobs for good; empty while there are none.</summary>
    public int[] Deadlock { get; private set; } = [];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int AdvanceObserved(int events)
    {
        int done = 0;
        for (; done < events && Deadlock.Length == 0; done++)
        {
            _now = _calendar.Take(out int place, out int job);
            HandleObserved(place, job);
        }

        return done;
    }

    /// <summary>Sources of signals come after those of jobs. A waiting job's event is its giving up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void HandleObserved(int place, int job)
    {
        if (place < 0)
        {
            if (~place < _sources.Length)
            {
                Offer(~place);
            }
            else
            {
                SendSignal(~place - _sources.Length);
            }
        }
        else if (job != JobTable.NoJob && _jobs[job].IsQueued)
        {
            _pairs[_jobs[job].Pair].Tally.Abandons++;
            EndWait(_sites[place], job);
            Lose(_sites[place], job);
        }
        else
        {
            Complete(_sites[place], job);
        }
    }

    private Source[] StartInlets(ObservedSetup observed)
    {
        Inlet[] inlets = observed.Junctions.Inlets;
        for (int index = 0; index < inlets.Length; index++)
        {
            if (inlets[index].Rate > 0)
            {
                _calendar.Add(_random.Residual(inlets[index].Scv) / inlets[index].Rate, ~index, JobTable.NoJob);
            }
        }

        for (int index = 0; index < observed.SignalRates.Length; index++)
        {
            if (observed.SignalRates[index] > 0)
            {
                double first = _random.Exponential() / observed.SignalRates[index];
                _calendar.Add(first, ~(inlets.Length + index), JobTable.NoJob);
            }
        }

        _turns = new int[observed.Junctions.TurnCount];
        return Array.ConvertAll(inlets, inlet => new Source(inlet.Target, inlet.Class, 1 / inlet.Rate, inlet.Scv));
    }

    private void Offer(int index)
    {
        Source source = _sources[index];
        _calendar.Add(_now + source.MeanGap * Draw(source.Scv), ~index, JobTable.NoJob);
        _origins[source.Class].Entries++;
        int target = source.Pair >= 0 ? source.Pair : Balance(_observed!.Junctions[source.Pair], from: null);
        Admit(target, _jobs.Create(target, source.Class, _now));
    }

    private void SendSignal(int index)
    {
        double gap = _random.Exponential() / _observed!.SignalRates[index];
        _calendar.Add(_now + gap, ~(_sources.Length + index), JobTable.NoJob);
        CancelLast(_sites[_observed.SignalNodes[index]]);
    }

    /// <summary>Ends a service. The route is drawn only now, since it may depend on the state of the network.</summary>
    private void Complete(Site site, int job)
    {
        if (site.Shared is not null)
        {
            job = EndPaced(site, site.Shared);
        }

        PairState pair = _pairs[_jobs[job].Pair];
        int target = RouteChoice.Pick(_choices, pair.FirstChoice, pair.ChoiceCount, _random.Uniform());
        Site? signalled = null;
        if (Junctions.IsJunction(target))
        {
            Junction junction = _observed!.Junctions[target];
            signalled = junction.Balancer is null ? _sites[junction.Signalled] : null;
            target = signalled is null ? Balance(junction, site) : Route.Exit;
        }

        if (target != Route.Exit && MustHold(site, _pairs[target].Site))
        {
            Hold(site, job, target);
            return;
        }

        Depart(pair, job, target);
        if (signalled is not null)
        {
            CancelLast(signalled);
        }

        LetHeldJobsIn(site);
    }

    private void Depart(PairState pair, int job, int target)
    {
        ref Job leaving = ref _jobs[job];
        ref Stay stay = ref _stays[job];
        pair.Tally.Departures++;
        pair.Tally.ServedTime += _now - leaving.Arrived;
        pair.Tally.ServedWait += stay.Wait;
        pair.Tally.Started++;
        pair.Tally.Waited += stay.HasWaited ? 1 : 0;
        if (pair.Site.Trace is { } trace)
        {
            TraceWait(pair, job, stay.Wait);
            trace.Responses.Add(TimeSince(leaving.Arrived));
            pair.Trace?.Responses.Add(TimeSince(leaving.Arrived));
        }

        Leave(pair, job);
        if (target == Route.Exit)
        {
            _origins[leaving.Origin].Exits++;
            _origins[leaving.Origin].ServedTime += _now - leaving.Entered;
            RecordJourney(in leaving);
            Remove(job);
            return;
        }

        if (pair.IsClosed)
        {
            TimeCycle(pair, _pairs[target], ref leaving);
        }

        Admit(target, job);
    }

    private int Balance(Junction junction, Site? from)
    {
        int[] pairs = junction.Pairs;
        if (junction.Balancer!.Rule == Balancing.RoundRobin)
        {
            int turn = _turns[junction.Turn];
            _turns[junction.Turn] = turn + 1 < pairs.Length ? turn + 1 : 0;
            return pairs[turn];
        }

        int chosen = pairs[0];
        int fewest = int.MaxValue;
        int ties = 0;
        foreach (int pair in pairs)
        {
            // The job that is choosing does not count at the node that it leaves.
            Site site = _pairs[pair].Site;
            int jobs = site == from ? site.Jobs - 1 : site.Jobs;
            if (jobs < fewest)
            {
                fewest = jobs;
                chosen = pair;
                ties = 1;
            }
            else if (jobs == fewest && _random.Uniform() * ++ties < 1)
            {
                chosen = pair;
            }
        }

        return chosen;
    }

    /// <summary>A signal takes the job that came last, whether it waits, is served or is held.</summary>
    private void CancelLast(Site site)
    {
        int job = site.Room.Last;
        if (job == JobTable.NoJob)
        {
            return;
        }

        if (_jobs[job].IsQueued)
        {
            StopPatience(site, job);
            EndWait(site, job);
        }
        else if (_stays[job].IsHeld)
        {
            Release(job);
        }
        else
        {
            StopService(site, job);
        }

        Lose(site, job);
    }

    private void Lose(Site site, int job)
    {
        Leave(_pairs[_jobs[job].Pair], job);
        CountAsLost(job);
        LetHeldJobsIn(site);
    }

    private void CountAsLost(int job)
    {
        _pairs[_jobs[job].Pair].Tally.Losses++;
        _origins[_jobs[job].Origin].Losses++;
        Remove(job);
    }
}
