using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>Evaluates measures and judges requirements on the figures of a horizon.</summary>
internal sealed class HorizonReferee(HorizonEstimator estimator, double[] arguments)
{
    /// <summary>Why the run has no value for a measure; null if it has one.</summary>
    public string? FindRefusal(Measure measure) =>
        measure.Asked.Select(estimator.FindRefusal).FirstOrDefault(refusal => refusal is not null);

    /// <summary>Whether a measure rests on jobs that had not finished.</summary>
    public bool IsIncomplete(Measure measure) =>
        !estimator.AreTimesComplete && measure.Asked.Any(HorizonEstimator.IsOverJobs);

    /// <exception cref="NotSupportedException">A horizon does not give it.</exception>
    public Estimate Estimate(Measure measure) => Evaluate(measure, Statistics.ForIntervals).ToEstimate();

    public Ruling Judge(Requirement requirement)
    {
        if ((FindRefusal(requirement.Value) ?? FindRefusal(requirement.Limit)) is { } refusal)
        {
            return new(null, refusal, IsChecked: false);
        }

        if (IsIncomplete(requirement.Value) || IsIncomplete(requirement.Limit))
        {
            return new(null, "It rests on jobs that had not finished when the run ended.", IsChecked: false);
        }

        Bounds value = Evaluate(requirement.Value, Statistics.ForVerdicts);
        Bounds limit = Evaluate(requirement.Limit, Statistics.ForVerdicts);
        if (double.IsNaN(value.Low) || double.IsNaN(limit.Low))
        {
            return new(false, "One of its sides has no value.");
        }

        Bounds smaller = requirement.IsUpperLimit ? value : limit;
        Bounds larger = requirement.IsUpperLimit ? limit : value;
        if (Referee.Holds(requirement, smaller.High, larger.Low))
        {
            return new(true, null);
        }

        string reached = requirement.Value.Format(value.Value, estimator.Setup.Network.Topology.Unit, " ");
        string finding = $"Over this horizon, {requirement.Value.Text} is about {reached}";
        if (!Referee.Holds(requirement, smaller.Low, larger.High))
        {
            return new(false, finding + ".");
        }

        if (!Rounding.IsFinite(value.High - value.Low) || double.IsInfinity(limit.High - limit.Low))
        {
            return new(null, "The run saw too few of the events that it depends on.");
        }

        return new(null, finding + ", which is too close to call.");
    }

    private Bounds Evaluate(Measure measure, double t) =>
        BoundedMeasure.Evaluate(measure, arguments, (query, operands) => estimator.Answer(query, operands, t));
}
