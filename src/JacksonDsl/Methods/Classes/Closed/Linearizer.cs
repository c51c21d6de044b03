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

    private readonly ChainGroup _group;
    private readonly MeanValueModel _model;
    private readonly int[] _populations;
    private readonly CancellationToken _cancellation;

    /// <summary>For each stop, how each visitor's share at its queue changes without a job of its chain.</summary>
    private double[][] _changes;

    /// <summary>Solves the group with these populations, of which some may be 0.</summary>
    public Linearizer(ChainGroup group, MeanValueModel model, int[] populations, CancellationToken cancellation)
    {
        _group = group;
        _model = model;
        _populations = populations;
        _cancellation = cancellation;
        _changes = NoChanges();
        Whole = Settle(populations, Corrections(), model.SpreadJobs(populations));
        for (int round = 0; round < Rounds; round++)
        {
            Improve();
        }
    }

    public MeanValueEquations Whole { get; private set; }

    public static double StepsToGuess(ChainGroup group) =>
        ColdSteps * MeanValueEquations.StepCost(group) + group.Queues.Sum(ArrivalCurve.Steps);

    public static double Steps(ChainGroup group) =>
        (ColdSteps + (Rounds + 1) * (group.Chains.Length + 1) * WarmSteps) * MeanValueEquations.StepCost(group);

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

    /// <summary>The group without one job of a chain, by what has been learnt from the whole.</summary>
    public MeanValueEquations Without(int chain) => SolveWithout(chain, Corrections());

    private void Improve()
    {
        double[] corrections = Corrections();
        double[][] changes = NoChanges();
        for (int chain = 0; chain < _populations.Length; chain++)
        {
            if (_populations[chain] > 0)
            {
                Compare(SolveWithout(chain, corrections), chain, changes);
            }
        }

        _changes = changes;
        Whole = Settle(_populations, Corrections(), Whole.Jobs);
    }

    private double[][] NoChanges() =>
        [.. _group.Queues.SelectMany(queue => queue.Visitors.Select(_ => new double[queue.Visitors.Length]))];

    private int VisitorOf(int queue, int chain) => Array.IndexOf(_group.Queues[queue].Visitors, chain);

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

    private MeanValueEquations SolveWithout(int chain, double[] wholeCorrections)
    {
        int[] populations = [.. _populations];
        populations[chain]--;
        double[] corrections = [.. wholeCorrections];
        double[] guess = [.. Whole.Jobs];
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

    private void Compare(MeanValueEquations smaller, int chain, double[][] changes)
    {
        for (int queue = 0; queue < _model.QueueCount; queue++)
        {
            int visitor = VisitorOf(queue, chain);
            if (visitor < 0)
            {
                continue;
            }

            int first = _model.FirstStop(queue);
            for (int other = first; other < _model.EndStop(queue); other++)
            {
                changes[first + visitor][other - first] = smaller.ShareAt(other) - Whole.ShareAt(other);
            }
        }
    }
}
