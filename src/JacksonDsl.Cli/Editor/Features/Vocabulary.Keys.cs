using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>The words that may stand among the keys of a node or a class.</summary>
internal sealed partial class Vocabulary
{
    private IEnumerable<Suggestion> InNode()
    {
        if (place.IsAtKey)
        {
            bool isOfClass = place.Before is [_, _, { Kind: TokenKind.OpenBracket }, ..];
            return Keys(isOfClass ? [.. NodeKeys.ByClass] : NodeKeys.All);
        }

        if (place.Key is null)
        {
            return [];
        }

        NodeKey? key = NodeKeys.Named(place.Key);
        if (key is { Words.Count: > 0 })
        {
            return place.KindBack(1) == TokenKind.Equal ? Words(key.Words) : [];
        }

        IEnumerable<Suggestion> values = InExpression(key?.Value.Dimension);
        if (key == NodeKeys.Servers && place.KindBack(1) == TokenKind.Equal)
        {
            return [.. values, .. Words(Keywords.Infinite)];
        }

        return key == NodeKeys.Rate && IsAtOperand ? [.. values, .. Words(Keywords.Jobs)] : values;
    }

    private IEnumerable<Suggestion> InClass()
    {
        if (place.IsAtKey)
        {
            return Keys(ClassKeys.All);
        }

        if (place.Key is null || ClassKeys.Named(place.Key) is not { } key)
        {
            return [];
        }

        if (key == ClassKeys.Reference)
        {
            return place.KindBack(1) == TokenKind.Equal ? Nodes : [];
        }

        return InExpression(key.Value.Dimension);
    }

    private IEnumerable<Suggestion> Keys(NodeKey[] keys)
    {
        NodeKey[] given = Array.FindAll(keys, HasOtherKey);
        return keys.Select(key => new Suggestion(key.Name, CompletionKind.Property, key.Documentation)
        {
            IsRuledOut = given.Any(other => other == key || other.Excludes(key)),
        });
    }

    /// <summary>Whether the statement has a key, on either side of the caret.</summary>
    private bool HasOtherKey(NodeKey key)
    {
        TokenList tokens = place.Statement!.Value.Tokens;
        for (int index = 0; index + 1 < tokens.Count; index++)
        {
            bool isOtherKey = tokens[index + 1].Kind == TokenKind.Equal && tokens[index].Span != place.Word;
            if (isOtherKey && Name.Comparer.Equals(tokens[index].Text, key.Name))
            {
                return true;
            }
        }

        return false;
    }
}
