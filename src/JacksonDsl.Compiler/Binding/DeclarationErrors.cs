using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The wording for mistakes in parameters, nodes, links and goals.</summary>
internal static class DeclarationErrors
{
    public static void ReportCircular(this DiagnosticBag diagnostics, ValueSymbol symbol, ValueSymbol through)
    {
        string problem = $"'{symbol.Name}' is defined in terms of itself";
        if (through != symbol)
        {
            problem += $", through '{through.Name}'";
        }

        diagnostics.Report(
            Rule.ImpossibleValue,
            symbol.Declaration.Value.Span,
            $"{problem}. Break the circle with a number or a parameter."
        );
    }

    public static void ReportNotConstant(this DiagnosticBag diagnostics, SourceSpan span, string subject) =>
        diagnostics.Report(
            Rule.ImpossibleValue,
            span,
            $"{subject} must be a constant, and '{span.Excerpt}' is not. "
                + "For a value that follows from others, use 'let'."
        );

    public static void ReportDefaultNotLiteral(this DiagnosticBag diagnostics, ValueDeclaration parameter) =>
        diagnostics.Report(
            Rule.WrongUnit,
            parameter.Value.Span,
            "A default with a unit is a single literal, such as 20ms, 120/s or 100/30min, "
                + $"because callers pass '{parameter.Name}' in that unit. Move the arithmetic to a 'let'."
        );

    public static void ReportDefaultNotWhole(
        this DiagnosticBag diagnostics,
        ValueDeclaration parameter,
        double value
    ) =>
        diagnostics.Report(
            Rule.ImpossibleValue,
            parameter.Value.Span,
            $"'{parameter.Name}' is whole, and its default is {Numbers.Precise(value)}. "
                + "It needs a whole number that fits an int."
        );

    public static void ReportBackwardRange(
        this DiagnosticBag diagnostics,
        SourceSpan span,
        ParameterDefinition parameter,
        double low,
        double high
    ) =>
        diagnostics.Report(
            Rule.ImpossibleValue,
            span,
            $"The range of '{parameter.Name}' is {parameter.Format(low)}..{parameter.Format(high)}. "
                + "It must run from the lower value to the higher."
        );

    public static void ReportArgumentDimension(
        this DiagnosticBag diagnostics,
        Operand argument,
        ParameterDefinition parameter,
        Dimension needed
    ) =>
        diagnostics.Report(
            Rule.WrongUnit,
            argument.Span,
            $"'{parameter.Name}' is {needed}, like its default {parameter.Format(parameter.Default)}, "
                + $"and '{argument.Span.Excerpt}' is {argument.Dimension}."
        );

    public static void ReportImpossibleArgument(
        this DiagnosticBag diagnostics,
        SourceSpan span,
        ParameterDefinition parameter,
        double value
    )
    {
        string needed = parameter.IsWhole ? "whole number that fits an int" : "finite number";
        diagnostics.Report(
            Rule.ImpossibleValue,
            span,
            $"'{parameter.Name}' cannot be {parameter.Format(value)}. It needs a {needed}."
        );
    }

    public static void ReportUnknownKey(this DiagnosticBag diagnostics, Name key)
    {
        Advice advice = Spelling.Suggest(
            key.Text,
            key.Span,
            NodeKeys.Names,
            $"The keys are {Prose.List(NodeKeys.Names)}."
        );
        if (RoomKeys.Redirect(key) is { } redirection)
        {
            advice = new Advice(redirection);
        }

        diagnostics.Report(Rule.UnknownName, key.Span, $"A node has no key '{key}'.", advice);
    }

    public static void ReportDuplicateKey(this DiagnosticBag diagnostics, Name node, Name key) =>
        diagnostics.Report(Rule.Duplicate, key.Span, $"'{node}' gives '{key}' twice. Remove one.");

    public static void ReportKeyConflict(this DiagnosticBag diagnostics, Name node, KeyConflict conflict) =>
        diagnostics.Report(Rule.NodeKeys, node.Span, $"'{node}' {conflict.Complaint}");

    public static void ReportNoSpeed(this DiagnosticBag diagnostics, Name node) =>
        diagnostics.Report(
            Rule.NodeKeys,
            node.Span,
            $"'{node}' does not say how fast it serves. Give it 'rate', 'time' or 'rates', as in 'time = 20ms'."
        );

    public static void ReportUselessUpTo(this DiagnosticBag diagnostics, Name node, Name key) =>
        diagnostics.Report(
            Rule.UselessUpTo,
            key.Span,
            $"'upTo' does nothing here, because the rate of '{node}' does not use 'jobs'. It does not limit the queue, "
                + "as 'queueLimit' does. Remove it, or for several servers write 'servers' in its place."
        );

    public static void ReportNeverFull(this DiagnosticBag diagnostics, Name node, Name key) =>
        diagnostics.Report(
            Rule.NodeKeys,
            key.Span,
            $"'{node}' has no 'queueLimit', so it is never full. Add one, or remove '{key}'."
        );

    public static void ReportBadSignal(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "A signal goes to one node, and has no class and no 'scv', as in 'A -> B: 10%, cancel'."
        );

    public static void ReportRatesNotAList(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.ImpossibleValue,
            span,
            "'rates' needs a list of one or more rates, as in 'rates = [10/s, 18/s, 24/s]'."
        );

    public static void ReportDuplicateSource(this DiagnosticBag diagnostics, SourceDeclaration source) =>
        diagnostics.Report(
            Rule.Duplicate,
            source.Span,
            $"'{ClassMention.Title(source.Target, source.Class)}' has a source already. "
                + "Add the two rates together in one."
        );

    public static void ReportDuplicateRoute(this DiagnosticBag diagnostics, RouteDeclaration route) =>
        diagnostics.Report(
            Rule.Duplicate,
            route.Span,
            $"The route from '{ClassMention.Title(route.From, route.FromClass)}' "
                + $"to '{ClassMention.Title(route.To, route.ToClass)}' is declared twice. "
                + "Add the two probabilities together in one."
        );

    public static void ReportDuplicateRest(this DiagnosticBag diagnostics, RouteDeclaration route) =>
        diagnostics.Report(
            Rule.Duplicate,
            route.Span,
            LinkRules.DescribeSecondRest(ClassMention.Title(route.From, route.FromClass))
        );

    public static void ReportOnlyForClosed(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.NotClosed,
            span,
            "Only a closed network has a population or a reference node, and this one has a source. "
                + "Remove this, or remove the sources and declare the network 'closed'."
        );

    public static void ReportMissingPopulation(this DiagnosticBag diagnostics, NetworkSyntax network) =>
        diagnostics.Report(
            Rule.NotClosed,
            network.Header,
            $"The closed network '{network.Name}' does not say how many jobs it holds. "
                + "Give it a population, as in 'population = 100'."
        );

    public static void ReportMissingReference(this DiagnosticBag diagnostics, SourceSpan header, Name infiniteNode) =>
        diagnostics.Report(
            Rule.NotClosed,
            header,
            ClosedRules.DescribeMissingReference(infiniteNode.Text)
                + $" In a file, that is 'reference = {infiniteNode}'."
        );

    public static void ReportSecondObjective(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Duplicate,
            span,
            "A network has one objective, and this is a second. Combine the two, or turn one into a requirement."
        );

    public static void ReportNotACondition(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "A requirement is a comparison, or 'stable'. "
                + $"Compare '{span.Excerpt}' with a limit, using <, <=, > or >=."
        );

    public static void ReportRequiredEquality(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "A requirement compares with <, <=, > or >=. Results are real numbers, so '=' would almost never hold."
        );
}
