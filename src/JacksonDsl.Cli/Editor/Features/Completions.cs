using System.Globalization;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Cli.Editor.Features;

internal static class Completions
{
    public const string Space = " ";

    public static List<CompletionItem> At(Compilation compilation, CompletionParams request)
    {
        SyntaxTree tree = compilation.Tree!;
        if (Place.At(tree, request.Position.In(tree.Source)) is not { } place)
        {
            return [];
        }

        // A list after every space would be in the way, so one opens only where a listed word has to follow.
        if (request.Context?.TriggerCharacter == Space && !place.IsAtKey && !place.IsAfterArrow)
        {
            return [];
        }

        // The point of 0.5 is a trigger character too, and Enter must not then turn a number into a time.
        if (place is { Word.Length: 0, Before: [.., { Kind: TokenKind.Number, Text: [.., '.'] }] })
        {
            return [];
        }

        // The range is given, since an editor would take all of 20m for the word.
        var range = TextRange.Of(place.Word);
        List<CompletionItem> items = [];
        foreach (Suggestion suggestion in new Vocabulary(compilation.Bound, place).FindAll())
        {
            if (!suggestion.IsRuledOut)
            {
                var item = new CompletionItem(suggestion.Word, suggestion.Kind, suggestion.Documentation)
                {
                    SortText = items.Count.ToString("D7", CultureInfo.InvariantCulture),
                    TextEdit = new RangeEdit(range, suggestion.Word),
                };
                items.Add(item);
            }
        }

        return items;
    }
}
