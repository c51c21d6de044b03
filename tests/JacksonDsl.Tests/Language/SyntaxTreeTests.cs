using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model;

namespace JacksonDsl.Tests.Language;

public class SyntaxTreeTests
{
    [Fact]
    public void A_damaged_file_prints_back_unchanged() =>
        Assert.All(DamagedFiles.Generate(5_000, seed: 1), text => AssertLossless(text));

    [Fact]
    public void Noise_prints_back_unchanged() =>
        Assert.All(DamagedFiles.Noise(10_000, seed: 2), text => AssertLossless(text));

    [Theory]
    [InlineData("PK\u0003\u0004\0\0 # not a comment\n", "PK\u0003\u0004\0\0 # not a comment\n")]
    [InlineData("network A\nnetwork B; # why\r\n\nnode C: (\n", "\nnode C: (\n")]
    public void What_the_parser_gives_up_on_is_one_token(string text, string unread)
    {
        SyntaxToken last = AssertLossless(text).Statements[^1].Tokens.Single();
        Assert.Equal((TokenKind.Unread, unread), (last.Kind, last.Text));
    }

    [Fact]
    public void A_file_with_too_many_errors_prints_back_unchanged()
    {
        SyntaxTree tree = AssertLossless("network N\n" + string.Concat(Enumerable.Repeat("node ? # why\n", 300)));
        Assert.Equal(TokenKind.Unread, tree.Statements[^1].Tokens[0].Kind);
    }

    [Fact]
    public void A_file_past_the_size_limit_prints_back_unchanged() =>
        Assert.True(AssertLossless(new string(' ', Limits.FileBytes + 1)).Diagnostics.HasErrors);

    [Fact]
    public void A_token_owns_the_lines_above_it_and_the_rest_of_its_own()
    {
        SyntaxTree tree = Parse("\uFEFF# Above.\r\nnetwork N; // After.\r\n\tA → B\n# End.");
        TokenList header = tree.Statements[0].Tokens;
        TokenList route = tree.Statements[1].Tokens;

        Assert.Equal(
            [TriviaKind.ByteOrderMark, TriviaKind.Comment, TriviaKind.LineBreak],
            header[0].LeadingTrivia.Select(trivia => trivia.Kind)
        );
        Assert.Equal([";", " ", "// After.", "\r\n"], Texts(header[1].TrailingTrivia));
        Assert.Equal(["\t"], Texts(route[0].LeadingTrivia));
        Assert.Equal((TokenKind.Arrow, "→"), (route[1].Kind, route[1].Text));
        Assert.Equal(["# End."], Texts(tree.EndOfFile.LeadingTrivia));
    }

    [Fact]
    public void Statements_take_their_comments_with_them()
    {
        SyntaxTree tree = Parse("# One.\nlet a = 1 # Too.\n# Two.\nlet b = 2\n");
        Assert.Equal(
            "# Two.\nlet b = 2\n# One.\nlet a = 1 # Too.\n",
            SyntaxPrinter.Print(tree.Statements.Reverse(), tree.EndOfFile)
        );
    }

    [Fact]
    public void A_statement_with_an_error_keeps_its_tokens_and_what_was_understood()
    {
        Statement statement = Parse("network N\nnode A: rate = 1, ? servers = 2").Statements[1];

        Assert.True(statement.HasError);
        Assert.Equal(
            "node A : rate = 1 , ? servers = 2",
            string.Join(' ', statement.Tokens.Select(token => token.Text))
        );
        Assert.Equal("rate", Assert.IsType<NodeDeclaration>(statement.Declaration).Keys.Single().Name.Text);
    }

    [Fact]
    public void Brackets_and_plus_signs_are_nodes()
    {
        ValueDeclaration value = Parse("network N\nlet a = (+20ms)").Network.Values.Single();

        var brackets = Assert.IsType<ParenthesizedExpression>(value.Written);
        Assert.Equal("(+20ms)", brackets.OuterSpan.Text);
        Assert.Equal("+20ms", Assert.IsType<PlusExpression>(brackets.Inner).OuterSpan.Text);
        Assert.Equal("20ms", Assert.IsType<QuantityExpression>(value.Value).Span.Text);
    }

    [Fact]
    public void Emitting_a_class_that_is_cut_to_its_limit_leaves_the_declarations_whole()
    {
        Compilation compilation = Parsed.Compile(LargeNetworks.Line(Limits.GeneratedNodes + 1));

        Assert.True(compilation.Emit(Compiler.Emit.ClassTarget.ForFile(compilation.Syntax, "")).Diagnostics.HasErrors);
        Assert.Equal(Limits.GeneratedNodes + 1, compilation.Syntax.Nodes.Count);
        Assert.False(compilation.Check([]).Diagnostics.HasErrors);
    }

    [Fact]
    public void Each_stage_adds_its_diagnostics_to_a_list_of_its_own()
    {
        Compilation compilation = Parsed.Compile(
            "network N\nnode A: rate = 1\nsource -> A: 1\nA -> A: 2\nlet b = 1 +\nlet c = nothing"
        );

        Assert.Equal(3, compilation.Check([]).Diagnostics.ErrorCount);
        Assert.Equal(3, compilation.Check([]).Diagnostics.ErrorCount);
        Assert.Equal(2, compilation.Bound.Diagnostics.ErrorCount);
        Assert.Equal(1, compilation.SyntaxDiagnostics.ErrorCount);
    }

    private static SyntaxTree Parse(string text) => Parsed.Compile(text).Tree;

    private static IEnumerable<string> Texts(IEnumerable<Trivia> trivia) => trivia.Select(piece => piece.Span.Text);

    /// <summary>Trivia refuses to hold anything else, so printing fails if the tree has lost a token.</summary>
    private static SyntaxTree AssertLossless(string text)
    {
        SyntaxTree tree = Parse(text);
        Assert.Equal(text, SyntaxPrinter.Print(tree));
        return tree;
    }
}
