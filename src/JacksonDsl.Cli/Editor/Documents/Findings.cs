using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Methods;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Editor.Documents;

/// <summary>What checking and solving a document at its defaults gives.</summary>
/// <param name="Compilation">The document.</param>
/// <param name="Diagnostics">Those of every stage.</param>
/// <param name="IsComplete">False if slow work was left out.</param>
internal sealed record Findings(Compilation Compilation, DiagnosticList Diagnostics, bool IsComplete)
{
    /// <summary>Null if there are no results.</summary>
    public NetworkAnalysis? Analysis { get; private init; }

    /// <summary>Why there are no results.</summary>
    public string? Absence { get; private init; }

    /// <summary>The requirements and the objective that could be evaluated.</summary>
    public IReadOnlyList<GoalValue> Goals { get; private init; } = [];

    public double[] Arguments => Compilation.Bound.Definition.Defaults;

    public static Findings Of(Compilation compilation, bool isQuick)
    {
        CheckResult check = compilation.Check(compilation.Bound.Definition.Defaults, isDesignTime: isQuick);
        bool leftGoalsOut = check.Diagnostics.InOrderFound.Any(found => found.Rule == Rule.LeftToBuild);
        var findings = new Findings(compilation, check.Diagnostics, IsComplete: !leftGoalsOut && !check.IsSlowToSolve);
        if (check is not { Network: { } network, Analysis: { } analysis })
        {
            return findings with { Absence = DescribeErrors(check.Diagnostics) };
        }

        if (check.IsSlowToSolve)
        {
            return findings with { Absence = "The network is still being solved." };
        }

        if (MethodTable.FindRefusal(network) is { } refusal)
        {
            return findings with { Absence = refusal };
        }

        try
        {
            return findings with { Analysis = analysis.Value, Goals = check.Goals };
        }
        catch (Exception limit) when (limit is SolverLimitException or NotSupportedException)
        {
            return findings with { Absence = limit.Message };
        }
    }

    private static string DescribeErrors(DiagnosticList diagnostics)
    {
        const string Summary = "The network has errors.";
        if (diagnostics.InSourceOrder().FirstOrDefault(found => found.Severity == Severity.Error) is not { } first)
        {
            return Summary;
        }

        int line = TextRange.Of(first.Span).Start.Line + 1;
        return $"{Summary} Line {line}: {first.Message}";
    }
}
