using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>The distributions of one lane. They are too large to make anew for each short replication.</summary>
internal sealed class LaneRecords
{
    private readonly SimulationSetup _setup;

    public LaneRecords(SimulationSetup setup, double typicalTime)
    {
        _setup = setup;
        Journeys = new Histogram(typicalTime);
        JourneysByClass = [.. setup.Network.ClassNames.Select(_ => new Histogram.Paged(typicalTime))];
        foreach (int node in setup.TracedNodes)
        {
            double time = setup.Stations[node].Time;
            Traces[node] = new Trace(new Histogram(time), new Histogram(time), new Histogram(1));
            foreach (int pair in JourneysByClass.Length > 0 ? setup.Layout.PairsOfNode[node] : [])
            {
                PairTraces[pair] = new PairTrace(new Histogram.Paged(time), new Histogram.Paged(time));
            }
        }
    }

    public Histogram Journeys { get; }

    public Histogram.Paged[] JourneysByClass { get; }

    public Dictionary<int, Trace> Traces { get; } = [];

    public Dictionary<int, PairTrace> PairTraces { get; } = [];

    /// <summary>
    /// What has been recorded so far, as a copy, since nothing may be added to a histogram once read.
    /// </summary>
    public Histogram Copy(Subject subject)
    {
        if (!subject.HasNode)
        {
            return subject.HasClass ? JourneysByClass[subject.Class].Unfold() : Histogram.Merge([Journeys]);
        }

        if (!Traces.TryGetValue(subject.Node, out Trace? trace))
        {
            throw new InvalidOperationException(
                $"The distributions at {_setup.Network.Topology.Quote(subject.Node)} were not "
                    + "recorded. Add it to SimulationOptions.TracedNodes."
            );
        }

        if (subject.HasClass)
        {
            PairTrace ofPair = PairTraces[_setup.Network.Topology.Classes!.FindPair(subject.Node, subject.Class)];
            return (subject.Name == Subject.WaitTime ? ofPair.Waits : ofPair.Responses).Unfold();
        }

        Histogram recorded = subject.Name switch
        {
            Subject.Jobs => trace.Jobs,
            Subject.WaitTime => trace.Waits,
            _ => trace.Responses,
        };
        return Histogram.Merge([recorded]);
    }
}
