using System.Runtime.CompilerServices;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation;

// The event loop. Its steps are inlined into Advance, and allocate nothing.
internal sealed partial class Replication
{
    /// <summary>An event's place is a node or, as a negative number, a source.</summary>
    private static int PlaceOfSource(int source) => ~source;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SourceAt(int place) => ~place;

    /// <summary>Kept apart from its caller, whose loop the JIT compiles once and less well.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Advance(int events)
    {
        for (; events > 0; events--)
        {
            _now = _calendar.Take(out int place, out int job);
            if (place >= 0)
            {
                Finish(place, job);
                continue;
            }

            Source source = _sources[SourceAt(place)];
            _calendar.Add(_now + source.MeanGap * Draw(source.Scv), place, JobPool.NoJob);
            _entries++;
            Arrive(source.Node, _jobs.Create(_now));
        }
    }

    /// <summary>A time with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Draw(double scv)
    {
        if (scv != 1)
        {
            return _random.General(scv);
        }

        return _drawn < _exponentials.Length ? _exponentials[_drawn++] : DrawMore();
    }

    /// <summary>
    /// In a loop of their own, draws overlap in the processor and stay out of the chain of steps that an event waits
    /// for.
    /// </summary>
    private double DrawMore()
    {
        // Local copies stay in registers.
        Randomness random = _random;
        double[] exponentials = _exponentials;
        for (int index = 0; index < exponentials.Length; index++)
        {
            exponentials[index] = random.Exponential();
        }

        _random = random;
        _drawn = 1;
        return exponentials[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(int place, int job)
    {
        ref NodeState node = ref _nodes[place];
        if (node.Rates is not null && (job != node.JobInService || _now != node.FinishesAt))
        {
            // The rate has changed since this event was scheduled, and another has taken its place.
            return;
        }

        node.Tally.Departures++;
        if (node.Trace is not null)
        {
            node.Trace.Responses.Add(_now - _jobs[job].Arrived);
            TraceJobs(ref node);
        }

        if (node.Waiting > 0)
        {
            int next = Dequeue(ref node);

            // A job that came as the server fell free has not waited. Starting it then keeps roundings from adding up.
            double start = _now;
            if (node.TieShare > 0 && IsTie(ref node, _jobs[next].Arrived))
            {
                start = _jobs[next].Arrived;
            }
            else
            {
                node.Tally.Waited++;
            }

            node.Tally.WaitingTime += start;
            StartService(ref node, place, next, start);
        }
        else if (node.IsOverloaded)
        {
            StartService(ref node, place, _jobs.Create(_now), _now);
        }
        else
        {
            node.Serving--;
            node.JobInService = JobPool.NoJob;
            node.Tally.ServingTime += _now;
        }

        SendOn(place, job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendOn(int place, int job)
    {
        int target = _jobs[job].Destination;
        if (_reference >= 0)
        {
            TimeCycle(place, target, job);
        }

        if (target != Route.Exit)
        {
            Arrive(target, job);
            return;
        }

        _exits++;
        _journeys.Add(_now - _jobs[job].Entered);
        _jobs.Free(job);
    }

    /// <summary>
    /// A cycle starts on leaving the reference node. It ends there too, or on coming back if that is think time.
    /// </summary>
    private void TimeCycle(int place, int target, int job)
    {
        if (place == _reference)
        {
            if (_thinkNode < 0)
            {
                _journeys.Add(_now - _jobs[job].Entered);
            }

            _jobs[job].Entered = _now;
        }

        if (target == _thinkNode)
        {
            _journeys.Add(_now - _jobs[job].Entered);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(int place, int job)
    {
        ref NodeState node = ref _nodes[place];
        node.Tally.Arrivals++;
        if (node.Trace is not null)
        {
            TraceJobs(ref node);
            _jobs[job].Arrived = _now;
        }

        if (node.IsOverloaded)
        {
            _jobs.Free(job);
        }
        else if (node.Serving < node.Servers)
        {
            node.Serving++;
            node.Tally.ServingTime -= _now;
            StartService(ref node, place, job, _now);
        }
        else
        {
            node.Tally.WaitingTime -= _now;
            _jobs[job].Arrived = _now;
            Enqueue(ref node, job);
            if (node.Rates is { } rates && node.Waiting < rates.Length)
            {
                ChangeRate(ref node, place, rates[node.Waiting - 1] / rates[node.Waiting]);
            }
        }
    }

    /// <summary>
    /// The work that is left goes on at a new rate. The event for the old end stays in the calendar, and is ignored.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangeRate(ref NodeState node, int place, double oldOverNew)
    {
        node.FinishesAt = _now + (node.FinishesAt - _now) * oldOverNew;
        _calendar.Add(node.FinishesAt, place, node.JobInService);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(ref NodeState node, int job)
    {
        if (node.Waiting == 0)
        {
            node.FirstInQueue = job;
        }
        else
        {
            _jobs[node.LastInQueue].Behind = job;
        }

        node.LastInQueue = job;
        node.Waiting++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Dequeue(ref NodeState node)
    {
        int job = node.FirstInQueue;
        node.FirstInQueue = _jobs[job].Behind;
        node.Waiting--;
        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartService(ref NodeState node, int place, int job, double start)
    {
        node.Trace?.Waits.Add(start - _jobs[job].Arrived);
        double time = node.Rates is { } rates && node.Waiting < rates.Length ? 1 / rates[node.Waiting] : node.Time;
        Schedule(ref node, place, job, start + time * Draw(node.Scv));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Schedule(ref NodeState node, int place, int job, double finishesAt)
    {
        if (node.Rates is not null)
        {
            node.FinishesAt = finishesAt;
            node.JobInService = job;
        }

        _calendar.Add(finishesAt, place, job);

        // Choosing the route now takes it out of the chain of steps that the job's next event waits for.
        _jobs[job].Destination = RouteChoice.Pick(_choices, node.FirstChoice, node.ChoiceCount, _random.Uniform());
    }
}
