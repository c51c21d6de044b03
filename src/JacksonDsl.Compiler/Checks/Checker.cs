using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Definitions;
using JacksonDsl.Validation;

namespace JacksonDsl.Compiler.Checks;

/// <summary>Applies the library's rules to a bound network, and reports each problem where it was written.</summary>
internal static class Checker
{
    /// <summary>Checks the network at some arguments, and returns its analysis if it is valid there.</summary>
    public static NetworkAnalysis? Check(BoundNetwork network, double[] arguments, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        if (network.Syntax.IsTruncated)
        {
            return null;
        }

        Gaps gaps = network.Links.Gaps.Copy();
        NetworkInstance instance = network.Definition.Instantiate(arguments, gaps, cancellation);
        Report(instance.Errors);
        Report(NetworkRules.FindWarnings(network.Definition.Topology, instance.Values, gaps));
        if (diagnostics.ErrorCount > 0)
        {
            return null;
        }

        try
        {
            NetworkAnalysis analysis = instance.Network!.Analyze(cancellation);
            Report(StabilityRules.Check(analysis));
            return analysis;
        }
        catch (SolverLimitException limit)
        {
            diagnostics.Report(Rule.LimitPassed, network.Syntax.Header, limit.Message);
            return null;
        }

        void Report(IEnumerable<Problem> problems)
        {
            foreach (Problem problem in problems)
            {
                diagnostics.Report(problem.Rule, network.SpanOf(problem), problem.Message);
            }
        }
    }
}
