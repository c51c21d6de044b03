using System.Runtime.ExceptionServices;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>
/// Runs replications of a finite horizon in rounds of growing size. Each has the random stream of its number, and what
/// is decided between rounds depends only on their results, so threads change nothing but the speed.
/// </summary>
internal sealed class HorizonSimulator
{
    private const int LaneCount = Simulator.Replications;

    /// <summary>Ends a run whose replications have next to no events, which the budget would never end.</summary>
    private const long MostInALane = 1 << 16;

    /// <summary>A replication costs about an event for each of its pairs and for every few of its counts.</summary>
    private const int CountsAnEvent = 16;

    private readonly HorizonPlan _plan;
    private readonly SimulationOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly Timeline _timeline;
    private readonly Lane[] _lanes;

    private HorizonSimulator(HorizonPlan plan, SimulationOptions options, CancellationToken cancellation)
    {
        _plan = plan;
        _options = options;
        _cancellation = cancellation;
        _timeline = new Timeline(plan.Setup.Stations.Length, plan.Length);
        _lanes = [.. Enumerable.Range(0, LaneCount).Select(index => new Lane(plan, _timeline, index))];
    }

    private long Done => _lanes[0].Replications;

    private long Events => _lanes.Sum(lane => lane.Events);

    public static SimulationResult Run(Network network, SimulationOptions options, CancellationToken cancellation)
    {
        var start = new StartingJobs(network, options.Start);
        if (start.Problem is { } problem)
        {
            throw new ArgumentException(problem, nameof(options));
        }

        if (network.ArrivalRate == 0 && start.Count == 0)
        {
            throw new NotSupportedException(
                $"'{network.Name}' starts empty and nothing arrives, so there is nothing to simulate."
            );
        }

        var plan = new HorizonPlan(network, options, start, cancellation);
        plan.RequireFeasible();
        return new HorizonSimulator(plan, options, cancellation).Run();
    }

    private static double RelativeWidth(Estimate estimate) =>
        estimate.HalfWidth == 0 ? 0 : estimate.HalfWidth / estimate.Mean;

    private SimulationResult Run()
    {
        RunUntil(1, _plan.Budget / LaneCount);
        double foreseenSpread = double.PositiveInfinity;
        while (true)
        {
            var estimator = new HorizonEstimator(_plan, _lanes);
            double precision = Math.Max(
                RelativeWidth(estimator.Estimate(NetworkFigures.MeanJobs)),
                RelativeWidth(estimator.Estimate(NetworkFigures.ResponseTime))
            );
            _options.Progress?.Report(new(Events, precision));

            // Stopping whenever the lanes happen to agree would make intervals too short, so the look before must
            // have foreseen this precision.
            bool isPrecise = precision <= _options.Precision;
            bool wasForeseen = foreseenSpread / Math.Sqrt(Done) <= _options.Precision;
            foreseenSpread = precision * Math.Sqrt(Done);
            long affordable = CountAffordable();
            bool mustEnd = affordable <= Done + Done / 20;
            if (mustEnd || (isPrecise && wasForeseen && _options.Precision > 0))
            {
                var horizon = new SimulatedHorizon(estimator, _timeline);
                string message = Describe(horizon, precision, isPrecise);
                var result = new SimulationResult(estimator, Events, isPrecise, message) { Horizon = horizon };
                if (mustEnd || _options.IsEnough?.Invoke(result) != false)
                {
                    return result;
                }
            }

            double shortfall = precision / _options.Precision;
            double growth = shortfall > 1 ? Math.Min(2, Math.Max(1.4, 1.2 * shortfall * shortfall)) : 2;
            RunUntil(Math.Min(affordable, (long)Math.Ceiling(growth * Done)), _plan.Budget);
        }
    }

    /// <summary>The replications of each lane that the budget is expected to pay for.</summary>
    private long CountAffordable()
    {
        double upkeep =
            _plan.Layout.NodeOf.Length + (double)_plan.Setup.Stations.Length * Timeline.Steps / CountsAnEvent;
        double cost = Math.Max((double)Events / Done, LaneCount * (upkeep + _plan.Start.Count));
        return (long)Math.Min(MostInALane, _plan.Budget / cost);
    }

    private void RunUntil(long replications, long mostEvents)
    {
        var errors = new SolverLimitException?[LaneCount];
        void RunLane(int lane, ParallelLoopState state)
        {
            try
            {
                while (_lanes[lane].Replications < replications)
                {
                    _cancellation.ThrowIfCancellationRequested();
                    _lanes[lane].RunOne(mostEvents, _cancellation);
                }
            }
            catch (SolverLimitException error)
            {
                // The lanes before this one still run, so the first error is the same at any number of threads.
                errors[lane] = error;
                state.Break();
            }
        }

        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = _options.MaxThreads ?? Environment.ProcessorCount,
            CancellationToken = _cancellation,
        };
        try
        {
            Parallel.For(0, LaneCount, parallel, RunLane);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Capture(failures.InnerExceptions[0]).Throw();
        }

        if (Array.Find(errors, error => error is not null) is { } first)
        {
            throw first;
        }
    }

    private string Describe(SimulatedHorizon horizon, double precision, bool isPrecise)
    {
        string run = $"{Numbers.Count(horizon.Replications)} replications and {Numbers.Count(Events, "event")}";
        string known = Rounding.IsFinite(precision)
            ? $"the mean jobs and the response time are known to {Numbers.Short(100 * precision, 2)}%"
            : "no job was seen to time";
        string summary = isPrecise ? $"After {run}, {known}." : $"The budget ran out after {run}, and {known}.";
        return $"{horizon.Estimator.DescribeDeadlocks()}{summary} {horizon.Estimator.DescribeTimes()}";
    }
}
