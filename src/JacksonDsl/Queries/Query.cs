using JacksonDsl.Methods;
using JacksonDsl.Methods.Times;
using JacksonDsl.Numerics;

namespace JacksonDsl.Queries;

/// <summary>Compiled programs hold the names in these two enums.</summary>
internal enum QueryKind
{
    Figure,
    Quantile,
    Probability,
}

internal enum Comparison
{
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// <summary>What a query asks about: a figure or a random quantity, of a node or of the network.</summary>
internal readonly record struct Subject(int Node, string Name, Comparison Comparison = Comparison.Equal)
{
    public const int WholeNetwork = -1;
    public const string Jobs = "jobs";
    public const string WaitTime = "waitTime";
    public const string ResponseTime = "responseTime";

    public bool IsLowerTail => Comparison is Comparison.Less or Comparison.AtMost;

    /// <summary>Where the lower side of a comparison of times ends. Only a wait of 0 has a probability of its own, so only there does '=' matter.</summary>
    public double LastIncluded(double bound) =>
        bound == 0 && Comparison is Comparison.Less or Comparison.AtLeast ? -1 : bound;

    /// <summary>The counts of jobs that compare so with a bound.</summary>
    public JobRange Range(double bound) =>
        (Comparison, Rounding.SnapToWhole(bound)) switch
        {
            (Comparison.Less, var limit) => new(Node, 0, Math.Ceiling(limit) - 1),
            (Comparison.AtMost, var limit) => new(Node, 0, Math.Floor(limit)),
            (Comparison.Greater, var limit) => new(Node, Math.Floor(limit) + 1, double.PositiveInfinity),
            (Comparison.AtLeast, var limit) => new(Node, Math.Ceiling(limit), double.PositiveInfinity),
            (_, var limit) => new(Node, Math.Ceiling(limit), Math.Floor(limit)),
        };
}

/// <summary>A question to a solved network. The numbers in it are the operands of the step that asks it.</summary>
internal sealed record Query(QueryKind Kind, Subject[] Subjects)
{
    public Subject Subject => Subjects[0];

    public bool IsFlag => Kind == QueryKind.Figure && Figures.IsFlag(Subject.Name);

    /// <summary>Whether it asks about the distribution of the time from entry to exit.</summary>
    public bool IsOfJourney => Kind != QueryKind.Figure && Subject.Node == Subject.WholeNetwork;

    public bool Equals(Query? other) => Kind == other?.Kind && Subjects.SequenceEqual(other.Subjects);

    public override int GetHashCode() => Subject.GetHashCode();

    public bool IsExact(NetworkAnalysis analysis)
    {
        if (IsOfJourney)
        {
            return analysis.IsResponseTimeDistributionExact;
        }

        // A state-dependent node's utilization is the chance that it is not empty, which the flows do not settle.
        bool isOccupancy = Subject.Name == "utilization" && analysis.Network.Stations[Subject.Node].Rates is not null;
        return analysis.IsExact || !(DependsOnWaits || isOccupancy);
    }

    /// <summary>Flows and loads follow from the traffic equations, which hold whatever the distributions are.</summary>
    public bool DependsOnWaits =>
        !IsFlag
        && Subject.Name
            is not ("throughput" or "arrivalRate" or "visits" or "utilization" or "headroom" or "maxArrivalRate");

    /// <summary>Whether the operands are finite, and a probability where one is needed.</summary>
    public bool Accepts(double[] operands) =>
        Array.TrueForAll(operands, Rounding.IsFinite) && (Kind != QueryKind.Quantile || operands[0] is >= 0 and < 1);

    public double Answer(NetworkAnalysis analysis, double[] operands)
    {
        if (Kind == QueryKind.Probability && Subject.Name == Subject.Jobs)
        {
            return analysis.Probability([
                .. Subjects
                    .Select((subject, index) => subject.Range(operands[index]))
                    .GroupBy(range => range.Node)
                    .Select(ranges => new JobRange(
                        ranges.Key,
                        ranges.Max(range => range.Low),
                        ranges.Min(range => range.High)
                    )),
            ]);
        }

        return Subject.Node != Subject.WholeNetwork ? Answer(analysis[Subject.Node], operands)
            : Kind == QueryKind.Figure ? Figures.OfNetwork.Find(Subject.Name)!.Read(analysis)
            : Answer(analysis.Journey, operands[0]);
    }

    /// <summary>The answer to a question about one node, other than the probability of its jobs.</summary>
    public double Answer(in NodeMetrics node, double[] operands) =>
        Kind == QueryKind.Figure ? Figures.OfNode.Find(Subject.Name)!.Read(node)
        : Subject.Name == Subject.Jobs ? node.JobsQuantileOrInfinity(operands[0])
        : Answer(Subject.Name == Subject.WaitTime ? node.Waits : node.Responses, operands[0]);

    public double Answer(TimeDistribution times, double operand)
    {
        if (Kind == QueryKind.Quantile)
        {
            return times.Quantile(operand);
        }

        (double atMost, double above) = times.Split(Subject.LastIncluded(operand));
        return Subject.IsLowerTail ? atMost : above;
    }
}
