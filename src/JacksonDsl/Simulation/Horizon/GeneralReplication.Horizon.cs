namespace JacksonDsl.Simulation.General;

// Driving the loop by the clock, from given jobs.
internal sealed partial class GeneralReplication
{
    /// <summary>The loop takes a time of 0 for one before the run, so the clock starts just after it.</summary>
    private const double FirstMoment = 1e-300;

    private bool _areSourcesShut;

    public int JobCount => _jobs.Count;

    /// <summary>The events that <see cref="RunUntil"/> has run.</summary>
    public long EventsRun { get; private set; }

    /// <summary>Whether nothing is left to follow after the horizon. Within it, jobs go on past a deadlock.</summary>
    private bool HasEnded => _areSourcesShut && (_jobs.Count == 0 || Deadlock.Length > 0);

    public int JobsAt(int node) => _sites[node].Jobs;

    /// <summary>Starts with jobs that have just come. Their times count from now, and they are no arrivals.</summary>
    /// <param name="jobsByPair">The jobs.</param>
    /// <param name="originOf">The origin of the jobs at a pair.</param>
    /// <param name="records">The distributions to add to, which many replications share in turn.</param>
    public void Begin(int[] jobsByPair, Func<int, int> originOf, Horizon.LaneRecords records)
    {
        _journeys = records.Journeys;
        _journeysByClass = records.JourneysByClass;
        _conditionTimes = new double[_setup.JobConditions.Length];
        foreach (KeyValuePair<int, Trace> trace in records.Traces)
        {
            _sites[trace.Key].Trace = trace.Value;
        }

        foreach (KeyValuePair<int, PairTrace> trace in records.PairTraces)
        {
            _pairs[trace.Key].Trace = trace.Value;
        }

        _now = FirstMoment;
        foreach (Site site in _sites)
        {
            foreach (int pair in InRandomOrder(site, jobsByPair))
            {
                Admit(pair, _jobs.Create(pair, originOf(pair), _now));
                _pairs[pair].Tally.Arrivals--;
            }
        }
    }

    /// <summary>Runs the events up to a time, that time included. Returns false if it stopped at a limit.</summary>
    public bool RunUntil(double time, long mostEvents, CancellationToken cancellation)
    {
        while (_calendar.Peek(out int place) <= time && !HasEnded)
        {
            if (EventsRun >= mostEvents || _jobs.Count >= Replication.MostJobs)
            {
                return false;
            }

            if (_areSourcesShut && IsSourceOfJobs(place))
            {
                _calendar.Take(out _, out _);
                continue;
            }

            _now = _calendar.Take(out place, out int job);
            HandleObserved(place, job);
            if (++EventsRun % EventsABatch == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }

        return true;
    }

    /// <summary>Returns what has happened so far. No new job comes after this, and no count is recorded.</summary>
    /// <param name="time">The end of the horizon, which the events have been run up to.</param>
    /// <param name="discarded">Takes the counts of jobs at the traced nodes from now on.</param>
    public Sample EndHorizon(double time, Histogram discarded)
    {
        _now = time;
        Sample sample = TakeSample();
        _areSourcesShut = true;
        _conditionTimes = new double[_conditionTimes.Length];
        foreach (int node in _setup.TracedNodes)
        {
            _sites[node].Trace = _sites[node].Trace! with { Jobs = discarded };
        }

        return sample;
    }

    /// <summary>What has happened since <see cref="EndHorizon"/>.</summary>
    public Sample TakeAftermath() => TakeSample();

    private bool IsSourceOfJobs(int place) => place < 0 && ~place < _sources.Length;
}
