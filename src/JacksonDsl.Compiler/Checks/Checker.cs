using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Queries;
using JacksonDsl.Validation;

namespace JacksonDsl.Compiler.Checks;

/// <summary>Applies the library's rules to a bound network, and reports each problem where it was written.</summary>
internal sealed class Checker(BoundNetwork network, DiagnosticBag diagnostics, CancellationToken cancellation)
{
    /// <summary>
    /// Checks the network and its goals at some arguments. Returns null if the network itself is invalid there. One that is valid
    /// may still have no method, and then its analysis throws.
    /// </summary>
    public Lazy<NetworkAnalysis>? Check(double[] arguments, Approximation? approximation = null)
    {
        if (Validate(arguments) is not { } valid)
        {
            return null;
        }

        var analysis = Solve(valid, approximation);
        try
        {
            Report(valid.Topology.IsClosed ? [] : StabilityRules.Check(analysis.Value));
            CheckGoals(arguments, analysis, reportsUnmet: true);
            return analysis;
        }
        catch (SolverLimitException limit)
        {
            diagnostics.Report(Rule.LimitPassed, network.Syntax.Header, limit.Message);
            return null;
        }
    }

    public Lazy<NetworkAnalysis> Solve(Network valid, Approximation? approximation = null) => new(() =>
    {
        NetworkAnalysis analysis = valid.Analyze(approximation, cancellation);
        analysis.Cancellation = cancellation;
        return analysis;
    });

    /// <summary>Runs the checks that need no solving, and returns the network if it passes them.</summary>
    public Network? Validate(double[] arguments)
    {
        if (network.Syntax.IsTruncated)
        {
            return null;
        }

        Gaps gaps = network.Links.Gaps.Copy();
        NetworkInstance instance = network.Definition.Instantiate(arguments, gaps, cancellation);
        Report(instance.Errors);
        Report(NetworkRules.FindWarnings(network.Definition.Topology, instance.Values, gaps));
        return diagnostics.ErrorCount > network.Goals.ErrorCount ? null : instance.Network;
    }

    /// <summary>Reports the goals that cannot be evaluated and, if asked, the requirements that fail.</summary>
    public void CheckGoals(double[] arguments, Lazy<NetworkAnalysis> analysis, bool reportsUnmet)
    {
        foreach ((SourceSpan span, Requirement requirement) in network.Goals.Requirements)
        {
            Evaluate(span, () =>
            {
                if (requirement.Check(arguments, analysis.Value) is { } unmet && reportsUnmet)
                {
                    diagnostics.Report(Rule.RequirementUnmet, span, unmet.Message);
                }
            });
        }

        if (network.Goals.Objective is var (place, objective))
        {
            Evaluate(place, () => objective.Measure.Evaluate(arguments, analysis.Value));
        }
    }

    private void Evaluate(SourceSpan span, Action evaluate)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            evaluate();
        }
        catch (Exception error) when (error is NotSupportedException or SolverLimitException)
        {
            diagnostics.Report(Rule.CannotEvaluate, span, $"'{span.Excerpt}' cannot be evaluated. {error.Message}");
        }
    }

    private void Report(IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            diagnostics.Report(problem.Rule, network.SpanOf(problem), problem.Message);
        }
    }
}
