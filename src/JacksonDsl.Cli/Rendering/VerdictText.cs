using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A requirement's verdict, for programs and for people.</summary>
internal static class VerdictText
{
    public static Fields ToJson(this Verdict verdict)
    {
        var json = new Fields
        {
            { "text", verdict.Requirement.Text },
            { "isMet", verdict.IsMet },
            { "isExact", verdict.IsExact },
            { "message", verdict.Message },
        };
        if (verdict.Warning is not null)
        {
            json.Add("warning", verdict.Warning);
        }

        return json;
    }

    public static string InWords(this Verdict verdict, bool canSimulate)
    {
        if (verdict.IsMet is not { } isMet)
        {
            return "not checked";
        }

        if (verdict.Warning is not null)
        {
            return canSimulate ? "in doubt (approximate); simulate to settle it" : "in doubt (approximate)";
        }

        string outcome = isMet ? "met" : "NOT MET";
        return verdict.IsExact ? outcome : outcome + " (approximate)";
    }
}
