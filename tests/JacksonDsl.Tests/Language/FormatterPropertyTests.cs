using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;

namespace JacksonDsl.Tests.Language;

/// <summary>Formatting keeps the meaning, and a second run changes nothing.</summary>
public class FormatterPropertyTests
{
    private static readonly string[] Spaces = ["", "", " ", "   ", "\t", "\u00A0"];

    private static readonly string[] LineEnds =
    [
        "\n",
        "\r",
        "\r\n",
        ";\n",
        "\r \n",
        "\n;\n\n",
        " # After. \n",
        "\n  // Above.\r",
        "\n# Apart.\r\t\n",
        "\n # disable-next-line JNET0206 JNET0301\n\n",
    ];

    private static readonly string[] Originals =
    [
        .. Cases.Names("open", "closed", "invalid", "plan", "faults", "generalized", "tails").Select(Cases.Text),
        Repository.Read("tests/released/1.0.0/every-form.jnet"),
    ];

    [Fact]
    public void The_cases_keep_their_meaning() => AssertProperties(Originals, leastFormatted: 90);

    [Fact]
    public void Damaged_files_keep_their_meaning() =>
        AssertProperties(DamagedFiles.Generate(5_000, seed: 3), leastFormatted: 100);

    [Fact]
    public void Respaced_files_keep_their_meaning()
    {
        var random = new Random(4);
        AssertProperties(random.GetItems(Originals, 600).Select(text => Respace(text, random)), leastFormatted: 400);
    }

    [Fact]
    public void Tokens_never_run_together()
    {
        string[] pieces = "1 2. .5 1e3 05 s min e5 per a - + / * ^ % , . .. ( ) [ ] < =".Split(' ');
        string[] starts = ["let a =", "require", "param a = 1, choose = 1. ..", "param a = 1, choose = 1 .."];
        var random = new Random(5);
        List<string> texts = [];
        for (int file = 0; file < 10_000; file++)
        {
            string tokens = string.Join(' ', random.GetItems(pieces, random.Next(1, 6)));
            texts.Add($"network N\n{Pick(starts, random)} {tokens}");
        }

        AssertProperties(texts, leastFormatted: 500);
    }

    private static string Pick(string[] choices, Random random) => choices[random.Next(choices.Length)];

    private static string Respace(string original, Random random)
    {
        var text = new StringBuilder();
        foreach (Statement statement in Parsed.Compile(original).Tree.Statements)
        {
            foreach (SyntaxToken token in statement.Tokens)
            {
                bool followsWord = text.Length > 0 && char.IsLetterOrDigit(text[^1]);
                bool needsSpace = followsWord && token.Kind is TokenKind.Name or TokenKind.Number;
                text.Append(needsSpace ? "  " : Pick(Spaces, random)).Append(token.Text);
                bool mayBreak = token.Kind is TokenKind.Comma or TokenKind.OpenBracket or TokenKind.OpenParenthesis;
                if (mayBreak && random.Next(3) == 0)
                {
                    text.Append(Pick(LineEnds, random));
                }
            }

            text.Append(Pick(LineEnds, random));
        }

        return text.ToString();
    }

    private static void AssertProperties(IEnumerable<string> texts, int leastFormatted)
    {
        int formattedCount = 0;
        foreach (string text in texts)
        {
            Compilation before = Parsed.Compile(text);
            string formatted = Formatter.Format(before.Tree);
            Assert.Equal(before.SyntaxDiagnostics.HasErrors, formatted is null);
            if (formatted is null)
            {
                continue;
            }

            Compilation after = Parsed.Compile(formatted);
            Assert.Equal(formatted, Formatter.Format(after.Tree));
            Assert.Equal(WordsOf(before.Tree), WordsOf(after.Tree));
            Assert.Equal(DocumentationOf(before.Syntax), DocumentationOf(after.Syntax));
            Assert.Equal(DiagnosticIdsOf(before), DiagnosticIdsOf(after));
            Assert.Equal(DefinitionOf(before), DefinitionOf(after));
            formattedCount++;
        }

        Assert.InRange(formattedCount, leastFormatted, int.MaxValue);
    }

    /// <summary>Each token and comment in order, and where each statement ends.</summary>
    private static List<string> WordsOf(SyntaxTree tree)
    {
        List<string> words = [];
        foreach (Statement statement in tree.Statements)
        {
            foreach (SyntaxToken token in statement.Tokens)
            {
                words.AddRange([.. CommentsIn(token.LeadingTrivia), token.Text, .. CommentsIn(token.TrailingTrivia)]);
            }

            words.Add("\n");
        }

        return [.. words, .. CommentsIn(tree.EndOfFile.LeadingTrivia)];
    }

    private static IEnumerable<string> CommentsIn(IEnumerable<Trivia> trivia) =>
        trivia.Where(piece => piece.Kind == TriviaKind.Comment).Select(piece => piece.Span.Text.TrimEnd());

    private static string[] DocumentationOf(NetworkSyntax network) =>
        [
            network.Documentation,
            .. network.Values.Select(value => value.Documentation),
            .. network.Nodes.Select(node => node.Documentation),
        ];

    private static string[] DiagnosticIdsOf(Compilation compilation)
    {
        double[] defaults = compilation.Bound.Definition.Defaults;
        return [.. compilation.Check(defaults).Diagnostics.InSourceOrder().Select(diagnostic => diagnostic.Id)];
    }

    /// <summary>A measure quotes its source, where spaces and semicolons may differ.</summary>
    private static string DefinitionOf(Compilation compilation)
    {
        if (compilation.Bound.Diagnostics.HasErrors)
        {
            return null;
        }

        return Regex.Replace(
            DefinitionWriter.Write(compilation.Bound.Definition),
            @"(?m)(?<=^measure \S+ \S+ ).*",
            quoted => Regex.Replace(quoted.Value, @"[\s;\p{Cf}]", "")
        );
    }
}
