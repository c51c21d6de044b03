using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Checks;

/// <summary>Applies the library's rules to a bound network, and reports each problem where it was written.</summary>
internal sealed class Checker(BoundNetwork network, DiagnosticBag diagnostics, CancellationToken cancellation)
{
    /// <summary>The arithmetic steps that an editor can wait for, which take some tenths of a second.</summary>
    private const double EditorSteps = 2e8;

    private double _stepsSpent;

    /// <summary>Whether an editor asks, on every change, so that slow goals are left to the build.</summary>
    public bool IsDesignTime { get; init; }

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

        Lazy<NetworkAnalysis> analysis = Solve(valid, approximation);
        try
        {
            bool isAffordable = !IsDesignTime || TrySpend(Effort.ToAnalyze(valid));
            if (!valid.Topology.IsClosed)
            {
                Report(StabilityRules.Check(isAffordable ? analysis.Value : OpenSolver.Solve(valid, cancellation)));
            }

            CheckGoals(arguments, isAffordable ? analysis : null, judges: true);
            return analysis;
        }
        catch (SolverLimitException limit)
        {
            diagnostics.Report(Rule.LimitPassed, network.Syntax.Header, limit.Message);
            return null;
        }
    }

    public Lazy<NetworkAnalysis> Solve(Network valid, Approximation? approximation = null) =>
        new(() =>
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

    /// <summary>Reports the goals that cannot be evaluated.</summary>
    /// <param name="arguments">A value for each parameter.</param>
    /// <param name="analysis">The solved network, or null if solving it is left to the build.</param>
    /// <param name="judges">Whether to report the requirements that fail, or are in doubt, too.</param>
    public void CheckGoals(double[] arguments, Lazy<NetworkAnalysis>? analysis, bool judges)
    {
        foreach ((SourceSpan span, Requirement requirement) in network.Goals.Requirements)
        {
            Evaluate(span, requirement.Excess, analysis, solved =>
            {
                if (judges)
                {
                    Judge(span, requirement, arguments, solved);
                }
                else
                {
                    requirement.Excess.Evaluate(arguments, solved);
                }
            });
        }

        if (network.Goals.Objective is var (place, objective))
        {
            Evaluate(place, objective.Measure, analysis, solved => objective.Measure.Evaluate(arguments, solved));
        }
    }

    private void Judge(SourceSpan span, Requirement requirement, double[] arguments, NetworkAnalysis analysis)
    {
        if (requirement.Check(arguments, analysis) is { } unmet)
        {
            diagnostics.Report(Rule.RequirementUnmet, span, unmet.Message);
        }
        else if (requirement.FindDoubt(arguments, analysis) is { } doubt)
        {
            diagnostics.Report(Rule.RequirementInDoubt, span, doubt);
        }
    }

    private void Evaluate(
        SourceSpan span,
        Measure measure,
        Lazy<NetworkAnalysis>? analysis,
        Action<NetworkAnalysis> evaluate
    )
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            if (analysis is not null && CanAfford(measure, analysis.Value))
            {
                evaluate(analysis.Value);
                return;
            }

            string message = $"'{span.Excerpt}' takes too long to evaluate while you type. A build checks it.";
            diagnostics.Report(Rule.LeftToBuild, span, message);
        }
        catch (Exception error) when (error is NotSupportedException or SolverLimitException)
        {
            diagnostics.Report(Rule.CannotEvaluate, span, $"'{span.Excerpt}' cannot be evaluated. {error.Message}");
        }
    }

    private bool CanAfford(Measure measure, NetworkAnalysis analysis) =>
        !IsDesignTime || TrySpend(measure.Asked.Sum(query => Effort.ToAnswer(query, analysis)));

    private bool TrySpend(double steps)
    {
        if (_stepsSpent + steps > EditorSteps)
        {
            return false;
        }

        _stepsSpent += steps;
        return true;
    }

    private void Report(IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            diagnostics.Report(problem.Rule, network.SpanOf(problem), problem.Message);
        }
    }
}
