using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Tests.Language;

/// <summary>The tables of keywords and node keys.</summary>
public class VocabularyTests
{
    [Fact]
    public void Every_keyword_and_key_is_listed_in_its_table()
    {
        Assert.Equal(Declared<Keyword>(typeof(Keywords)), Keywords.All.ToHashSet());
        Assert.Equal(
            [.. Declared<NodeKey>(typeof(NodeKeys)), .. Declared<NodeKey>(typeof(RoomKeys))],
            NodeKeys.All.ToHashSet()
        );
    }

    [Fact]
    public void Every_keyword_and_key_has_a_sentence_of_documentation()
    {
        Assert.All(Keywords.All, keyword => Assert.Matches(@"^[A-Z].+\.$", keyword.Documentation));
        Assert.All(NodeKeys.All, key => Assert.Matches(@"^[A-Z].+\.$", key.Documentation));
    }

    [Fact]
    public void Every_keyword_and_key_is_in_the_manual()
    {
        string manual = Repository.Read("docs/language.md");
        IEnumerable<string> words = Keywords.All.Select(keyword => keyword.Name).Concat(NodeKeys.Names);
        Assert.All(words, word => Assert.Matches($@"`[^`\n]*\b{word}\b", manual));
    }

    [Fact]
    public void Two_keys_conflict_exactly_if_the_table_says_so()
    {
        foreach (NodeKey first in NodeKeys.All)
        {
            foreach (NodeKey second in NodeKeys.All.Except([first]))
            {
                BoundNetwork network = Parsed.Compile($"network N\nnode A: {first.Name} = 1, {second.Name} = 1").Bound;
                bool isRefused = network.Diagnostics.InOrderFound.Any(found =>
                    found.Message.StartsWith("'A' has ", StringComparison.Ordinal)
                    && !found.Message.Contains("never full")
                );
                Assert.Equal(first.Excludes(second), isRefused);
            }
        }
    }

    private static HashSet<T> Declared<T>(Type table) =>
        [.. table.GetFields().Select(field => field.GetValue(null)).OfType<T>()];
}
