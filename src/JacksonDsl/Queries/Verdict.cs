namespace JacksonDsl.Queries;

/// <summary>How one requirement fares in a solved network. The build and the tool both report this.</summary>
internal sealed class Verdict
{
    private Verdict(Requirement requirement) => Requirement = requirement;

    public Requirement Requirement { get; }

    /// <summary>Null if it cannot be evaluated.</summary>
    public bool? IsMet { get; private set; }

    public bool IsExact { get; private set; }

    /// <summary>Why it is not met, or cannot be evaluated.</summary>
    public string? Message { get; private set; }

    /// <summary>The message without the requirement's own text.</summary>
    public string? Reason { get; private set; }

    /// <summary>Set if it is met by an approximation, with less to spare than that method's error.</summary>
    public string? Warning { get; private set; }

    public static Verdict Of(Requirement requirement, double[] arguments, NetworkAnalysis analysis)
    {
        var verdict = new Verdict(requirement);
        Answer margin = requirement.TryFindMargin(arguments, analysis);
        if (margin.Refusal is { } refusal)
        {
            verdict.Message = $"'{requirement.Text}' cannot be evaluated. {refusal}";
            verdict.Reason = refusal;
            return verdict;
        }

        verdict.IsMet = requirement.Accepts(margin.Value);
        verdict.IsExact = requirement.Excess.IsExact(analysis);
        if (verdict.IsMet == true)
        {
            verdict.Warning = requirement.FindDoubt(arguments, analysis);
        }
        else
        {
            UnmetRequirement unmet = requirement.Check(arguments, analysis)!;
            verdict.Message = unmet.Message;
            verdict.Reason = unmet.Reason;
        }

        return verdict;
    }
}
