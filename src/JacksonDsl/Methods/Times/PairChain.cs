using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JacksonDsl.Methods.Times;

/// <summary>Some pairs of a job and an extra job.</summary>
/// <param name="Share">How many they are.</param>
/// <param name="Age">The time since they were formed, summed over them.</param>
internal readonly record struct Pairs(double Share, double Age)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pairs operator +(Pairs left, Pairs right) => new(left.Share + right.Share, left.Age + right.Age);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pairs operator *(double factor, Pairs pairs) => new(factor * pairs.Share, factor * pairs.Age);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pairs After(double time) => new(Share, Age + Share * time);
}

/// <summary>
/// Follows a job and an extra job round a loop until either leaves it, and counts how often the job arrives at a node
/// where the other is. It pushes the pairs on in sweeps, and nothing is subtracted from them.
/// </summary>
internal sealed class PairChain
{
    /// <summary>The sweeps end when this share is left of the pairs that came round once.</summary>
    private const double ShareLeft = 0.02;

    /// <summary>After this many, the pairs that are left are taken to fade as they did in the last sweep.</summary>
    private const int MostSweeps = 256;

    /// <summary>A dense loop gets fewer sweeps. It mixes quickly, so the fading is steady after a few.</summary>
    private const double MostMoves = 4e7;
    private const int FewestSweeps = 4;
    private const int UsualSweeps = 30;

    private const double LongestFade = 1e15;

    private readonly int[] _firstLinks;
    private readonly int[] _targets;
    private readonly int[] _extraFirstLinks;
    private readonly int[] _extraTargets;

    /// <summary>
    /// For each of the job's nodes, the same one in the other's loop. With classes, several share one.
    /// </summary>
    private readonly int[] _places;

    private readonly int _size;
    private readonly int _placeCount;

    /// <summary>The vectors in a row of pairs.</summary>
    private readonly int _width;

    /// <summary>
    /// A row for the job's node, with a place for the other's. At the same node, the other came later.
    /// </summary>
    private readonly Vector<double>[] _rows;

    /// <summary>For each node, the pairs in which the other was there before the job.</summary>
    private readonly Pairs[] _ahead;

    /// <summary>The pairs whose job is leaving the node in hand, by the other's node.</summary>
    private readonly Vector<double>[] _leaving;

    private readonly Pairs[] _metInSweep;

    /// <param name="loop">Where the job goes.</param>
    /// <param name="extraLoop">Where the other goes.</param>
    /// <param name="places">For each position in the first, its node's position in the second.</param>
    public PairChain(LoopGraph loop, LoopGraph extraLoop, int[] places)
    {
        int[] targets = loop.Targets;
        _firstLinks = loop.FirstLinks;
        _targets = targets;
        _extraFirstLinks = extraLoop.FirstLinks;
        _extraTargets = extraLoop.Targets;
        _places = places;
        _size = loop.Nodes.Length;
        _placeCount = extraLoop.Nodes.Length;
        _width = (2 * _placeCount + Vector<double>.Count - 1) / Vector<double>.Count;
        _rows = new Vector<double>[_size * _width];
        _leaving = new Vector<double>[_width];
        _ahead = new Pairs[_size];
        _metInSweep = new Pairs[targets.Length];
        Stops = new Stop[_size];
        Probabilities = new double[targets.Length];
        ExtraProbabilities = loop == extraLoop ? Probabilities : new double[_extraTargets.Length];
        ExtraRates = new double[_placeCount];
        Met = new Pairs[targets.Length];
    }

    /// <summary>For the caller to fill in, with new pairs that total 1.</summary>
    public Stop[] Stops { get; }

    /// <summary>For the caller to fill in.</summary>
    public double[] Probabilities { get; }

    /// <summary>For the caller to fill in, if the other has a loop of its own.</summary>
    public double[] ExtraProbabilities { get; }

    /// <summary>
    /// For the caller to fill in: the rate at which the other leaves each node while the job is elsewhere.
    /// </summary>
    public double[] ExtraRates { get; }

    /// <summary>For each link, the pairs whose job takes it and finds the other at its end.</summary>
    public Pairs[] Met { get; }

    public double UsualSteps =>
        Math.Min(UsualSweeps, SweepsAllowed(_size, _extraTargets.Length))
        * _size
        * (10.0 * _placeCount + 8.0 * _extraTargets.Length);

    public void Solve(CancellationToken cancellation)
    {
        Array.Clear(_rows, 0, _rows.Length);
        Array.Clear(_ahead, 0, _ahead.Length);
        Array.Clear(Met, 0, Met.Length);
        double left = Sweep(formsPairs: true);
        AddSweep(1, 1);

        double goal = ShareLeft * left;
        for (int sweep = 2; left > goal; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = left;
            left = Sweep(formsPairs: false);
            if (left > goal && sweep < SweepsAllowed(_size, _extraTargets.Length))
            {
                AddSweep(1, 1);
                continue;
            }

            // The last sweep counts as often as it takes to reach the goal, which keeps the result continuous.
            double times = (before - goal) / Math.Max(before - left, before / LongestFade);
            double ageing = 1 + Math.Max(0, times - 1) / sweep;
            AddSweep(times, ageing);
            return;
        }
    }

    private static double SweepsAllowed(int nodes, int links) =>
        Math.Max(FewestSweeps, Math.Min(MostSweeps, Math.Floor(MostMoves / nodes / links)));

    private void AddSweep(double times, double ageing)
    {
        for (int link = 0; link < Met.Length; link++)
        {
            Pairs met = _metInSweep[link];
            Met[link] += times * new Pairs(met.Share, met.Age * ageing);
        }
    }

    /// <summary>Returns the share of the pairs that are still in the loop.</summary>
    private double Sweep(bool formsPairs)
    {
        for (int node = 0; node < _size; node++)
        {
            Span<Pairs> leaving = MemoryMarshal.Cast<Vector<double>, Pairs>(_leaving.AsSpan());
            PassVisit(node, leaving);
            if (formsPairs)
            {
                leaving[_places[node]] += new Pairs(Stops[node].NewPairs, 0);
            }

            MoveJob(node, leaving);
        }

        double left = 0;
        for (int node = 0; node < _size; node++)
        {
            double inRow = _ahead[node].Share;
            foreach (Pairs pairs in RowOf(node))
            {
                inRow += pairs.Share;
            }

            left += inRow;
        }

        return left;
    }

    /// <summary>
    /// Lets the other move while the job is at a node. A move to an earlier node waits for the next sweep.
    /// </summary>
    private void PassVisit(int node, Span<Pairs> leaving)
    {
        Span<Pairs> row = RowOf(node);
        Stop here = Stops[node];
        Pairs ahead = _ahead[node];
        _ahead[node] = default;
        int place = _places[node];
        MoveOther(place, (1 - here.Outlasts) * ahead, row);
        for (int other = 0; other < row.Length; other++)
        {
            double rate = other == place ? here.PassingRate : ExtraRates[other];
            double stay = 1 / (here.JobRate + rate);
            Pairs pairs = row[other].After(stay);
            row[other] = default;
            leaving[other] = here.JobRate * stay * pairs;
            MoveOther(other, rate * stay * pairs, row);
        }

        leaving[place] += here.Outlasts * ahead.After(1 / here.JobRate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveOther(int from, Pairs pairs, Span<Pairs> row)
    {
        int end = _extraFirstLinks[from + 1];
        for (int link = _extraFirstLinks[from]; link < end; link++)
        {
            row[_extraTargets[link]] += ExtraProbabilities[link] * pairs;
        }
    }

    private void MoveJob(int from, Span<Pairs> leaving)
    {
        Vector<double>[] source = _leaving;
        for (int link = _firstLinks[from]; link < _firstLinks[from + 1]; link++)
        {
            int target = _targets[link];
            int place = _places[target];
            ref Pairs together = ref RowOf(target)[place];
            Pairs behind = together;
            var probability = new Vector<double>(Probabilities[link]);
            Span<Vector<double>> row = _rows.AsSpan(target * _width, source.Length);
            for (int vector = 0; vector < source.Length; vector++)
            {
                row[vector] += probability * source[vector];
            }

            // Those whose other is at the target already have it ahead, not behind.
            together = behind;
            _metInSweep[link] = Probabilities[link] * leaving[place];
            _ahead[target] += _metInSweep[link];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Pairs> RowOf(int node) =>
        MemoryMarshal.Cast<Vector<double>, Pairs>(_rows.AsSpan(node * _width, _width)).Slice(0, _placeCount);

    /// <summary>How the two behave at one node.</summary>
    public struct Stop
    {
        /// <summary>The rate at which the job leaves.</summary>
        public double JobRate;

        /// <summary>The rate at which the other leaves although the job came first.</summary>
        public double PassingRate;

        /// <summary>The chance that an extra job which came first is still felt when the job leaves.</summary>
        public double Outlasts;

        /// <summary>The share of all pairs that form as a job leaves this node.</summary>
        public double NewPairs;
    }
}
