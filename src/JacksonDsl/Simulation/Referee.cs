using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;
using JacksonDsl.Simulation.Classes;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>What a run shows of a requirement.</summary>
/// <param name="IsMet">Null if the run does not show it either way.</param>
/// <param name="Reason">Why it is not met or not decided, and what to do; null if it is met.</param>
/// <param name="IsChecked">False if no run could decide it.</param>
internal sealed record Ruling(bool? IsMet, string? Reason, bool IsChecked = true)
{
    public bool NeedsMoreEvents => IsMet is null && IsChecked;
}

/// <summary>Evaluates measures and judges requirements on a finished run.</summary>
/// <param name="estimator">The run.</param>
/// <param name="arguments">The values of the parameters.</param>
/// <param name="isExact">Whether the network's analysis is exact, or null if it has none.</param>
internal sealed class Referee(Estimator estimator, double[] arguments, bool? isExact)
{
    /// <summary>Has a run record the distributions that a measure asks about.</summary>
    public static void Prepare(SimulationOptions options, Network network, Measure measure, double[] arguments)
    {
        BoundedMeasure.Evaluate(measure, arguments, (query, operands) =>
        {
            if (query.Kind == QueryKind.Probability && query.Subject.Name == Subject.Jobs)
            {
                options.JobConditions.Add(Estimator.RangesOf(query, operands));
            }
            else if (query.Kind != QueryKind.Figure && !query.IsOfJourney)
            {
                options.TracedNodes.Add(network.NodeNames[query.Subject.Node]);
            }

            return Bounds.Unknown(double.NaN);
        });
    }

    /// <exception cref="NotSupportedException">No run gives it for this kind of network.</exception>
    public Estimate Estimate(Measure measure)
    {
        Bounds Simulated(Query query, double[] operands) => Answer(query, operands, Statistics.ForIntervals);
        return BoundedMeasure.Evaluate(measure, arguments, Simulated).ToEstimate();
    }

    public Ruling Judge(Requirement requirement)
    {
        foreach (Query query in requirement.Value.Asked.Concat(requirement.Limit.Asked))
        {
            if (
                (FindRefusal(query) ?? FindUnvisited(query) ?? estimator.Classes?.Known.FindGuess(query)) is { } refusal
            )
            {
                return new(null, refusal, IsChecked: false);
            }
        }

        Bounds value = BoundedMeasure.Evaluate(requirement.Value, arguments, AnswerForVerdict);
        Bounds limit = BoundedMeasure.Evaluate(requirement.Limit, arguments, AnswerForVerdict);
        if (double.IsNaN(value.Low) || double.IsNaN(limit.Low))
        {
            return new(false, "One of its sides has no value.");
        }

        Bounds smaller = requirement.IsUpperLimit ? value : limit;
        Bounds larger = requirement.IsUpperLimit ? limit : value;
        if (Holds(requirement, smaller.High, larger.Low))
        {
            return new(true, null);
        }

        if (!Holds(requirement, smaller.Low, larger.High))
        {
            return new(false, $"{requirement.Value.Text} is {Describe(requirement.Value, value)}.");
        }

        if (estimator.Settling.Breakdown is { } breakdown)
        {
            string cause = breakdown.Cause(estimator.Setup.Network.Topology);
            return new(null, $"The network has no steady state: {cause}.", IsChecked: false);
        }

        return new(null, Explain(requirement, value, limit));
    }

    /// <summary>Sides that agree within rounding are equal, as they are in a build.</summary>
    public static bool Holds(Requirement requirement, double smaller, double larger)
    {
        double room = larger - smaller;
        bool isEqual = Rounding.IsFinite(room) && Math.Abs(room) <= Rounding.Tolerance * Math.Abs(larger);
        return requirement.Accepts(isEqual ? 0 : room);
    }

    /// <summary>Why no run answers a query for this kind of network; null if one does.</summary>
    private string? FindRefusal(Query query)
    {
        if (query.Subject is { HasNode: true, HasClass: true } subject && !IsReached(subject))
        {
            return FindLackOfJobs(query);
        }

        if (query.Figure is not { } figure)
        {
            return null;
        }

        if (figure == NetworkFigures.IsExact)
        {
            return isExact is null ? "'isExact' is about the analysis, and no method analyzes this network." : null;
        }

        if (figure.Measurement.Kind == MeasurementKind.None)
        {
            return $"A simulation does not give '{figure.Name}'.";
        }

        if (!figure.ExistsIn(estimator.Setup.Network.Features))
        {
            return figure.Absence;
        }

        bool isOfSaturation = figure == NetworkFigures.Headroom || figure == NetworkFigures.MaxArrivalRate;
        return isOfSaturation && estimator.Setup.Observed is { Headroom: null } ? ObservedEstimator.NoHeadroom : null;
    }

    private string? FindLackOfJobs(Query query)
    {
        if (estimator.Setup.Observed is not { } observed)
        {
            return estimator.Classes!.Known.FindLackOfJobs(query);
        }

        Subject subject = query.Subject;
        ClassTopology classes = estimator.Setup.Network.Topology.Classes!;
        bool isOfVisit = subject.HasNode && (query.Figure is null || PairFigures.NeedsVisit(query.Figure));
        if (!isOfVisit || (IsReached(subject) && observed.IsReached(classes.FindPair(subject.Node, subject.Class))))
        {
            return null;
        }

        string node = estimator.Setup.Network.Topology.Quote(subject.Node);
        return $"No job of {classes.Quote(subject.Class)} comes to {node}, so a run has no times there.";
    }

    private bool IsReached(Subject pair) =>
        estimator.Setup.Network.Topology.Classes!.FindPair(pair.Node, pair.Class) != ClassTopology.NoPair;

    private string? FindUnvisited(Query query)
    {
        Subject subject = query.Subject;
        if (subject.HasClass)
        {
            return FindLackOfJobs(query);
        }

        bool isOfVisits = query.Figure is null && subject.Name == Subject.ResponseTime && subject.HasNode;
        if (!isOfVisits || estimator.Setup.Visits[subject.Node] != 0)
        {
            return null;
        }

        return $"No job comes to {estimator.Setup.Network.Topology.Quote(subject.Node)}, so a run has no times there.";
    }

    private Bounds Answer(Query query, double[] operands, double t)
    {
        if (FindRefusal(query) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        if (query.Figure == NetworkFigures.IsExact)
        {
            return Bounds.Certain(isExact == true ? 1 : 0);
        }

        return estimator.Answer(query, operands, t);
    }

    private Bounds AnswerForVerdict(Query query, double[] operands)
    {
        Bounds answer = Answer(query, operands, Statistics.ForVerdicts);
        if (query.Kind == QueryKind.Figure && answer.IsCertain)
        {
            return answer;
        }

        if (query.Figure is { } figure && FromFlows(figure, query.Subject) is { } known)
        {
            return Bounds.Certain(known);
        }

        // A measured quantile can have no width, as a count often has, and still be no certainty.
        bool needsNoRun = answer.IsCertain && (query.Kind == QueryKind.Probability || double.IsInfinity(answer.Value));
        return estimator.Settling.IsSettled || needsNoRun ? answer : Bounds.Unknown(answer.Value);
    }

    /// <summary>The traffic equations hold only if the nodes keep up, and lose and steer no jobs.</summary>
    private double? FromFlows(Figure figure, Subject subject)
    {
        if (estimator.Settling.DoubtsStability || estimator.Setup.Observed is not null)
        {
            return null;
        }

        return subject.HasClass
            ? estimator.Classes!.Known.FromFlows(figure, subject)
            : estimator.Known.FromFlows(figure, subject.Node);
    }

    private string Explain(Requirement requirement, Bounds value, Bounds limit)
    {
        Settling settling = estimator.Settling;
        var ending = new Ending(estimator.Setup, settling);
        if (!settling.IsSettled)
        {
            return $"The run has not settled: {ending.Cause()}.";
        }

        foreach (Subject subject in requirement.Excess.Asked.SelectMany(query => query.Subjects))
        {
            bool hasOwnCause = subject.HasClass && settling.Classes is not null;
            if (hasOwnCause && new ClassEnding(estimator.Setup, settling).Cause(subject) is { } cause)
            {
                return $"The run saw too little: {cause}.";
            }

            if (subject.Node != Subject.WholeNetwork && !settling.Trusts(subject.Node))
            {
                return $"The run saw too little: {ending.Cause(subject.Node)}.";
            }
        }

        if (!Rounding.IsFinite(value.High - value.Low) || double.IsInfinity(limit.High - limit.Low))
        {
            return "The run saw too few of the events that it depends on.";
        }

        return $"{requirement.Value.Text} is {Describe(requirement.Value, value)}, which is too close to call.";
    }

    private string Describe(Measure measure, Bounds bounds)
    {
        string Format(double value) => measure.Format(value, estimator.Setup.Network.Topology.Unit, " ");
        if (Format(bounds.Low) == Format(bounds.High))
        {
            return Format(bounds.Value);
        }

        return double.IsInfinity(bounds.High)
            ? $"at least {Format(bounds.Low)}"
            : $"between {Format(bounds.Low)} and {Format(bounds.High)}";
    }
}
