using System.ComponentModel;

namespace JacksonDsl;

/// <summary>For generated code: a plan, before it is given its network's own types.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PlanOutcome
{
    internal PlanOutcome(
        double[] arguments,
        NetworkAnalysis? analysis,
        bool isFeasible,
        double objective,
        bool isOptimal,
        bool stoppedEarly,
        string message
    )
    {
        Arguments = arguments;
        Analysis = analysis;
        IsFeasible = isFeasible;
        Objective = objective;
        IsOptimal = isOptimal;
        StoppedEarly = stoppedEarly;
        Message = message;
    }

    /// <summary>A value for each parameter, in declaration order.</summary>
    public IReadOnlyList<double> Arguments { get; }

    /// <summary>Whether the plan is stable and meets every requirement.</summary>
    public bool IsFeasible { get; }

    /// <summary>The objective's value.</summary>
    public double Objective { get; }

    /// <summary>Whether no better plan exists.</summary>
    public bool IsOptimal { get; }

    /// <summary>Whether the search was cancelled or reached its limit.</summary>
    public bool StoppedEarly { get; }

    /// <summary>The verdict in words.</summary>
    public string Message { get; }

    internal NetworkAnalysis? Analysis { get; }
}
