using System.Runtime.ExceptionServices;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>
/// Runs independent replications in rounds of growing length. What is decided between rounds depends only on their
/// results, so threads change nothing but the speed.
/// </summary>
internal sealed class Simulator(
    SimulationLoop loop,
    SimulationSetup setup,
    SimulationOptions options,
    CancellationToken cancellation
)
{
    public const int Replications = 16;

    /// <summary>The first round is always dropped as warm-up, and so is the first sixteenth of the run.</summary>
    private const int WarmUpParts = 16;

    /// <summary>A hidden error below this share of the response time widens its interval, and is no alarm.</summary>
    private const double LeastTolerance = 0.0025;

    private readonly IReplication[] _replications = new IReplication[Replications];
    private readonly List<(long From, Sample[] Samples)> _rounds = [];
    private readonly long _budget = options.MaxEvents / Replications;

    /// <summary>The events of each replication so far.</summary>
    private long _done;

    /// <summary>The events that replications which ran away are short of.</summary>
    private long _eventsNotRun;

    private Breakdown? _breakdown;

    /// <summary>Whether a replication of an observed run has stopped, which ends the run.</summary>
    private bool _hasStopped;

    public SimulationResult Run()
    {
        InParallel(run => _replications[run] = loop.Start(setup, options.Seed, run, cancellation));
        int doublings = CountDoublings();
        RunUntil(_budget >> doublings);
        RunUntil(_budget >> (doublings - 1));
        long next = _budget >> (doublings - 2);
        var warmUp = new WarmUp(setup);
        double tolerance = Math.Max(LeastTolerance, options.Precision / 4);
        double foreseenSpread = 0;
        while (true)
        {
            RunUntil(next);
            if (_breakdown is not null)
            {
                return Abort(_breakdown, tolerance);
            }

            Settling settling = warmUp.Choose(new Window(_rounds.Select(round => round.Samples)), tolerance);
            Estimate time = settling.ResponseTime(Statistics.ForIntervals).ToEstimate();
            double precision = time.HalfWidth == 0 ? 0 : time.HalfWidth / time.Mean;
            long events = _done * Replications - _eventsNotRun;
            options.Progress?.Report(new(events, settling.IsSettled ? precision : double.PositiveInfinity));

            bool isPrecise = settling.IsSettled && precision <= options.Precision;

            // Stopping whenever the replications happen to agree would make intervals too short, so the look before
            // must have foreseen this precision.
            bool wasForeseen = foreseenSpread / Math.Sqrt(events) <= options.Precision;
            foreseenSpread = settling.IsSettled ? precision * Math.Sqrt(events) : 0;
            bool mayEnd = isPrecise && wasForeseen && options.Precision > 0 && warmUp.AreJourneysTimed(settling.Window);
            mayEnd = mayEnd && !settling.IsWorthGoingOn((double)_budget / _done);
            bool mustEnd = _done == _budget || settling.HasRunAway;
            if (mayEnd || mustEnd)
            {
                string message = new Ending(setup, settling).Describe(events, precision, isPrecise);
                var result = new SimulationResult(new Estimator(setup, settling), events, isPrecise, message);
                if (mustEnd || options.IsEnough?.Invoke(result) != false)
                {
                    return result;
                }
            }

            bool lacksOnlyPrecision = settling.IsSettled && !(isPrecise && wasForeseen) && options.Precision > 0;
            next = NextStop(lacksOnlyPrecision ? precision / options.Precision : double.PositiveInfinity);
        }
    }

    /// <summary>Ends a run that has no steady state to measure, with the figures of its last round.</summary>
    private SimulationResult Abort(Breakdown breakdown, double tolerance)
    {
        var settling = new Settling(setup, new Window([_rounds[_rounds.Count - 1].Samples]), [], tolerance, breakdown);
        long events = _done * Replications - _eventsNotRun;
        string message = breakdown.Describe(setup.Network.Topology, events);
        return new SimulationResult(new Estimator(setup, settling), events, reachedPrecision: false, message);
    }

    /// <summary>
    /// How often the first round doubles to make the budget. It gives a job time to go round a few times.
    /// </summary>
    private int CountDoublings()
    {
        double shortest = 500 + 20 * setup.Visits.Sum() + 20.0 * setup.Visits.Length;
        int doublings = 2;
        while (_budget >> (doublings + 1) >= shortest)
        {
            doublings++;
        }

        return doublings;
    }

    /// <summary>
    /// Doubles the run, or less when the precision is within reach. Smaller steps would favour lucky stops.
    /// </summary>
    /// <param name="shortfall">The half-width over the one that is wanted.</param>
    private long NextStop(double shortfall)
    {
        double growth = Math.Min(2, Math.Max(1.4, 1.2 * shortfall * shortfall));
        double next = growth * _done;
        return next * 1.05 >= _budget ? _budget : (long)next;
    }

    private void RunUntil(long events)
    {
        if (_hasStopped)
        {
            return;
        }

        var samples = new Sample[Replications];
        InParallel(run => samples[run] = _replications[run].Run(events - _done, cancellation));
        _rounds.Add((_done, samples));
        _done = events;
        _eventsNotRun += samples.Sum(sample => sample.EventsNotRun);
        if (setup.Observed is not null)
        {
            _breakdown = Breakdown.Find(setup, _rounds.ConvertAll(round => round.Samples));
            _hasStopped = _breakdown is not null || Array.Exists(samples, sample => sample.HasRunAway);
            if (_hasStopped)
            {
                return;
            }
        }

        // The slack keeps a round that begins at a sixteenth but for rounding.
        _rounds.RemoveAll(round => round.From == 0 || round.From < 0.9 * _done / WarmUpParts);
    }

    private void InParallel(Action<int> work)
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.MaxThreads ?? Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.For(0, Replications, parallel, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Capture(errors.InnerExceptions[0]).Throw();
        }
    }
}
