using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>Reads figures from what a simulation recorded.</summary>
internal static class SampleQueries
{
    /// <summary>A node's figure where it is known without simulating: the node is overloaded, or no job comes to it.</summary>
    public static double? Certain(Layout layout, int node, string figure) =>
        layout.Flows is { } flows && (layout.Visits[node] == 0 || (figure == "visits" && !flows.IsStable) || (layout.IsOverloaded[node] && figure is not ("arrivalRate" or "throughput")))
            ? Figures.OfNode.Find(figure)!.Read(flows[node])
            : null;

    /// <summary>The two totals whose ratio is a node's figure.</summary>
    public static (double, double) Parts(Layout layout, Sample sample, int node, string figure)
    {
        Tally tally = sample.Nodes[node];
        return figure switch
        {
            "arrivalRate" => (tally.Arrivals, sample.Duration),
            "throughput" => (tally.Departures, sample.Duration),
            "visits" => (tally.Departures, sample.Entries),
            "utilization" => (tally.ServingTime / layout.Network.Stations[node].Servers, sample.Duration),
            "meanJobs" => (tally.JobTime, sample.Duration),
            "meanQueueLength" => (tally.WaitingTime, sample.Duration),
            Subject.ResponseTime => (tally.JobTime, tally.Arrivals),
            Subject.WaitTime => (tally.WaitingTime, tally.Arrivals),
            "residenceTime" when layout.Flows?.IsStable == false => (layout.Visits[node] * tally.JobTime, tally.Arrivals),
            "residenceTime" => (tally.JobTime, sample.Entries),
            "waitProbability" => (tally.Waited, tally.Arrivals),
            _ => (1, 1),
        };
    }

    public static double Answer(Layout layout, Sample sample, Query query, double[] operands)
    {
        (int node, string name, Comparison comparison) = query.Subject;
        bool isEndless = node == Subject.WholeNetwork ? layout.Flows?.IsStable == false : layout.IsOverloaded[node];
        if (query.Kind == QueryKind.Figure)
        {
            return node == Subject.WholeNetwork ? OfNetwork(layout, sample, name, isEndless) : Certain(layout, node, name) ?? Divide(Parts(layout, sample, node, name));
        }

        if (query.Subjects.Length > 1)
        {
            throw new NotSupportedException("A simulation gives the probability of one condition at a time.");
        }

        if (isEndless)
        {
            return query.Kind == QueryKind.Quantile ? double.PositiveInfinity : comparison is Comparison.Greater or Comparison.AtLeast ? 1 : 0;
        }

        Histogram histogram = node == Subject.WholeNetwork ? sample.Journeys
            : !sample.Traces.TryGetValue(node, out Trace? trace) ? throw new InvalidOperationException($"The distributions at {layout.Network.Topology.Quote(node)} were not recorded. Add it to SimulationOptions.TracedNodes.")
            : name == Subject.Jobs ? trace.Jobs : name == Subject.WaitTime ? trace.Waits : trace.Responses;
        if (query.Kind == QueryKind.Quantile)
        {
            return histogram.Quantile(operands[0], isWhole: name == Subject.Jobs);
        }

        // A count sits at the start of its bin, so reading just short of the next count takes all of it.
        JobRange range = query.Subject.Range(operands[0]);
        return name == Subject.Jobs ? Math.Max(0, histogram.AtMost(range.High + 0.999) - histogram.AtMost(range.Low - 0.001))
            : histogram.AtMost(query.Subject.LastIncluded(operands[0])) is var atMost && query.Subject.IsLowerTail ? atMost : 1 - atMost;
    }

    private static double OfNetwork(Layout layout, Sample sample, string name, bool isEndless) => name switch
    {
        "throughput" => sample.Exits / sample.Duration,
        Subject.ResponseTime or "meanJobs" when isEndless => double.PositiveInfinity,
        Subject.ResponseTime => Divide((sample.JobTime, sample.Entries)),
        "meanJobs" => sample.Nodes.Sum(tally => tally.JobTime) / sample.Duration,
        "isStable" => isEndless ? 0 : 1,
        "isExact" => 0,
        _ => Figures.OfNetwork.Find(name)!.Read(layout.Flows ?? throw NetworkAnalysis.NoHeadroom()),
    };

    private static double Divide((double Top, double Bottom) parts) => parts.Top / parts.Bottom;
}
