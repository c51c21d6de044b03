using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// The passes that take a convolution from one level to the next. A queue's series is a polynomial in "one job more"
/// with a geometric tail, so it is applied by Horner's rule, with a table for each term.
/// </summary>
internal sealed class PassPlan
{
    /// <summary>The table that splits a level's jobs among the chains as the nodes without waits do.</summary>
    public const int DelaySplit = 0;

    /// <summary>The same times the chance that those nodes hold so many.</summary>
    public const int Delays = 1;

    private readonly ScaledQueue[] _queues;
    private readonly List<Pass> _shifts = [];
    private readonly List<Pass> _sums = [];

    public PassPlan(ScaledQueue[] queues)
    {
        _queues = queues;
        Probes = new Probe[queues.Length];
        ILookup<bool, int> byKind = Enumerable.Range(0, queues.Length).ToLookup(IsGeometric);
        int[] pools = [.. byKind[false]];
        Whole = Apply(Delays, byKind[true]);
        if (pools.Length > 0)
        {
            ProbePools(Whole, pools);
            Whole = Apply(Probes[pools[0]].Counts[0], [pools[0]]);
        }

        // At a geometric queue, the states with at least k jobs weigh as much as all those of k jobs fewer.
        foreach (int queue in byKind[true])
        {
            Probes[queue] = new Probe([], Whole, AddTail(Whole, 1, queue));
        }

        Shifts = [.. _shifts];
        Sums = [.. _sums];
    }

    /// <summary>The passes that read only the level before, and so come first.</summary>
    public Pass[] Shifts { get; }

    /// <summary>The passes that follow, once <see cref="Delays"/> is at the new level.</summary>
    public Pass[] Sums { get; }

    public int TableCount { get; private set; } = Delays + 1;

    /// <summary>The table of the whole network's series.</summary>
    public int Whole { get; }

    /// <summary>One for each queue.</summary>
    public Probe[] Probes { get; }

    /// <summary>At least the tables, and so the passes, that a plan for these queues has.</summary>
    public static double CountTables(SharedQueue[] queues)
    {
        double[] pools = [.. queues.Select(queue => (double)queue.Levels).Where(levels => levels > 1)];
        double count = Delays + 1 + 2.0 * (queues.Length - pools.Length);
        if (pools.Length == 0)
        {
            return count;
        }

        double halvings = Math.Ceiling(Math.Log(pools.Length, 2));
        return count + pools[0] + pools.Length + pools.Sum() * (halvings + 1);
    }

    private bool IsGeometric(int queue) => _queues[queue].Chances.Length == 1;

    private int Apply(int series, IEnumerable<int> queues)
    {
        foreach (int queue in queues)
        {
            Wide[] chances = _queues[queue].Chances;
            int product = TableCount;
            for (int jobs = 0; jobs < chances.Length - 1; jobs++)
            {
                int table = TableCount++;
                _sums.Add(new Pass(table, table + 1, _queues[queue].Mix, series, chances[jobs]));
            }

            AddTail(series, chances[chances.Length - 1], queue);
            series = product;
        }

        return series;
    }

    private int AddTail(int series, Wide weight, int queue)
    {
        int table = TableCount++;
        _sums.Add(new Pass(table, table, _queues[queue].TailMix, series, weight));
        return table;
    }

    /// <summary>
    /// Each pool needs the series of all the other nodes. Halving the set shares that work, and nests only as deep as
    /// its logarithm.
    /// </summary>
    private void ProbePools(int others, int[] pools)
    {
        if (pools is [int pool])
        {
            ProbePool(others, pool);
            return;
        }

        int[] first = [.. pools.Take(pools.Length / 2)];
        int[] second = [.. pools.Skip(pools.Length / 2)];
        ProbePools(Apply(others, second), first);
        ProbePools(Apply(others, first), second);
    }

    private void ProbePool(int others, int pool)
    {
        Wide[] chances = _queues[pool].Chances;
        int last = chances.Length - 1;
        int[] counts = [others, .. Enumerable.Range(TableCount, last)];
        TableCount += last;
        for (int jobs = last; jobs > 0; jobs--)
        {
            _shifts.Add(new Pass(counts[jobs], counts[jobs - 1], _queues[pool].Mix, counts[jobs], InputWeight: 0));
        }

        int tail = AddTail(counts[last], chances[last], pool);
        Probes[pool] = new Probe(counts, tail, AddTail(tail, 1, pool));
    }
}

/// <summary>The tables from which a queue's jobs are read.</summary>
/// <param name="Counts">For each count with a chance of its own, its weight without that; none if geometric.</param>
/// <param name="Tail">The weight of the last such count and all higher ones.</param>
/// <param name="TailJobs">The same, with those counts taken once, twice and so on.</param>
internal readonly record struct Probe(int[] Counts, int Tail, int TailJobs);
