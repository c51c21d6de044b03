using JacksonDsl.Methods;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;

namespace JacksonDsl.Queries;

/// <summary>Compiled programs hold these names.</summary>
internal enum QueryKind
{
    Figure,
    Quantile,
    Probability,
}

/// <summary>A question to a solved network. The numbers in it are the operands of the step that asks it.</summary>
internal sealed partial record Query(QueryKind Kind, Subject[] Subjects)
{
    /// <summary>The figure that it asks for; null if it asks about a distribution.</summary>
    public Figure? Figure { get; } = FindFigure(Kind, Subjects[0]);

    public Subject Subject => Subjects[0];

    public bool IsFlag => Figure?.IsFlag == true;

    /// <summary>Whether it asks about the distribution of the time from entry to exit.</summary>
    public bool IsOfJourney => Kind != QueryKind.Figure && !Subject.HasNode;

    /// <summary>Whether it asks about the distribution of the jobs at one node or at several.</summary>
    public bool IsOfJobs => Kind != QueryKind.Figure && Subject.Name == Subject.Jobs;

    public bool DependsOnWaits => Figure?.DependsOnWaits != false;

    public static Query For(Figure figure, int node = Subject.WholeNetwork, int jobClass = Subject.AllClasses) =>
        new(QueryKind.Figure, [new Subject(node, figure.Name) { Class = jobClass }]);

    public bool Equals(Query? other) => Kind == other?.Kind && Subjects.SequenceEqual(other.Subjects);

    public override int GetHashCode() => Subject.GetHashCode();

    /// <summary>Why no formula answers it for this kind of network; null if one does.</summary>
    public string? FindRefusal(NetworkAnalysis analysis)
    {
        if (Subject is { HasNode: true, HasClass: true } && FindRefusalOfPair(analysis) is { } refusal)
        {
            return refusal;
        }

        if (
            Figure is Figure<ClassMetrics>
            && ClassFigures.NeedsStart(Figure)
            && analysis.OfClass(Subject.Class) is { StartsJobs: false } jobClass
        )
        {
            return ClassMetrics.DescribeNoStart(jobClass.Name);
        }

        if (Figure is { } figure)
        {
            return figure.ExistsIn(analysis.Network.Features) ? null : figure.Absence;
        }

        if (IsOfJourney)
        {
            return Subject.HasClass ? analysis.JourneyOfClass(Subject.Class).Refusal : analysis.JourneyRefusal;
        }

        // Even without a formula, some conditions on jobs have an answer, such as one that no count meets.
        return IsOfJobs ? null : FindRefusalOfVisit(analysis);
    }

    /// <summary>The distribution that a question about the time from entry to exit is about.</summary>
    public TimeDistribution JourneyIn(NetworkAnalysis analysis) =>
        Subject.HasClass ? analysis.JourneyOfClass(Subject.Class).Times : analysis.Journey;

    /// <summary>Whether the operands are finite, and a probability where one is needed.</summary>
    public bool Accepts(double[] operands) =>
        Array.TrueForAll(operands, Rounding.IsFinite) && (Kind != QueryKind.Quantile || operands[0] is >= 0 and < 1);

    public double Answer(NetworkAnalysis analysis, double[] operands)
    {
        if (Figure is Figure<NetworkAnalysis> figure)
        {
            return figure.Read(analysis);
        }

        if (Figure is Figure<ClassMetrics> ofClass)
        {
            return ofClass.Read(analysis.OfClass(Subject.Class));
        }

        if (Subject is { HasNode: true, HasClass: true } && FindRefusalOfPair(analysis) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        if (Figure is Figure<PairMetrics> ofPair)
        {
            return ofPair.Read(analysis.OfClass(Subject.Class)[Subject.Node]);
        }

        if (IsOfJourney)
        {
            return Answer(JourneyIn(analysis), operands[0]);
        }

        if (IsOfJobs && Kind == QueryKind.Probability)
        {
            return analysis.Probability(RangeOfEachNode(operands));
        }

        if (Figure is null && !IsOfJobs && analysis.Classes is not null)
        {
            return Answer(VisitWithClasses(analysis), operands);
        }

        return Answer(analysis[Subject.Node], operands);
    }

    /// <summary>The answer to a question with one subject, which is a node.</summary>
    public double Answer(in NodeMetrics node, double[] operands)
    {
        if (Figure is Figure<NodeMetrics> figure)
        {
            return figure.Read(node);
        }

        if (!IsOfJobs)
        {
            return Answer(Subject.Name == Subject.WaitTime ? node.Waits : node.Responses, operands[0]);
        }

        if (Kind == QueryKind.Quantile)
        {
            return node.JobsQuantileOrInfinity(operands[0]);
        }

        JobRange range = Subject.Range(operands[0]);
        return node.ProbabilityBetween(range.Low, range.High);
    }

    public double Answer(TimeDistribution times, double operand)
    {
        if (Kind == QueryKind.Quantile)
        {
            return times.Quantile(operand);
        }

        (double atMost, double above) = times.Split(Subject.LastIncluded(operand));
        return Subject.IsLowerTail ? atMost : above;
    }

    private static Figure? FindFigure(QueryKind kind, Subject subject)
    {
        if (kind != QueryKind.Figure)
        {
            return null;
        }

        Figure? figure = Figures.OwnedBy(subject).Find(subject.Name);
        if (figure is null)
        {
            throw new InvalidOperationException(
                $"This network uses '{subject.Name}', which needs a newer JacksonDsl package."
            );
        }

        return figure;
    }

    private int PairIn(NetworkAnalysis analysis) =>
        analysis.Network.Topology.Classes!.FindPair(Subject.Node, Subject.Class);

    private string? FindRefusalOfVisit(NetworkAnalysis analysis)
    {
        if (analysis.Classes is null)
        {
            return analysis[Subject.Node].FindTimeRefusal();
        }

        if (IsOfEstimatedWait(analysis))
        {
            return null;
        }

        return Subject.HasClass
            ? PairTimes.FindRefusal(analysis, PairIn(analysis))
            : PairTimes.FindRefusalAtNode(analysis, Subject.Node);
    }

    /// <summary>An estimated wait is the same for every class.</summary>
    private bool IsOfEstimatedWait(NetworkAnalysis analysis) =>
        Subject.Name == Subject.WaitTime && analysis[Subject.Node].HasEstimatedWaits;

    private NodeMetrics VisitWithClasses(NetworkAnalysis analysis)
    {
        if (IsOfEstimatedWait(analysis))
        {
            return analysis[Subject.Node];
        }

        if (FindRefusalOfVisit(analysis) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        NodeMetrics node = analysis[Subject.Node];
        return Subject.HasClass && node.IsStable ? PairTimes.VisitTo(analysis, PairIn(analysis), visits: 1) : node;
    }

    private string? FindRefusalOfPair(NetworkAnalysis analysis)
    {
        ClassTopology classes = analysis.Network.Topology.Classes!;
        bool isVisited = PairIn(analysis) != ClassTopology.NoPair;
        if (isVisited || (Figure is not null && !PairFigures.NeedsVisit(Figure)))
        {
            return null;
        }

        string node = analysis.Network.Topology.Quote(Subject.Node);
        return $"No job of {classes.Quote(Subject.Class)} comes to {node}, so it has no time there.";
    }

    /// <summary>Several conditions on one node leave the counts that meet them all.</summary>
    private List<JobRange> RangeOfEachNode(double[] operands)
    {
        List<JobRange> ranges = [];
        Dictionary<int, int> positions = [];
        for (int index = 0; index < Subjects.Length; index++)
        {
            JobRange range = Subjects[index].Range(operands[index]);
            if (positions.TryGetValue(range.Node, out int position))
            {
                JobRange before = ranges[position];
                ranges[position] = new(range.Node, Math.Max(before.Low, range.Low), Math.Min(before.High, range.High));
            }
            else
            {
                positions.Add(range.Node, ranges.Count);
                ranges.Add(range);
            }
        }

        return ranges;
    }
}
