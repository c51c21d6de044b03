using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// Chandy and Neuse's approximation. It solves the group without one job of each chain in turn, and so learns how the
/// chains' shares at each queue change when a job is taken away.
/// </summary>
internal sealed class Linearizer
{
    private const int Rounds = 3;

    /// <summary>About how many of Newton's steps it takes from no knowledge, and from a neighbour's solution.</summary>
    private const int ColdSteps = 60;
    private const int WarmSteps = 6;

    private readonly GroupModel _group;
    private readonly MeanValueModel _model;
    private readonly int[] _populations;
    private readonly CancellationToken _cancellation;

    /// <summary>For each stop, how each visitor's share at its queue changes without one job of the stop's chain.</summary>
    private double[][] _changes;

    /// <summary>For each stop, the closed load on its queue without one job of its chain.</summary>
    private readonly double[] _loadsFound;

    private Linearizer(GroupModel group, CancellationToken cancellation)
    {
        _group = group;
        _model = new MeanValueModel(group);
        _populations = group.Group.Populations;
        _cancellation = cancellation;
        _changes = NoChanges();
        _loadsFound = new double[_model.Chains.Length];
    }

    public static double StepsToGuess(ChainGroup group) =>
        ColdSteps * MeanValueEquations.StepCost(group) + group.Queues.Sum(ArrivalCurve.Steps);

    public static double Steps(ChainGroup group) =>
        3 * StepsToGuess(group) + Rounds * (group.Chains.Length + 1) * WarmSteps * MeanValueEquations.StepCost(group);

    /// <summary>Schweitzer's throughputs; null if they are not found.</summary>
    public static Wide[]? GuessThroughputs(GroupModel group, CancellationToken cancellation)
    {
        var model = new MeanValueModel(group);
        int[] populations = group.Group.Populations;
        double[] jobs = model.SpreadJobs(populations);
        var equations = new MeanValueEquations(model, populations, new double[jobs.Length], jobs);
        if (!equations.TrySolve(cancellation))
        {
            return null;
        }

        return [.. equations.Throughputs.Select((throughput, chain) => throughput / model.Units[chain])];
    }

    public static GroupSolution Solve(GroupModel group, CancellationToken cancellation) =>
        new Linearizer(group, cancellation).Solve();

    private GroupSolution Solve()
    {
        MeanValueEquations whole = Settle(_populations, Corrections(), _model.SpreadJobs(_populations));
        for (int round = 0; round < Rounds; round++)
        {
            double[] corrections = Corrections();
            double[][] changes = NoChanges();
            for (int chain = 0; chain < _populations.Length; chain++)
            {
                Compare(whole, SolveWithout(chain, whole, corrections), chain, changes);
            }

            _changes = changes;
            whole = Settle(_populations, Corrections(), whole.Jobs);
        }

        Arrival[][] arrivals = [.. _group.Laws.Select((_, queue) => ArrivalsAt(queue, whole))];
        return CapacityBound.Apply(_group, arrivals);
    }

    private double[][] NoChanges() =>
        [.. _group.Group.Queues.SelectMany(queue => queue.Visitors.Select(_ => new double[queue.Visitors.Length]))];

    private int VisitorOf(int queue, int chain) => Array.IndexOf(_group.Group.Queues[queue].Visitors, chain);

    private MeanValueEquations Settle(int[] populations, double[] corrections, double[] guess)
    {
        var equations = new MeanValueEquations(_model, populations, corrections, guess);
        if (!equations.TrySolve(_cancellation))
        {
            throw new SolverLimitException(
                "These closed classes are too large to solve exactly, and the approximation does not settle on them. "
                    + "Lower the populations, or simulate the network."
            );
        }

        return equations;
    }

    /// <summary>For each stop, the jobs that its chain finds beyond those of Schweitzer's rule.</summary>
    private double[] Corrections()
    {
        double[] corrections = new double[_changes.Length];
        for (int queue = 0; queue < _model.QueueCount; queue++)
        {
            int first = _model.FirstStop(queue);
            for (int stop = first; stop < _model.EndStop(queue); stop++)
            {
                for (int other = first; other < _model.EndStop(queue); other++)
                {
                    int others = _populations[_model.Chains[other]] - (other == stop ? 1 : 0);
                    corrections[stop] += others * _changes[stop][other - first];
                }
            }
        }

        return corrections;
    }

    private MeanValueEquations SolveWithout(int chain, MeanValueEquations whole, double[] wholeCorrections)
    {
        int[] populations = [.. _populations];
        populations[chain]--;
        double[] corrections = [.. wholeCorrections];
        double[] guess = [.. whole.Jobs];
        for (int queue = 0; queue < _model.QueueCount; queue++)
        {
            int visitor = VisitorOf(queue, chain);
            if (visitor < 0)
            {
                continue;
            }

            guess[_model.FirstStop(queue) + visitor] *= (double)populations[chain] / _populations[chain];
            for (int stop = _model.FirstStop(queue); stop < _model.EndStop(queue); stop++)
            {
                corrections[stop] -= _changes[stop][visitor];
            }
        }

        return Settle(populations, corrections, guess);
    }

    private void Compare(MeanValueEquations whole, MeanValueEquations smaller, int chain, double[][] changes)
    {
        for (int queue = 0; queue < _model.QueueCount; queue++)
        {
            int visitor = VisitorOf(queue, chain);
            if (visitor < 0)
            {
                continue;
            }

            int first = _model.FirstStop(queue);
            _loadsFound[first + visitor] = smaller.LoadAt(queue);
            for (int other = first; other < _model.EndStop(queue); other++)
            {
                changes[first + visitor][other - first] = smaller.ShareAt(other) - whole.ShareAt(other);
            }
        }
    }

    private Arrival[] ArrivalsAt(int queue, MeanValueEquations whole)
    {
        QueueLaw law = _group.Laws[queue];
        List<Arrival> arrivals = [];
        double present = 0;
        for (int stop = _model.FirstStop(queue); stop < _model.EndStop(queue); stop++)
        {
            Arrival arrival = _model.CurveOf(queue, law.Population - 1).At(whole.Found[stop]);
            arrivals.Add(WithLoad(arrival, law, _loadsFound[stop]));
            present += whole.Jobs[stop];
        }

        arrivals.Add(WithLoad(_model.CurveOf(queue, law.Population).At(present), law, whole.LoadAt(queue)));
        return [.. arrivals];
    }

    /// <summary>A single server is busy as often as its load says, whatever the distribution of its jobs.</summary>
    private static Arrival WithLoad(Arrival arrival, QueueLaw law, double closedLoad)
    {
        if (!law.HasOneServer)
        {
            return arrival;
        }

        return arrival with
        {
            WaitProbability = Math.Min(1, law.Finding(0).WaitProbability + closedLoad),
        };
    }
}
