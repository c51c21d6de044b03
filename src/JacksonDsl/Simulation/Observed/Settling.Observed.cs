using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

// What only a run that finds its own flows has to tell.
internal sealed partial class Settling
{
    /// <summary>The deadlock or the overload that the run has found, if any.</summary>
    public Breakdown? Breakdown { get; }

    /// <summary>Whether the loads or the run show that a node's queue grows without bound.</summary>
    public bool IsOverloaded(int node) =>
        _setup.IsOverloaded[node] || (Breakdown is { IsDeadlock: false } found && found.Nodes.Contains(node));

    /// <summary>Whether some jobs that start as a class surely come to an overloaded node.</summary>
    public bool MeetsOverload(int jobClass)
    {
        if (_setup.Observed is not { } observed)
        {
            return _setup.Classes!.MeetsOverload(jobClass);
        }

        int[] pairs = _setup.Network.Topology.Classes!.PairsOfClass[jobClass].ToArray();
        return Array.Exists(pairs, pair => observed.IsReached(pair) && IsOverloaded(_setup.Layout.NodeOf[pair]));
    }

    /// <summary>The error that the nodes of some pairs may hide in the jobs of those pairs.</summary>
    public double HiddenAt(int[] pairs, double t)
    {
        double hidden = 0;
        foreach (IGrouping<int, int> atNode in pairs.GroupBy(pair => _setup.Layout.NodeOf[pair]))
        {
            double all = Window.Total(sample => sample.Nodes[atNode.Key].JobTime);
            double own = Window.Total(sample => atNode.Sum(pair => sample.Classes!.Pairs[pair].JobTime));
            hidden += OwnError(atNode.Key, t) * (all > 0 ? own / all : 1);
        }

        return Math.Min(hidden, HiddenJobs(t));
    }

    /// <summary>Whether a run that is some times longer would see enough of a class that it has not.</summary>
    public bool IsWorthGoingOn(double timesLonger)
    {
        if (_setup.Observed is null)
        {
            return Classes?.IsWorthGoingOn(timesLonger) == true;
        }

        double Exits(int jobClass) => Window.Total(sample => sample.Classes!.Origins[jobClass].Exits);
        bool IsWithinReach(double exits) => exits < 4 * EnoughJobs && exits * timesLonger >= 8 * EnoughJobs;
        return Enumerable.Range(0, _setup.Network.ClassNames.Count).Select(Exits).Any(IsWithinReach);
    }

    /// <summary>The time of the jobs that get through. Little's law would count the lost ones in.</summary>
    private Bounds ServedTime(double t)
    {
        double[] times = Window.Each(sample => sample.Classes!.Origins.Sum(origin => origin.ServedTime));
        double[] exits = Window.Each(sample => sample.Exits);
        Bounds time = Statistics.Ratio(times, exits, exits.Sum(), t);
        return exits.Sum() > 0 ? time.Widen(HiddenJobs(t) * Window.Duration / exits.Sum()) : time;
    }
}
