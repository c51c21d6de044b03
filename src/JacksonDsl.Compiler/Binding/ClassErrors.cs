using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The wording for mistakes in classes, and in the lines that give a class its service.</summary>
internal static class ClassErrors
{
    private const int LongestAcronym = 4;

    public static void ReportUnknownClass(this DiagnosticBag diagnostics, Name name, IEnumerable<string> classes)
    {
        Advice advice = Spelling.Suggest(name.Text, name.Span, classes, $"Declare it, as in 'class {name}'.");
        diagnostics.Report(Rule.UnknownName, name.Span, $"There is no class '{name}'.", advice);
    }

    public static void ReportClassForNode(this DiagnosticBag diagnostics, Name name) =>
        diagnostics.Report(
            Rule.UnknownName,
            name.Span,
            $"'{name}' is a class, and a node belongs here. A class follows its node, as in 'Cpu[{name}]'."
        );

    public static void ReportDuplicateClass(this DiagnosticBag diagnostics, Name second, Name first) =>
        diagnostics.Report(
            Rule.Duplicate,
            second.Span,
            $"The name of the class '{second}' is taken by '{first}'. Classes and nodes share one set of names, "
                + "whatever their letter case. Rename or remove one."
        );

    public static void ReportTooManyClasses(this DiagnosticBag diagnostics, Name name) =>
        diagnostics.Report(Rule.LimitPassed, name.Span, OutlineRules.DescribeTooManyClasses());

    public static void ReportUnknownClassKey(this DiagnosticBag diagnostics, Name jobClass, Name key)
    {
        string[] names = Array.ConvertAll(ClassKeys.All, known => known.Name);
        Advice advice = Spelling.Suggest(key.Text, key.Span, names, $"The keys are {Prose.List(names)}.");
        if (NodeKeys.Named(key) is { IsByClass: true })
        {
            advice = new Advice($"It goes on a line for each node, as in 'node Cpu[{jobClass}]: {key} = ...'.");
        }

        diagnostics.Report(Rule.UnknownName, key.Span, $"A class has no key '{key}'.", advice);
    }

    public static void ReportDuplicateClassLine(this DiagnosticBag diagnostics, NodeDeclaration line) =>
        diagnostics.Report(
            Rule.Duplicate,
            line.Name.Span,
            $"'{line.Title}' is declared twice. Put its keys on one line."
        );

    public static void ReportKeyForAllClasses(this DiagnosticBag diagnostics, NodeDeclaration line, Name key) =>
        diagnostics.Report(
            Rule.NodeKeys,
            key.Span,
            $"'{key}' is the same for all classes, so it goes on the plain line 'node {line.Name}'. "
                + $"A class may have its own {Prose.List(NodeKeys.ByClass.Select(known => known.Name), "or")}."
        );

    public static void ReportSameForAll(this DiagnosticBag diagnostics, NodeDeclaration line, Name key) =>
        diagnostics.Report(Rule.NodeKeys, key.Span, StationRules.DescribeSameForAll(line.Name.Text));

    public static void ReportUnknownWord(this DiagnosticBag diagnostics, NodeKey key, Expression value)
    {
        string[] words = [.. key.Words.Select(word => word.Name)];
        string choices = $"It may be {Prose.List(words.Select(Prose.Quote), "or")}.";

        // Short words are near each other and mean other things, as lifo and fifo do.
        IEnumerable<string> longWords = words.Where(word => word.Length > LongestAcronym);
        Advice advice = Spelling.Suggest(value.Span.Text, value.Span, longWords, choices);
        diagnostics.Report(Rule.ImpossibleValue, value.Span, $"'{key.Name}' cannot be '{value.Span.Excerpt}'.", advice);
    }

    public static void ReportSourceWithoutClass(
        this DiagnosticBag diagnostics,
        Name node,
        IReadOnlyList<ClassSymbol> classes
    )
    {
        string message = LinkRules.DescribeSourceWithoutClass(node.Text, classes[0].Name.Text);
        Fix? fix = classes is [var only] ? Fix.Replace(node.Span, $"{node.Span.Text}[{only.Name}]") : null;
        diagnostics.Report(Rule.UnknownName, node.Span, message, fix);
    }

    public static void ReportBelongsToClass(
        this DiagnosticBag diagnostics,
        SourceSpan span,
        Keyword keyword,
        Name example
    ) =>
        diagnostics.Report(
            Rule.NotClosed,
            span,
            $"The network has classes, so '{keyword}' is a key of one of them, "
                + $"as in 'class {example}: {keyword} = ...'."
        );

    public static void ReportReferenceWithoutPopulation(
        this DiagnosticBag diagnostics,
        Name jobClass,
        SourceSpan span
    ) =>
        diagnostics.Report(
            Rule.NotClosed,
            span,
            $"Only a class with a population has a reference node. Give '{jobClass}' a population, or remove this."
        );

    public static void ReportReferenceNotANode(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(Rule.UnknownName, span, "'reference' needs the name of a node, as in 'reference = Think'.");

    public static void ReportArrivalsInClosed(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.NotClosed,
            span,
            "No jobs arrive in a closed network. For open classes beside closed ones, remove the word 'closed'."
        );

    public static void ReportNoClassHasPopulation(
        this DiagnosticBag diagnostics,
        NetworkSyntax network,
        Name example
    ) =>
        diagnostics.Report(
            Rule.NotClosed,
            network.Header,
            $"The closed network '{network.Name}' does not say how many jobs it holds. "
                + $"Give a class a population, as in 'class {example}: population = 100'."
        );

    public static void ReportOnlyClosedClasses(this DiagnosticBag diagnostics, NetworkSyntax network) =>
        diagnostics.Report(
            Rule.NoArrivals,
            network.Header,
            $"Nothing arrives in '{network.Name}', whose classes are all closed. Declare it 'closed', or add a source.",
            new Fix("Declare the network closed", TextEdit.InsertBefore(network.Header, "closed "))
        );

    public static void ReportClassHasNoStart(this DiagnosticBag diagnostics, MemberExpression member) =>
        diagnostics.Report(Rule.CannotEvaluate, member.Span, ClassMetrics.DescribeNoStart(member.Owner.Text));
}
