using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>How one requirement fares in a solved network.</summary>
/// <param name="Requirement">The requirement.</param>
/// <param name="IsMet">Null if it cannot be evaluated.</param>
/// <param name="Message">Why it is not met, or cannot be evaluated.</param>
internal sealed record Verdict(Requirement Requirement, bool? IsMet, string? Message)
{
    public bool IsExact { get; private init; }

    /// <summary>The message without the requirement's own text.</summary>
    public string? Reason { get; private init; }

    /// <summary>Set if it is met by an approximation, with less to spare than that method's error.</summary>
    public string? Warning { get; private init; }

    public static Verdict Of(Requirement requirement, double[] arguments, NetworkAnalysis analysis)
    {
        try
        {
            UnmetRequirement? unmet = requirement.Check(arguments, analysis);
            return new(requirement, unmet is null, unmet?.Message)
            {
                IsExact = requirement.Excess.IsExact(analysis),
                Reason = unmet?.Reason,
                Warning = unmet is null ? requirement.FindDoubt(arguments, analysis) : null,
            };
        }
        catch (Exception error) when (error is NotSupportedException or SolverLimitException)
        {
            string message = $"'{requirement.Text}' cannot be evaluated. {error.Message}";
            return new(requirement, IsMet: null, message) { Reason = error.Message };
        }
    }

    public Fields ToJson()
    {
        Fields fields = [("text", Requirement.Text), ("isMet", IsMet), ("isExact", IsExact), ("message", Message)];
        if (Warning is not null)
        {
            fields.Add(("warning", Warning));
        }

        return fields;
    }

    public string InWords()
    {
        if (IsMet is not { } isMet)
        {
            return "not checked";
        }

        if (Warning is not null)
        {
            return "in doubt (approximate); simulate to settle it";
        }

        return (isMet ? "met" : "NOT MET") + (IsExact ? "" : " (approximate)");
    }
}
