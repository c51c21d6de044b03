using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The wording for names that are unknown, ambiguous, declared twice or out of place.</summary>
internal static class NameErrors
{
    private const string JacksonRule =
        "In a Jackson network, routes and arrivals never depend on the state, and a service rate depends only on its "
        + "own node's 'jobs'. Use a parameter instead. For a choice by queue length, write "
        + "'A -> shortest(B, C)'; for turns, 'roundRobin(B, C)'; and to turn jobs away, give the node a 'queueLimit'.";

    public static void ReportDuplicateValue(this DiagnosticBag diagnostics, Name second, Name first) =>
        diagnostics.Report(Rule.Duplicate, second.Span, DescribeDuplicate(second, first));

    public static void ReportDuplicateNode(this DiagnosticBag diagnostics, Name second, Name first) =>
        diagnostics.Report(Rule.Duplicate, second.Span, "The node " + DescribeDuplicate(second, first));

    public static void ReportUnusedParameter(this DiagnosticBag diagnostics, Name name) =>
        diagnostics.Report(
            Rule.UnusedParameter,
            name.Span,
            $"The parameter '{name}' is never used, so passing it changes nothing. Use it or remove it."
        );

    public static void ReportUnknownNode(this DiagnosticBag diagnostics, Name name, IEnumerable<string> nodes)
    {
        if (name.Is(Keywords.Source) || name.Is(Keywords.Exit))
        {
            diagnostics.Report(Rule.UnknownName, name.Span, $"'{name}' is not a node. Name a declared node here.");
            return;
        }

        IEnumerable<string> known = nodes.Concat([Keywords.Source.Name, Keywords.Exit.Name]);
        Advice advice = Spelling.Suggest(name.Text, name.Span, known, $"Declare it, as in 'node {name}: time = 10ms'.");
        diagnostics.Report(Rule.UnknownName, name.Span, $"There is no node '{name}'.", advice);
    }

    public static void ReportUnknownValue(this DiagnosticBag diagnostics, Name name, Advice advice) =>
        diagnostics.Report(Rule.UnknownName, name.Span, $"There is no parameter or 'let' named '{name}'.", advice);

    public static void ReportUnknownFunction(this DiagnosticBag diagnostics, Name name, IEnumerable<string> known)
    {
        Advice advice = Spelling.Suggest(name.Text, name.Span, known, $"The functions are {Prose.List(known)}.");
        diagnostics.Report(Rule.UnknownName, name.Span, $"There is no function '{name}'.", advice);
    }

    public static void ReportUnknownResult(this DiagnosticBag diagnostics, string owner, Name name, string[] known) =>
        diagnostics.Report(
            Rule.UnknownName,
            name.Span,
            $"{owner} has no result '{name}'.",
            AdviseOnResult(name, known)
        );

    public static void ReportNoDistribution(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.UnknownName,
            span,
            $"'{span.Excerpt}' has no distribution here. Use the network's 'responseTime', "
                + "or a node's 'responseTime', 'waitTime' or 'jobs', as in 'Db.waitTime'."
        );

    public static void ReportAmbiguousJobs(this DiagnosticBag diagnostics, Name name, Name declared) =>
        diagnostics.Report(
            Rule.UnknownName,
            name.Span,
            $"'{name}' could mean the declared '{declared}' or the number of jobs present. Rename the declared one."
        );

    public static void ReportAmbiguousResult(this DiagnosticBag diagnostics, Name name) =>
        diagnostics.Report(
            Rule.UnknownName,
            name.Span,
            $"'{name}' could mean the declared name or the network's result. "
                + $"Write 'network.{name}' for the result, or rename the declared one."
        );

    public static void ReportAmbiguousOwner(this DiagnosticBag diagnostics, MemberExpression member) =>
        diagnostics.Report(
            Rule.UnknownName,
            member.Span,
            $"'{member.Span.Excerpt}' could mean the node '{member.Owner}' or the whole network. "
                + $"Rename the node, or write '{member.Member}' alone for the network."
        );

    public static void ReportMisplacedRest(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(Rule.Syntax, span, "'rest' stands alone, as the probability of a route: 'A -> B: rest'.");

    public static void ReportMisplacedInfinite(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.ImpossibleValue,
            span,
            "Only 'servers', 'queueLimit' and 'patience' can be infinite, "
                + "and the word stands alone there: 'servers = infinite'."
        );

    public static void ReportResultInQueryArgument(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.CannotEvaluate,
            span,
            $"'{span.Excerpt}' is a result. A bound or a probability inside 'quantile' or 'probability' "
                + "may use only numbers and parameters."
        );

    public static void ReportDependsOnState(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.NotJackson,
            span,
            $"'{span.Excerpt}' depends on the state of the network. {JacksonRule}"
        );

    public static void ReportDependsOnQueue(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(Rule.NotJackson, span, $"'{span.Excerpt}' depends on a queue length. {JacksonRule}");

    public static void ReportJobsWithoutUpTo(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.NodeKeys,
            span,
            $"'{span.Excerpt}' changes with the number of jobs, so the node needs 'rate = ..., upTo = k'. "
                + "The rate with k jobs holds from there on."
        );

    public static void ReportJobsInQuery(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.UnknownName,
            span,
            $"'{span.Excerpt}' uses 'jobs', which has a value only in a rate with 'upTo'."
        );

    private static string DescribeDuplicate(Name second, Name first)
    {
        string problem = $"'{second}' is declared twice";
        if (second.Text != first.Text)
        {
            problem += $", since names ignore letter case and '{first}' comes before it";
        }

        return $"{problem}. Rename or remove one.";
    }

    private static Advice AdviseOnResult(Name name, string[] known)
    {
        if (name.Is(Keywords.Jobs))
        {
            return new Advice(
                "The number of jobs varies: use 'meanJobs', or a node's 'jobs' inside 'quantile' or 'probability'."
            );
        }

        if (name.Is(ExpressionBinder.Bottleneck))
        {
            return new Advice(
                "The bottleneck is a node, not a number: compare a node's 'utilization', or the 'headroom'."
            );
        }

        return Spelling.Suggest(name.Text, name.Span, known, $"Its results are {string.Join(", ", known)}.");
    }
}
