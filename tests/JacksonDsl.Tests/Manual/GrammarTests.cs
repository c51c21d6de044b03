using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Manual;

/// <summary>The grammar's patterns use only what Oniguruma and .NET read alike.</summary>
public class GrammarTests
{
    private static readonly JsonNode Extension = JsonNode.Parse(Repository.Read("editors/vscode/package.json"))[
        "contributes"
    ];
    private static readonly JsonNode Grammar = JsonNode.Parse(
        Repository.Read("editors/vscode/" + Extension["grammars"][0]["path"])
    );

    [Fact]
    public void The_extension_names_its_files()
    {
        Assert.Equal((string)Grammar["scopeName"], (string)Extension["grammars"][0]["scopeName"]);
        string path = "editors/vscode/" + Extension["languages"][0]["configuration"];
        JsonNode configuration = JsonNode.Parse(Repository.Read(path));
        Assert.Equal("#", (string)configuration["comments"]["lineComment"]);
    }

    [Theory]
    [InlineData("closed network Shop.Tills", "closed network", "storage.type")]
    [InlineData("node 登记台: rate = 4", "登记台", "entity.name.type")]
    [InlineData("node -> require: rest", "node", "entity.name.type")]
    [InlineData("A -> exit: 5%", "exit", "constant.language")]
    [InlineData("param n = 4, choose = 1..64 # why", "64", "constant.numeric")]
    [InlineData("param n = 4, whole // why", "// why", "comment.line")]
    [InlineData("source -> A: 120 per hour", " per hour", "keyword.other.unit")]
    [InlineData("let x = 10/min(a, b)", "min", "support.function")]
    [InlineData("node A: time = 20µs", "µs", "keyword.other.unit")]
    [InlineData("require stable", "stable", "constant.language")]
    public void A_word_gets_its_scope(string line, string word, string scope) =>
        Assert.StartsWith(scope, Scopes(line).Single(token => token.Text == word).Scope, StringComparison.Ordinal);

    [Fact]
    public void It_knows_every_result_and_key()
    {
        Assert.All(
            Figures.OfNode.Select(figure => figure.Name).Concat(Figures.OfNetwork.Select(figure => figure.Name)),
            name => Assert.Contains((name, "variable.language.jnet"), Scopes("minimize " + name))
        );
        Assert.All(NodeKeys.Names, key =>
            Assert.Contains((key, "support.type.property-name.jnet"), Scopes($"node A: {key} = 1"))
        );
    }

    [Fact]
    public void It_knows_every_statement_and_reserved_word()
    {
        foreach (Keyword keyword in Keywords.StartingStatements)
        {
            (string text, string scope) = Scopes($"{keyword} network N").First();
            Assert.StartsWith(keyword.Name, text, StringComparison.Ordinal);
            Assert.Matches(@"^(storage\.type|keyword\.control)\.", scope);
        }

        foreach (Keyword keyword in Keywords.All.Where(keyword => keyword.IsReserved))
        {
            Assert.Contains((keyword.Name, "constant.language.jnet"), Scopes(keyword.Name));
        }
    }

    private static IEnumerable<(string Text, string Scope)> Scopes(string line)
    {
        int position = 0;
        while (NextMatch(line, position) is { } found)
        {
            foreach (Group group in found.Match.Groups.Values.Where(group => group.Success))
            {
                JsonNode rule = group.Name == "0" ? found.Pattern : found.Pattern["captures"]?[group.Name];
                if (rule?["name"] is { } scope)
                {
                    yield return (group.Value, (string)scope);
                }
            }

            position = found.Match.Index + found.Match.Length;
        }
    }

    /// <summary>As TextMate does it: the earliest match wins, and of those the first pattern.</summary>
    private static PatternMatch NextMatch(string line, int position)
    {
        PatternMatch earliest = null;
        foreach (JsonNode pattern in Grammar["patterns"].AsArray())
        {
            Match match = new Regex((string)pattern["match"]).Match(line, position);
            if (match.Success && (earliest is null || match.Index < earliest.Match.Index))
            {
                earliest = new PatternMatch(pattern, match);
            }
        }

        return earliest;
    }

    private sealed record PatternMatch(JsonNode Pattern, Match Match);
}
