using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// The exact solution of a group, by convolution over all its populations. Nothing is subtracted. With each chain's
/// demands scaled by about its throughput, every weight is a probability and the true population is a likely one. So
/// plain doubles cannot overflow, and what underflows does not matter.
/// </summary>
internal sealed class ChainConvolution
{
    /// <summary>A scaling under which the true population is less likely than this has failed.</summary>
    private const double LeastChance = 1e-100;

    private readonly GroupModel _model;
    private readonly int[] _populations;
    private readonly Wide[] _scales;
    private readonly Lattice _lattice;
    private readonly ScaledQueue[] _queues;
    private readonly PassPlan _plan;
    private readonly LevelTables _tables;

    /// <summary>The whole weight without one job of each chain, and last that with all the jobs.</summary>
    private readonly Wide[] _constants;

    /// <summary>By queue and arrival, the weight of the counts past the table, and the same by their jobs.</summary>
    private readonly (Wide Weight, Wide Jobs)[][] _tails;

    private readonly Arrival[][] _arrivals;

    private ChainConvolution(GroupModel model, Wide[]? throughputs)
    {
        _model = model;
        _populations = model.Group.Populations;
        _scales = throughputs ?? Array.ConvertAll(_populations, _ => (Wide)1);
        _lattice = new Lattice(_populations);
        _queues = [.. model.Laws.Select((law, queue) => new ScaledQueue(law, LoadsAt(queue)))];
        _plan = new PassPlan(_queues);
        _tables = throughputs is null
            ? new WideTables(_lattice, _plan.TableCount)
            : new VectorTables(_lattice, _plan.TableCount);
        _constants = new Wide[_populations.Length + 1];
        _tails = Array.ConvertAll(model.Demands, demands => new (Wide, Wide)[demands.Length + 1]);
        _arrivals = Array.ConvertAll(model.Demands, demands => new Arrival[demands.Length + 1]);
    }

    /// <summary>Stands in for a chain, for a job that is none of the group's and so finds all of them.</summary>
    private int Outsider => _populations.Length;

    public static GroupSolution Solve(GroupModel model, CancellationToken cancellation)
    {
        // Where a rate falls, the jobs gather in one place or in another, and no scaling makes both likely.
        if (model.Group.FallingQueue is null && Linearizer.GuessThroughputs(model, cancellation) is { } guess)
        {
            var scaled = new ChainConvolution(model, guess);
            scaled.Convolve(cancellation);
            if (Array.TrueForAll(scaled._constants, constant => constant.ToDouble() is > LeastChance and < 2))
            {
                return scaled.ToSolution();
            }
        }

        return SolveUnscaled(model, cancellation);
    }

    /// <summary>The same with an extended exponent, which takes any weights but is far slower.</summary>
    public static GroupSolution SolveUnscaled(GroupModel model, CancellationToken cancellation)
    {
        var unscaled = new ChainConvolution(model, throughputs: null);
        unscaled.Convolve(cancellation);
        return unscaled.ToSolution();
    }

    private GroupSolution ToSolution() =>
        new([.. _scales.Select((scale, chain) => scale * _constants[chain] / _constants[Outsider])], _arrivals);

    private Wide[] LoadsAt(int queue)
    {
        var loads = new Wide[_lattice.Chains];
        int[] visitors = _model.Group.Queues[queue].Visitors;
        for (int visitor = 0; visitor < visitors.Length; visitor++)
        {
            loads[visitors[visitor]] = _model.Demands[queue][visitor] * _scales[visitors[visitor]];
        }

        return loads;
    }

    private void Convolve(CancellationToken cancellation)
    {
        var delayed = new Wide[_lattice.Chains];
        for (int chain = 0; chain < _scales.Length; chain++)
        {
            delayed[chain] = _model.Delays[chain] * _scales[chain];
        }

        int total = _populations.Sum();
        Wide mean = ScaledQueue.Total(delayed);
        Wide[] chances = PoissonChances(mean, total);
        JobMix split = new JobMix(delayed).Times(mean.IsZero ? 0 : 1 / mean);
        JobMix noJob = split.Times(0);
        _tables[PassPlan.DelaySplit, _lattice.Origin] = 1;
        for (int level = 0; level <= total; level++)
        {
            int[] arriving = ArrivingAt(total - level);
            Array.ForEach(arriving, ReadTails);
            _lattice.MoveTo(level);
            Run(_plan.Shifts, cancellation);
            if (level > 0)
            {
                _tables.Run(new Pass(PassPlan.DelaySplit, PassPlan.DelaySplit, split, PassPlan.DelaySplit, 0));
            }

            _tables.Run(new Pass(PassPlan.Delays, PassPlan.DelaySplit, noJob, PassPlan.DelaySplit, chances[level]));
            Run(_plan.Sums, cancellation);
            Array.ForEach(arriving, ReadArrivals);
        }
    }

    private static Wide[] PoissonChances(Wide mean, int most)
    {
        var weights = new Wide[most + 1];
        weights[0] = 1;
        for (int jobs = 1; jobs <= most; jobs++)
        {
            weights[jobs] = weights[jobs - 1] * mean / jobs;
        }

        Wide total = ScaledQueue.Total(weights);
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private void Run(Pass[] passes, CancellationToken cancellation)
    {
        foreach (Pass pass in passes)
        {
            cancellation.ThrowIfCancellationRequested();
            _tables.Run(pass);
        }
    }

    /// <summary>An arriving job finds the network as it would be without it.</summary>
    private int[] ArrivingAt(int missingJobs) =>
        missingJobs switch
        {
            0 => [Outsider],
            1 => [.. Enumerable.Range(0, _populations.Length)],
            _ => [],
        };

    private int[] JobsFoundBy(int chain) => [.. _populations.Select((jobs, other) => other == chain ? jobs - 1 : jobs)];

    /// <summary>A chain's place among a queue's arrivals; negative if it does not come.</summary>
    private int VisitorOf(int queue, int chain)
    {
        int[] visitors = _model.Group.Queues[queue].Visitors;
        return chain == Outsider ? visitors.Length : Array.IndexOf(visitors, chain);
    }

    /// <summary>The counts past a queue's table are its tails at the level before, with one job more.</summary>
    private void ReadTails(int chain)
    {
        int[] found = JobsFoundBy(chain);
        int place = _lattice.PlaceOf(found);
        for (int queue = 0; queue < _queues.Length; queue++)
        {
            int visitor = VisitorOf(queue, chain);
            for (int added = 0; visitor >= 0 && added < found.Length; added++)
            {
                if (found[added] > 0)
                {
                    Wide weight = _queues[queue].TailMix.Weights[added];
                    int before = place - _lattice.StrideOf(added);
                    _tails[queue][visitor].Weight += weight * _tables[_plan.Probes[queue].Tail, before];
                    _tails[queue][visitor].Jobs += weight * _tables[_plan.Probes[queue].TailJobs, before];
                }
            }
        }
    }

    private void ReadArrivals(int chain)
    {
        int place = _lattice.PlaceOf(JobsFoundBy(chain));
        _constants[chain] = _tables[_plan.Whole, place];
        for (int queue = 0; queue < _queues.Length; queue++)
        {
            int visitor = VisitorOf(queue, chain);
            if (visitor >= 0)
            {
                _arrivals[queue][visitor] = ArrivalAt(queue, visitor, place, _constants[chain]);
            }
        }
    }

    /// <summary>Each difference here is added to a term as large as its parts, so no digit is lost.</summary>
    private Arrival ArrivalAt(int queue, int visitor, int place, Wide constant)
    {
        QueueLaw law = _model.Laws[queue];
        double tail = (_tails[queue][visitor].Weight / constant).ToDouble();
        double excess = Math.Max(0, (_tails[queue][visitor].Jobs / constant).ToDouble() - tail);
        Arrival arrival = tail * law.Finding(law.Levels) + new Arrival(0, excess * law.WaitPerJob, 0);
        int[] counts = _plan.Probes[queue].Counts;
        if (counts.Length == 0)
        {
            return arrival + Math.Max(0, 1 - tail) * law.Finding(0);
        }

        for (int jobs = 0; jobs < counts.Length; jobs++)
        {
            Wide chance = _queues[queue].Chances[jobs] * _tables[counts[jobs], place] / constant;
            arrival += chance.ToDouble() * law.Finding(jobs);
        }

        return arrival;
    }
}
