using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// A <see cref="JourneyModel"/> as a Markov chain. It is uniformized: steps come at the rate of the fastest phase. The
/// last state is "gone".
/// </summary>
internal sealed class PhaseChain
{
    /// <summary>
    /// A number of steps that is less likely than this is left out, once every phase could be reached.
    /// </summary>
    private const double Negligible = 1e-24;

    private const int NoPhase = -1;

    private readonly Move[] _moves;

    public PhaseChain(JourneyModel model)
    {
        bool[] hasLongShare = new bool[model.Visits.Length];
        for (int route = 0; route < model.LongShares.Length; route++)
        {
            if (model.LongShares[route] > 0)
            {
                hasLongShare[model.Topology.Routes[route].To] = true;
            }
        }

        List<double> rates = [];
        var phases = new Phases[model.Visits.Length];
        for (int node = 0; node < phases.Length; node++)
        {
            phases[node] = AddPhases(model.Visits[node], hasLongShare[node], rates);
        }

        Gone = rates.Count;
        Rate = rates.Max();
        Start = new double[Gone + 1];
        for (int node = 0; node < phases.Length; node++)
        {
            foreach (Entry entry in WaysIn(model.Visits[node], phases[node], longShare: 0))
            {
                Start[entry.Phase] = model.Entries[node] * entry.Probability;
            }
        }

        _moves = [.. ListMoves(model, phases, rates).Where(move => move.Probability > 0)];
    }

    /// <summary>The index of the last state, which is also the number of phases.</summary>
    public int Gone { get; }

    public CancellationToken Cancellation { get; init; }

    public double Rate { get; }

    public double[] Start { get; }

    public int MoveCount => _moves.Length;

    /// <summary>The chance of being gone, and of not being.</summary>
    public (double AtMost, double Above) Split(double[] state)
    {
        double inside = 0;
        for (int phase = 0; phase < Gone; phase++)
        {
            inside += state[phase];
        }

        return (state[Gone], inside);
    }

    public void Step(double[] state, double[] next)
    {
        Array.Clear(next, 0, next.Length);
        foreach (Move move in _moves)
        {
            next[move.To] += state[move.From] * move.Probability;
        }
    }

    /// <summary>
    /// The state after the time of at most one step on average, as a Poisson mixture in which nothing is subtracted.
    /// </summary>
    public double[] Advance(double[] state, double meanSteps)
    {
        double[] current = [.. state];
        double[] next = new double[state.Length];
        double[] sum = new double[state.Length];
        int steps = 0;
        double weight = Math.Exp(-meanSteps);
        while (weight > Negligible || (weight > 0 && steps <= Gone))
        {
            for (int phase = 0; phase < sum.Length; phase++)
            {
                sum[phase] += weight * current[phase];
            }

            Step(current, next);
            (current, next) = (next, current);
            steps++;
            weight *= meanSteps / steps;
        }

        return sum;
    }

    private static Phases AddPhases(in Visit visit, bool hasLongShare, List<double> rates)
    {
        if (visit.Count == 0)
        {
            return new Phases(NoPhase, NoPhase, NoPhase);
        }

        // At a single server, a plain wait and the service add up to one exponential time.
        if (visit.Servers == 1 && !hasLongShare)
        {
            return new Phases(NoPhase, NoPhase, AddPhase(visit.MeanTime));
        }

        return new Phases(AddPhase(visit.PlainWait), AddPhase(visit.LongWait), AddPhase(visit.ServiceTime));

        int AddPhase(double time)
        {
            if (time == 0)
            {
                return NoPhase;
            }

            rates.Add(1 / time);
            return rates.Count - 1;
        }
    }

    private static List<Entry> WaysIn(in Visit visit, Phases phases, double longShare)
    {
        List<Entry> entries = [];
        double servedAtOnce = 1;
        if (phases.PlainWait != NoPhase)
        {
            entries.Add(new Entry(phases.PlainWait, (1 - longShare) * visit.WaitProbability));
            servedAtOnce = 1 - visit.WaitProbability + longShare * visit.WaitProbability;
        }

        if (phases.LongWait != NoPhase)
        {
            double waitsLong = longShare * visit.MeanWait / visit.LongWait;
            entries.Add(new Entry(phases.LongWait, waitsLong));
            servedAtOnce = Math.Max(0, servedAtOnce - waitsLong);
        }

        if (phases.Last != NoPhase)
        {
            entries.Add(new Entry(phases.Last, servedAtOnce));
        }

        return entries;
    }

    private List<Move> ListMoves(JourneyModel model, Phases[] phases, List<double> rates)
    {
        List<Move> moves = [new Move(Gone, Gone, 1)];
        for (int phase = 0; phase < Gone; phase++)
        {
            moves.Add(new Move(phase, phase, 1 - rates[phase] / Rate));
        }

        for (int node = 0; node < phases.Length; node++)
        {
            int last = phases[node].Last;
            if (last == NoPhase)
            {
                continue;
            }

            AddEndOfWait(phases[node].PlainWait, last);
            AddEndOfWait(phases[node].LongWait, last);
            double finishes = rates[last] / Rate;
            moves.Add(new Move(last, Gone, finishes * model.Routing.Exits[node]));
            foreach (int route in model.Topology.Rows[node])
            {
                int target = model.Topology.Routes[route].To;
                if (target == Route.Exit)
                {
                    continue;
                }

                double takesRoute = finishes * model.Routing.Probabilities[route];
                foreach (Entry entry in WaysIn(model.Visits[target], phases[target], model.LongShares[route]))
                {
                    moves.Add(new Move(last, entry.Phase, takesRoute * entry.Probability));
                }
            }
        }

        return moves;

        void AddEndOfWait(int wait, int service)
        {
            if (wait != NoPhase)
            {
                moves.Add(new Move(wait, service, rates[wait] / Rate));
            }
        }
    }

    /// <summary>The phases of a visit to one node. A node that no job comes to has none.</summary>
    private readonly record struct Phases(int PlainWait, int LongWait, int Last);

    /// <summary>A phase in which a visit to a node may begin, and the chance that it does.</summary>
    private readonly record struct Entry(int Phase, double Probability);

    private readonly record struct Move(int From, int To, double Probability);
}
