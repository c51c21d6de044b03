using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Classes;

/// <summary>Says what a run has not seen enough of, by class.</summary>
internal sealed class ClassEnding(SimulationSetup setup, Settling settling)
{
    private readonly ClassTopology _topology = setup.Classes!.Topology;
    private readonly PairSettling _pairs = settling.Pairs!;
    private readonly ClassSettling _classes = settling.Classes!;

    /// <summary>Sentences on the classes without intervals, each after a space.</summary>
    public string Omissions()
    {
        int[] unsettled = [.. _classes.Unsettled];
        if (unsettled.Length == 0)
        {
            return "";
        }

        string names = Prose.List(unsettled.Select(_topology.Quote));
        string subject = unsettled.Length == 1 ? $"The class {names} has" : $"The classes {names} have";
        return $" {subject} not settled: {CauseAt(_classes.CulpritOf(unsettled[0]))}.";
    }

    /// <summary>Why the figures of a class or a pair are not trusted, as a clause; null if they are.</summary>
    public string? Cause(Subject subject)
    {
        if (!subject.HasNode)
        {
            return _classes.Unsettled.Contains(subject.Class) ? CauseAt(_classes.CulpritOf(subject.Class)) : null;
        }

        int pair = _topology.FindPair(subject.Node, subject.Class);
        bool isDoubtful = pair != ClassTopology.NoPair && _pairs.IsMeasured(pair) && !_classes.Trusts(pair);
        return isDoubtful ? CauseAt(pair) : null;
    }

    /// <summary>Why a pair's own visits are not enough, as a clause.</summary>
    public string OwnCause(int pair)
    {
        string name = _topology.Graph.Quote(pair);
        double arrivals = _pairs.Arrivals(pair);
        string visits = Numbers.Count(arrivals, "visit");
        switch (_pairs.DoubtAt(pair))
        {
            case Doubt.CoarseClock:
                return $"the service at {name} is too short for the clock, beside the time between jobs";
            case Doubt.WrongVisits:
                return $"{name} had {visits} where {Numbers.Count(_pairs.ExpectedArrivals(pair))} were due";
            case Doubt.Cold:
                string covered = Time(settling.Window.Length);
                return $"the jobs at {name} are still about where they started, after {covered} in a replication";
            case Doubt.None:
                return $"too few of the {visits} to {name} were by jobs that started as that class";
        }

        string seen = arrivals == 0 ? "no visits" : $"only {visits}";
        return $"{name} had {seen}, and a visit takes about {Time(_pairs.Stay(pair))}";
    }

    private string CauseAt(int pair)
    {
        int node = _topology.Pairs[pair].Node;
        bool isNodeAtFault = _pairs.DoubtAt(pair) == Doubt.None && settling.DoubtAt(node) != Doubt.None;
        return isNodeAtFault ? new Ending(setup, settling).Cause(node) : OwnCause(pair);
    }

    private string Time(double time) => setup.Network.Topology.Unit.FormatTime(time, " ", 2);
}
