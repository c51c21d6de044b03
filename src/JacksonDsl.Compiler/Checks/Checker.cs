using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Checks;

/// <summary>
/// Applies the library's rules to a bound network at some arguments, and reports each problem where it was written.
/// </summary>
internal sealed class Checker(
    BoundNetwork network,
    double[] arguments,
    DiagnosticBag diagnostics,
    CancellationToken cancellation
)
{
    /// <summary>The arithmetic steps that an editor can wait for, which take some tenths of a second.</summary>
    private const double EditorSteps = 2e8;

    private readonly Remedies _remedies = new(network, arguments);
    private readonly List<GoalValue> _goals = [];
    private readonly HashSet<(Rule, SourceSpan)> _reported = [];
    private double _stepsSpent;

    /// <summary>Whether an editor asks, on every change, so that slow goals are left to the build.</summary>
    public bool IsDesignTime { get; init; }

    /// <summary>The approximation to solve with, or null for the default.</summary>
    public Approximation? Approximation { get; init; }

    /// <summary>Checks the network, its stability and its goals.</summary>
    public CheckResult CheckAll()
    {
        if (FindValidNetwork() is not { } valid)
        {
            return Invalid();
        }

        Lazy<NetworkAnalysis> analysis = SolveLater(valid);
        try
        {
            bool isAffordable = !IsDesignTime || TrySpend(Effort.ToAnalyze(valid));
            if (!valid.Topology.IsClosed && !OpenTraffic.IsLeftToSimulation(valid))
            {
                bool isPlain = valid.Topology.Classes is null;
                NetworkAnalysis flows =
                    isPlain && isAffordable ? analysis.Value : OpenTraffic.Solve(valid, cancellation);
                CheckStability(flows);
            }

            Lazy<NetworkAnalysis>? forGoals = isAffordable ? analysis : null;
            CheckGoals(forGoals, Judge);
            return new CheckResult(diagnostics.ToList(), valid, analysis)
            {
                IsSlowToSolve = !isAffordable,
                Goals = _goals,
            };
        }
        catch (SolverLimitException limit)
        {
            diagnostics.Report(Rule.LimitPassed, network.Syntax.Header, limit.Message);
            return Invalid();
        }
    }

    /// <summary>Runs only the checks that need no solving.</summary>
    public CheckResult Validate()
    {
        if (FindValidNetwork() is not { } valid)
        {
            return Invalid();
        }

        return new CheckResult(diagnostics.ToList(), valid, SolveLater(valid));
    }

    /// <summary>
    /// Reports only errors that none of some parameters has a part in, and goals that cannot be evaluated.
    /// </summary>
    public DiagnosticList CheckWhateverTheValuesOf(IEnumerable<int> parameters)
    {
        Network? valid;
        if (diagnostics.ErrorCount > 0 || network.Definition.IsInvalidWhatever(arguments, parameters))
        {
            valid = FindValidNetwork();
        }
        else
        {
            valid = network.Definition.Instantiate(arguments, cancellation: cancellation).Network;
        }

        if (valid is not null && diagnostics.ErrorCount == 0)
        {
            CheckGoals(SolveLater(valid), (goal, analysis) => goal.Requirement.Excess.Evaluate(arguments, analysis));
        }

        return diagnostics.ToList();
    }

    private CheckResult Invalid() => new(diagnostics.ToList(), Network: null, Analysis: null);

    private Network? FindValidNetwork()
    {
        if (network.Syntax.IsTruncated)
        {
            return null;
        }

        Gaps gaps = network.Links.Gaps.Copy();
        NetworkInstance instance = network.Definition.Instantiate(arguments, gaps, cancellation);
        List<Problem> warnings = NetworkRules.FindWarnings(network.Definition.Topology, instance.Values, gaps);
        foreach (Problem problem in instance.Errors.Concat(warnings))
        {
            Report(problem, _remedies.ForInvalid(problem, instance.Values));
        }

        return diagnostics.ErrorCount > network.Goals.ErrorCount ? null : instance.Network;
    }

    private Lazy<NetworkAnalysis> SolveLater(Network valid) => new(() => Solve(valid));

    private NetworkAnalysis Solve(Network valid)
    {
        NetworkAnalysis analysis = valid.Analyze(Approximation, cancellation);
        analysis.Cancellation = cancellation;
        return analysis;
    }

    private void CheckStability(NetworkAnalysis analysis)
    {
        foreach (Problem problem in StabilityRules.Check(analysis))
        {
            Report(problem, _remedies.ForOverloaded(problem, analysis));
        }
    }

    /// <summary>Evaluates the goals, and reports those that cannot be evaluated.</summary>
    /// <param name="analysis">The solved network, or null if solving it is left to the build.</param>
    /// <param name="evaluate">What to do with each requirement.</param>
    private void CheckGoals(Lazy<NetworkAnalysis>? analysis, Action<BoundRequirement, NetworkAnalysis> evaluate)
    {
        foreach (BoundRequirement goal in network.Goals.Requirements)
        {
            Evaluate(goal.Span, goal.Requirement.Excess, analysis, solved => evaluate(goal, solved));
        }

        if (network.Goals.Objective is { } objective)
        {
            Evaluate(objective.Span, objective.Objective.Measure, analysis, solved => Record(objective, solved));
        }
    }

    private void Judge(BoundRequirement goal, NetworkAnalysis analysis)
    {
        Requirement requirement = goal.Requirement;
        Sides sides = requirement.Evaluate(arguments, analysis);
        GoalOutcome outcome = GoalOutcome.Met;
        if (requirement.Check(sides, analysis) is { } unmet)
        {
            outcome = GoalOutcome.NotMet;
            diagnostics.Report(Rule.RequirementUnmet, goal.Span, unmet.Message);
        }
        else if (requirement.FindDoubt(arguments, analysis) is { } doubt)
        {
            outcome = GoalOutcome.InDoubt;
            diagnostics.Report(Rule.RequirementInDoubt, goal.Span, doubt);
        }

        string value = requirement.FormatValue(sides, analysis);
        _goals.Add(new GoalValue(goal.Span, value, requirement.Excess.IsExact(analysis), outcome));
    }

    private void Record(BoundObjective goal, NetworkAnalysis analysis)
    {
        Measure measure = goal.Objective.Measure;
        string value = measure.Format(measure.Evaluate(arguments, analysis), analysis.Network.Topology.Unit);
        _goals.Add(new GoalValue(goal.Span, value, measure.IsExact(analysis), GoalOutcome.Objective));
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
            ReportRefusal(span, error.Message);
        }
    }

    /// <summary>A plain network keeps the error that it was released with.</summary>
    private void ReportRefusal(SourceSpan span, string reason)
    {
        bool isForSimulation = reason.EndsWith(MethodTable.SimulateInstead, StringComparison.Ordinal);
        if (isForSimulation && network.Definition.Classes is not null)
        {
            diagnostics.Report(Rule.LeftToSimulation, span, $"The build cannot judge '{span.Excerpt}'. {reason}");
        }
        else
        {
            diagnostics.Report(Rule.CannotEvaluate, span, $"'{span.Excerpt}' cannot be evaluated. {reason}");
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

    /// <summary>
    /// A line that several classes share has its mistake once, and is reported for the first of them.
    /// </summary>
    private void Report(Problem problem, Fix? fix)
    {
        SourceSpan span = network.Spans.Of(problem);
        if (network.Definition.Classes is null || _reported.Add((problem.Rule, span)))
        {
            diagnostics.Report(problem.Rule, span, problem.Message, fix);
        }
    }
}
