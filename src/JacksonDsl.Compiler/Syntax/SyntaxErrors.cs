using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>The wording of syntax errors. Those that abandon a statement are exceptions.</summary>
internal static class SyntaxErrors
{
    private const int BytesInAMegabyte = 1024 * 1024;

    public static string DescribeTooLarge() =>
        $"The file is larger than {Limits.FileBytes / BytesInAMegabyte} MB, which is the limit.";

    public static void ReportTooLarge(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(Rule.LimitPassed, span, DescribeTooLarge());

    public static void ReportBinary(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Undecodable,
            span,
            "The file is binary, or text in an unknown encoding. Save the network as UTF-8 text."
        );

    public static void ReportUndecodable(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Undecodable,
            span,
            "This character cannot be decoded: the file is in a legacy code page, or in UTF-16 without a byte-order "
                + "mark. Save it as UTF-8."
        );

    public static void ReportTooManyNodes(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.LimitPassed,
            span,
            $"The network has more than {Numbers.Count(Limits.Nodes)} nodes, which is the limit."
        );

    public static void ReportEmptyFile(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "The file has no statements. Start it with a line such as 'network Checkout'."
        );

    public static void ReportMissingHeader(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "The file does not name its network. Start it with a line such as 'network Checkout'."
        );

    public static void ReportLateHeader(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "'network' must be the first statement. Move this line to the top of the file."
        );

    public static void ReportReservedName(this DiagnosticBag diagnostics, Name name) =>
        diagnostics.Report(Rule.Syntax, name.Span, DescribeReserved(name));

    public static SyntaxException ReservedName(Name name) => new(name.Span, DescribeReserved(name));

    public static SyntaxException GivenTwice(Name keyword) =>
        new(keyword.Span, $"'{keyword}' is given twice. Remove one.", Rule.Duplicate);

    public static SyntaxException SecondNetwork(SourceSpan span) =>
        new(span, "A file holds one network, and this is a second. Move it to a file of its own.", Rule.Duplicate);

    public static SyntaxException ExpectedNetwork(Name word) =>
        new(word.Span, $"Expected 'network', but found '{word}'.");

    /// <param name="word">The first word of the line.</param>
    /// <param name="second">The token after it.</param>
    /// <param name="third">The token after that.</param>
    public static SyntaxException NotAStatement(Name word, TokenKind second, TokenKind third)
    {
        Advice advice = AdviseOnStatement(word, second, third);
        return new(word.Span, $"'{word}' does not start a statement. {advice.Text}", fix: advice.Fix);
    }

    public static SyntaxException RouteFromExit(SourceSpan span) =>
        new(span, "Nothing comes out of 'exit'. New jobs come from 'source'.");

    public static SyntaxException RouteToSource(SourceSpan span) =>
        new(span, "Nothing goes into 'source'. Jobs leave by 'exit'.");

    public static SyntaxException ClassOnEnd(Name end, SourceSpan span) =>
        new(
            span,
            $"'{end}' has no class. The class goes on the node, as in 'source -> Web[Buy]' or 'Db[Buy] -> exit'."
        );

    public static SyntaxException UnknownBalancer(Name word) =>
        new(
            word.Span,
            $"There is no balancer '{word}'. Write 'shortest(A, B)' or 'roundRobin(A, B)', "
                + "or for a random choice give each route a probability."
        );

    public static SyntaxException BadWay(SourceSpan span) => new(span, LinkRules.DescribeBadWays());

    public static SyntaxException BalancerInChain(SourceSpan span) =>
        new(span, "A balancer has one arrow before it and none after. Put the other routes on lines of their own.");

    public static SyntaxException ProbabilityOnChain(SourceSpan span) =>
        new(span, "A chain of routes takes no probability. Put the route that has one on a line of its own.");

    public static SyntaxException SourceFeedsOneNode(SourceSpan span) =>
        new(
            span,
            "A source feeds one node at a rate, as in 'source -> Web: 120/s'. "
                + "Put the routes from there on lines of their own."
        );

    public static SyntaxException NestedTooDeep(SourceSpan span) =>
        new(
            span,
            $"The expression is nested more than {Limits.Nesting} deep, which is the limit. Name its parts with 'let'.",
            Rule.LimitPassed
        );

    /// <param name="before">The digits before the comma.</param>
    /// <param name="after">The digits after it.</param>
    public static SyntaxException CommaInNumber(SourceSpan before, SourceSpan after)
    {
        const int DigitsInAGroup = 3;
        string whole = before.Excerpt;
        string fraction = after.Excerpt;
        string advice = $"Write {whole}.{fraction} if it is a decimal comma";
        if (fraction.Length == DigitsInAGroup && whole != "0")
        {
            advice += $", or {whole}_{fraction} if it separates thousands";
        }

        return new(before.To(after), $"'{whole},{fraction}' has a comma inside a number. {advice}.");
    }

    public static SyntaxException AmbiguousCommas(SyntaxException commaInNumber) =>
        new(
            commaInNumber.Span,
            $"The commas here are ambiguous, since only some have a space after them. {commaInNumber.Message} "
                + "If it separates two items, add the space."
        );

    private static string DescribeReserved(Name name) => $"'{name}' is a reserved word. Choose another name.";

    private static Advice AdviseOnStatement(Name word, TokenKind second, TokenKind third)
    {
        bool startsArrow = second is TokenKind.Equal or TokenKind.Minus;
        if (second == TokenKind.Greater || (startsArrow && third is TokenKind.Greater or TokenKind.Arrow))
        {
            return new Advice("A route is written with '->'.");
        }

        if (second == TokenKind.Equal)
        {
            return new Advice(
                $"Write 'param {word} = ...' or 'let {word} = ...'; to continue the line above, end that with a comma."
            );
        }

        if (second == TokenKind.OpenBracket)
        {
            return new Advice($"Write 'node {word}[...]: ...' to give a class its own service at a node.");
        }

        if (second == TokenKind.Colon)
        {
            return new Advice($"Write 'node {word}: ...' to declare a node.");
        }

        return Spelling.Suggest(
            word.Text,
            word.Span,
            Keywords.StartingStatements.Select(keyword => keyword.Name),
            "Start with a keyword such as 'node' or 'param', or write a route such as 'A -> B: 0.5'."
        );
    }
}
