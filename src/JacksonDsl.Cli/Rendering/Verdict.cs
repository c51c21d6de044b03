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
            return Judge(requirement, arguments, analysis);
        }
        catch (Exception error) when (error is NotSupportedException or SolverLimitException)
        {
            return NotChecked(requirement, error.Message);
        }
    }

    public Fields ToJson()
    {
        var json = new Fields
        {
            { "text", Requirement.Text },
            { "isMet", IsMet },
            { "isExact", IsExact },
            { "message", Message },
        };
        if (Warning is not null)
        {
            json.Add("warning", Warning);
        }

        return json;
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

        string outcome = isMet ? "met" : "NOT MET";
        return IsExact ? outcome : outcome + " (approximate)";
    }

    private static Verdict Judge(Requirement requirement, double[] arguments, NetworkAnalysis analysis)
    {
        UnmetRequirement? unmet = requirement.Check(arguments, analysis);
        bool isExact = requirement.Excess.IsExact(analysis);
        if (unmet is not null)
        {
            return new Verdict(requirement, IsMet: false, unmet.Message) { IsExact = isExact, Reason = unmet.Reason };
        }

        string? doubt = requirement.FindDoubt(arguments, analysis);
        return new Verdict(requirement, IsMet: true, Message: null) { IsExact = isExact, Warning = doubt };
    }

    private static Verdict NotChecked(Requirement requirement, string reason)
    {
        string message = $"'{requirement.Text}' cannot be evaluated. {reason}";
        return new Verdict(requirement, IsMet: null, message) { Reason = reason };
    }
}
