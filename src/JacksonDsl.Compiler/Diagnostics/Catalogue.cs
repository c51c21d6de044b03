using JacksonDsl.Validation;

namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>The severity and title of every diagnostic.</summary>
internal static class Catalogue
{
    public static readonly IReadOnlyDictionary<Rule, (Severity Severity, string Title)> Entries = new Dictionary<Rule, (Severity, string)>
    {
        [Rule.Syntax] = (Severity.Error, "Syntax error"),
        [Rule.Undecodable] = (Severity.Error, "The text cannot be decoded"),
        [Rule.LimitPassed] = (Severity.Error, "A limit is passed"),
        [Rule.UnknownName] = (Severity.Error, "Unknown or ambiguous name"),
        [Rule.Duplicate] = (Severity.Error, "Declared twice"),
        [Rule.ImpossibleValue] = (Severity.Error, "Impossible value"),
        [Rule.WrongUnit] = (Severity.Error, "Wrong or ambiguous unit"),
        [Rule.NodeKeys] = (Severity.Error, "A node's keys are missing or conflict"),
        [Rule.UnusableType] = (Severity.Error, "The attributed type cannot hold a network"),
        [Rule.UnusedParameter] = (Severity.Warning, "A parameter is never used"),
        [Rule.RowAboveOne] = (Severity.Error, "Routes total more than 1"),
        [Rule.ProbabilityOutOfRange] = (Severity.Error, "A probability is outside 0..1"),
        [Rule.RowBelowOne] = (Severity.Error, "Routes that name exit total less than 1"),
        [Rule.Trap] = (Severity.Error, "Jobs can never leave"),
        [Rule.NoArrivals] = (Severity.Error, "Nothing arrives"),
        [Rule.Unreachable] = (Severity.Warning, "No route reaches a node"),
        [Rule.RowNearlyFull] = (Severity.Warning, "Routes total just under 1"),
        [Rule.NotJackson] = (Severity.Error, "Not a Jackson network"),
        [Rule.NotClosed] = (Severity.Error, "Not a valid closed network"),
        [Rule.Unstable] = (Severity.Warning, "A node is unstable"),
        [Rule.HiddenOverload] = (Severity.Warning, "A node is stable only behind an unstable one"),
        [Rule.RequirementUnmet] = (Severity.Error, "A requirement is not met"),
        [Rule.CannotEvaluate] = (Severity.Error, "A query cannot be evaluated"),
        [Rule.NotUnrolled] = (Severity.Info, "Too large to unroll"),
    };
}
