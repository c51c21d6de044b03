using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// The time from entry to exit in a network with classes, for the jobs that enter as one class or as any.
/// </summary>
internal sealed class ClassJourney
{
    private readonly NetworkAnalysis _analysis;
    private readonly ClassFlows _flows;
    private readonly int? _jobClass;

    /// <summary>The nodes that these jobs come to.</summary>
    private readonly int[] _nodes = [];

    /// <summary>Null if the time is endless, or if no formula gives it.</summary>
    private readonly Itinerary? _itinerary;

    /// <summary>The node that is the whole journey, if it loses jobs.</summary>
    private readonly NodeMetrics? _onlyVisit;

    private bool? _canBeOvertaken;

    public ClassJourney(NetworkAnalysis analysis, int? jobClass)
    {
        _analysis = analysis;
        _flows = analysis.Classes!.Flows;
        _jobClass = jobClass;
        if (jobClass is { } index && !Classes.StartsJobs(index))
        {
            Refusal = ClassMetrics.DescribeNoStart(Classes.Names[index]);
            return;
        }

        double[] visits = Itinerary.VisitsOf(_flows, jobClass);
        int[] pairs = [.. Enumerable.Range(0, visits.Length).Where(pair => visits[pair] > 0)];
        _nodes = [.. pairs.Select(pair => Classes.Pairs[pair].Node).Distinct()];
        if (Array.Exists(_nodes, node => !analysis[node].IsStable))
        {
            return;
        }

        Refusal = FindRefusal(pairs);
        if (Refusal is not null)
        {
            return;
        }

        if (Array.Exists(_nodes, node => analysis[node].Station.Room.Sheds))
        {
            Refusal = FindRefusalWithLosses(pairs);
            _onlyVisit = PairTimes.VisitTo(analysis, pairs[0], visits: 1);
            return;
        }

        _itinerary = Itinerary.Of(analysis, jobClass, visits);
        if ((analysis.Network.Features & FeatureSets.Shedding) != 0 && CanBeOvertaken)
        {
            Refusal = TimeDistribution.DescribeRefusal("where jobs can overtake each other in a network with losses");
        }

        if (analysis.Network.Features.HasFlag(Features.Visits) && HasTwoQueues(_itinerary))
        {
            Refusal = $"Whether jobs overtake each other depends on every class's routes. {MethodTable.GiveRoutes}";
        }
    }

    /// <summary>Why no formula gives it; null if one does, or if the time is endless.</summary>
    public string? Refusal { get; }

    public bool IsExact => Refusal is null && !RestsOnClassShares && !CanBeOvertaken;

    /// <summary>Whether it depends on how an overloaded node shares itself out.</summary>
    public bool RestsOnClassShares
    {
        get
        {
            if (_analysis.Classes!.IsBehindOverload is not { } isBehind || _jobClass is null)
            {
                return false;
            }

            bool isSurelyEndless = Array.Exists(_nodes, node => !_analysis[node].IsStable && !isBehind[node]);
            return !isSurelyEndless && Array.Exists(_nodes, node => isBehind[node]);
        }
    }

    /// <exception cref="NotSupportedException">No formula gives it.</exception>
    public TimeDistribution Times => field ??= Solve();

    private ClassTopology Classes => _flows.Classes;

    private bool CanBeOvertaken => _canBeOvertaken ??= FindOvertaking();

    private JourneyModel Model => field ??= LoadModel(_itinerary!);

    /// <summary>Roughly the arithmetic steps that a percentile takes.</summary>
    public double EstimateSteps() => Refusal is null && _itinerary is not null ? Journey.Steps(Model) : 0;

    /// <summary>The least and the greatest multiple of an approximate percentile that the true one may be.</summary>
    public Interval ErrorAt(double level)
    {
        Network merged = MergedClasses.OpenNetwork(_flows);
        return PercentileError.OfClasses(level, merged, _analysis.Nodes, Model.HasIgnoredLoop);
    }

    private static bool HasTwoQueues(Itinerary itinerary) =>
        Overtaking.LeadsFromQueueToQueue(itinerary.Network, itinerary.Steps);

    private string? FindRefusal(int[] pairs)
    {
        if (PairTimes.FindRefusalOfNetwork(_analysis) is { } refusal)
        {
            return refusal;
        }

        bool isByVisits = _jobClass is { } index
            ? Classes.Chains[Classes.ChainOfClass[index]].IsByVisits
            : _analysis.Network.Features.HasFlag(Features.Visits);
        if (isByVisits)
        {
            return $"The distribution of the time from entry to exit depends on the routes. {MethodTable.GiveRoutes}";
        }

        return pairs.Select(pair => PairTimes.FindRefusal(_analysis, pair)).FirstOrDefault(text => text is not null);
    }

    private string? FindRefusalWithLosses(int[] pairs)
    {
        if (_nodes.Length > 1)
        {
            return TimeDistribution.DescribeRefusal("from entry to exit over several nodes, of which one loses jobs");
        }

        return pairs.Length > 1 ? PairTimes.FindRefusalAtNode(_analysis, _nodes[0]) : null;
    }

    private bool FindOvertaking()
    {
        if (_itinerary is null || !HasTwoQueues(_itinerary))
        {
            return false;
        }

        if (!Overtaking.IsPossible(_flows, _itinerary.Pairs))
        {
            return false;
        }

        // All jobs together are a mixture of the classes, which is exact if each of them is.
        return _jobClass is not null
            || Enumerable
                .Range(0, Classes.Names.Length)
                .Where(Classes.StartsJobs)
                .Any(jobClass => !_analysis.JourneyOfClass(jobClass).IsExact);
    }

    private TimeDistribution Solve()
    {
        if (Refusal is not null)
        {
            throw new NotSupportedException(Refusal);
        }

        if (_onlyVisit is { } visit)
        {
            return visit.Responses;
        }

        if (_itinerary is null)
        {
            return TimeDistribution.Endless;
        }

        // The long waits are added to a model of its own, which another thread cannot be reading.
        JourneyModel model = LoadModel(_itinerary);
        model.AddLongWaits(_analysis.Cancellation);
        return Journey.Of(model, _analysis.Cancellation);
    }

    private JourneyModel LoadModel(Itinerary itinerary)
    {
        Crowd? crowd = null;
        if (CanBeOvertaken)
        {
            int[] nodeOfStep = Array.ConvertAll(itinerary.Pairs, pair => Classes.Pairs[pair].Node);
            crowd = new Crowd(MergedClasses.OpenNetwork(_flows), _analysis.Nodes, nodeOfStep);
        }

        var model = new JourneyModel(itinerary.Network.Topology, crowd);
        model.Load(itinerary.Steps, itinerary.Network.Routing, itinerary.Network.EntryShares());
        return model;
    }
}
