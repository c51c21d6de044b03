using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>The words that may stand in a place, likeliest first. They all come from the compiler's tables.</summary>
internal sealed partial class Vocabulary(BoundNetwork network, Place place)
{
    private bool IsSource => place.IsLink && Keywords.Source.Matches(place.Before[0].Text);

    private IEnumerable<Suggestion> Nodes =>
        network.Symbols.Nodes.Select(node => new Suggestion(
            node.Name.Text,
            CompletionKind.Struct,
            node.Declaration.Documentation
        ));

    private IEnumerable<Suggestion> Classes =>
        network.Symbols.Classes.Select(jobClass => new Suggestion(
            jobClass.Name.Text,
            CompletionKind.Class,
            jobClass.Declaration.Documentation
        ));

    private static IEnumerable<Suggestion> TimeUnits =>
        TimeUnit.All.Select(unit => new Suggestion(unit.Symbol, CompletionKind.Unit, Describe(unit)));

    public static string Describe(TimeUnit unit) => $"A unit of time: the {unit.Name}.";

    public IEnumerable<Suggestion> FindAll()
    {
        if (place.Before.Count == 0 && place.KindAhead() == TokenKind.Arrow)
        {
            return [.. Words(Keywords.Source), .. Nodes];
        }

        if (place.Before.Count == 0)
        {
            return [.. Words(Keywords.StartingStatements), .. Words(Keywords.Source), .. Nodes];
        }

        if (place.IsAtClass)
        {
            return Classes;
        }

        if (place.IsLink)
        {
            return InLink();
        }

        return place.Starts switch
        {
            StatementKind.Header => InHeader(),
            StatementKind.Unit when place.Before.Count == 1 => TimeUnits,
            StatementKind.Value => InValue(),
            StatementKind.Node => InNode(),
            StatementKind.Class => InClass(),
            StatementKind.Arrivals when place.Key is not null => InExpression(Dimension.Rate),
            StatementKind.Population when place.Key is not null => InExpression(Dimension.Number),
            StatementKind.Reference when place.KindBack(1) == TokenKind.Equal => Nodes,
            StatementKind.Requirement when place.Before.Count == 1 => [.. InQuery(), .. Words(Keywords.Stable)],
            StatementKind.Requirement or StatementKind.Objective => InQuery(),
            _ => [],
        };
    }

    private static IEnumerable<Suggestion> Words(params IEnumerable<Keyword> keywords) =>
        keywords.Select(keyword => new Suggestion(keyword.Name, CompletionKind.Keyword, keyword.Documentation));

    /// <summary>Words that follow a comma, each at most once in a statement.</summary>
    private IEnumerable<Suggestion> Options(params Keyword[] keywords) =>
        keywords.Zip(Words(keywords), (keyword, word) => word with { IsRuledOut = HasOption(keyword) });

    private bool HasOption(Keyword option)
    {
        TokenList tokens = place.Statement!.Value.Tokens;
        for (int index = 1; index < tokens.Count; index++)
        {
            bool isOtherOption = tokens[index - 1].Kind == TokenKind.Comma && tokens[index].Span != place.Word;
            if (isOtherOption && option.Matches(tokens[index].Text))
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<Suggestion> InHeader()
    {
        bool IsGiven(Keyword keyword) => place.Before.Any(token => keyword.Matches(token.Text));

        if (IsGiven(Keywords.Network))
        {
            return [];
        }

        return Words(Keywords.All.Where(keyword => keyword.Starts == StatementKind.Header && !IsGiven(keyword)));
    }

    private IEnumerable<Suggestion> InLink()
    {
        if (place.IsAfterArrow)
        {
            IEnumerable<Suggestion> targets = [.. Nodes, .. Words(Keywords.Shortest, Keywords.RoundRobin)];
            return IsSource || network.Syntax.IsClosed ? targets : [.. targets, .. Words(Keywords.Exit)];
        }

        if (!place.Before.Any(token => token.Kind == TokenKind.Colon))
        {
            return place.IsInBrackets ? Nodes : [];
        }

        if (place.IsAfterComma)
        {
            return IsSource ? Options(Keywords.Scv, Keywords.Cancel) : Options(Keywords.Cancel);
        }

        if (!IsSource)
        {
            IEnumerable<Suggestion> values = InExpression(Dimension.Number);
            return place.KindBack(1) == TokenKind.Colon ? [.. Words(Keywords.Rest), .. values] : values;
        }

        return InExpression(place.Key is null ? Dimension.Rate : Dimension.Number);
    }

    private IEnumerable<Suggestion> InValue()
    {
        if (place.Key is null)
        {
            return [];
        }

        if (place.Keyword == Keywords.Let)
        {
            return IsAtOperand ? [.. InQuery(), .. Words(Keywords.Jobs)] : InQuery();
        }

        return place.IsAfterComma ? Options(Keywords.Whole, Keywords.Choose) : InConstant();
    }
}
