using System.Runtime.ExceptionServices;
using JacksonDsl.Formatting;

namespace JacksonDsl.Simulation;

/// <summary>
/// Runs independent replications in rounds that double in length. What is decided between rounds depends only on their
/// results, so threads change nothing but the speed.
/// </summary>
internal sealed class Simulator(Layout layout, SimulationOptions options, CancellationToken cancellation)
{
    public const int Replications = 16;

    /// <summary>Everything before the last four rounds, a sixteenth of the run, is always dropped as warm-up.</summary>
    private const int MostRoundsKept = 4;

    private readonly List<Sample[]> _rounds = [];

    public SimulationResult Run()
    {
        if (!layout.Network.Topology.IsClosed && layout.Network.ArrivalRate == 0)
        {
            throw new NotSupportedException($"Nothing arrives in '{layout.Network.Name}', so there is nothing to simulate. Analyze gives the times with no load.");
        }

        // The first round gives each job time to go round a few times, and the rounds add up to the budget.
        long budget = options.MaxEvents / Replications;
        double shortest = 500 + layout.Visits.Sum() * (20 + 4 * layout.Network.Values.Population) + 20.0 * layout.Visits.Length;
        int lastRound = 2;
        while (budget >> (lastRound + 1) >= shortest)
        {
            lastRound++;
        }

        Replication[] replications = [.. Enumerable.Range(0, Replications).Select(stream => new Replication(layout, options.Seed, stream))];
        for (int round = 0; ; round++)
        {
            long done = budget >> (lastRound - round);
            Sample[] samples = RunRound(replications, round == 0 ? done : done - (budget >> (lastRound - round + 1)));
            _rounds.AddRange(round == 0 ? [] : [samples]);
            _rounds.RemoveRange(0, Math.Max(0, _rounds.Count - MostRoundsKept));
            if (round < 2)
            {
                continue;
            }

            int first = FirstSteadyRound();
            Estimate time = Statistics.Ratio([.. Enumerable.Range(0, Replications).Select(run => Totals(run, first, _rounds.Count))]);
            double precision = time.HalfWidth == 0 ? 0 : double.IsInfinity(time.HalfWidth) ? time.HalfWidth : time.HalfWidth / time.Mean;
            bool isSteady = first < _rounds.Count - 1 && budget >> lastRound >= shortest / 8;
            options.Progress?.Report(new SimulationProgress(done * Replications, precision));
            if (round == lastRound || (isSteady && precision <= options.Precision && options.Precision > 0))
            {
                Sample[] steady = [.. Enumerable.Range(0, Replications).Select(run => Sample.Merge([.. _rounds.Skip(first).Select(kept => kept[run])]))];
                return new SimulationResult(layout, steady, done * Replications, isSteady && precision <= options.Precision, Describe(done * Replications, precision, isSteady));
            }
        }
    }

    private Sample[] RunRound(Replication[] replications, long events)
    {
        var samples = new Sample[Replications];
        try
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.MaxThreads ?? Environment.ProcessorCount, CancellationToken = cancellation };
            Parallel.For(0, Replications, parallel, run => samples[run] = replications[run].Run(events, cancellation));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Capture(errors.InnerExceptions[0]).Throw();
        }

        return samples;
    }

    /// <summary>A round is still warm-up if the replications agree that its response time differs from that of the later rounds.</summary>
    private int FirstSteadyRound()
    {
        int first = 0;
        for (; first < _rounds.Count - 1; first++)
        {
            Estimate drift = Statistics.Mean([.. Enumerable.Range(0, Replications).Select(run => Level(Totals(run, first, first + 1)) - Level(Totals(run, first + 1, _rounds.Count)))]);
            if (!(Math.Abs(drift.Mean) > drift.HalfWidth + 1e-9 * Level(Totals(0, first, _rounds.Count))))
            {
                break;
            }
        }

        return first;

        static double Level((double JobTime, double Entries) totals) => totals.JobTime / Math.Max(1, totals.Entries);
    }

    private (double JobTime, double Entries) Totals(int run, int fromRound, int toRound)
    {
        Sample[] samples = [.. _rounds.Take(toRound).Skip(fromRound).Select(round => round[run])];
        return (samples.Sum(sample => sample.JobTime), samples.Sum(sample => sample.Entries));
    }

    private string Describe(long events, double precision, bool isSteady)
    {
        string run = Numbers.Count(events, "event");
        string known = $"the response time is known to {Numbers.Short(100 * precision, 2)}%";
        if (layout.Flows is { IsStable: false })
        {
            string names = Prose.List(layout.Network.NodeNames.Where((_, node) => layout.IsOverloaded[node]).Select(Prose.Quote));
            return $"The network is unstable: the queue at {names} grows without bound, so the response time is infinite. The other nodes were simulated beside that, for {run}.";
        }

        return !isSteady || double.IsInfinity(precision) ? $"The budget of {run} ran out before the network had clearly settled, so the figures may be biased. Raise the budget."
            : precision <= options.Precision ? $"After {run}, {known}."
            : $"The budget of {run} ran out, and {known}.";
    }
}
