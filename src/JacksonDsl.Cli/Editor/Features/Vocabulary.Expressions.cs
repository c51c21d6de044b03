using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>The words that may stand inside an expression.</summary>
internal sealed partial class Vocabulary
{
    /// <summary>Whether a value may start here, since none has just ended.</summary>
    private bool IsAtOperand
    {
        get
        {
            bool isAfterKeyword = place.Before.Count == 1;
            bool isAfterValue =
                place.KindBack(1)
                is TokenKind.Name
                    or TokenKind.Number
                    or TokenKind.Percent
                    or TokenKind.CloseParenthesis
                    or TokenKind.CloseBracket
                    or TokenKind.Dot;
            return isAfterKeyword || !isAfterValue;
        }
    }

    private IEnumerable<Suggestion> Values =>
        network.Symbols.Values.Select(value => new Suggestion(
            value.Name.Text,
            CompletionKind.Variable,
            value.Declaration.Documentation
        ));

    private static IEnumerable<Suggestion> Calls(IEnumerable<Function> functions) =>
        functions.Select(function => new Suggestion(function.Name, CompletionKind.Function, function.Documentation));

    private static Suggestion Suggest(Figure figure, int node, int jobClass = Subject.AllClasses) =>
        new(figure.Name, CompletionKind.Field, figure.Documentation) { Query = Query.For(figure, node, jobClass) };

    /// <summary>A parameter's default uses no names.</summary>
    private IEnumerable<Suggestion> InConstant()
    {
        IEnumerable<Suggestion> units = UnitsFor(wanted: null);
        return IsAtOperand ? [.. units, .. Calls(Functions.Arithmetic)] : units;
    }

    /// <param name="wanted">The dimension of the whole expression, if it is known.</param>
    private IEnumerable<Suggestion> InExpression(Dimension? wanted)
    {
        IEnumerable<Suggestion> units = UnitsFor(wanted);
        return IsAtOperand ? [.. units, .. Values, .. Calls(Functions.Arithmetic)] : units;
    }

    private IEnumerable<Suggestion> InQuery()
    {
        if (place.KindBack(1) == TokenKind.Dot)
        {
            return place.KindBack(2) == TokenKind.CloseBracket
                ? FiguresOf(place.TextBack(5), place.TextBack(3))
                : FiguresOf(place.TextBack(2));
        }

        IEnumerable<Suggestion> plain = InExpression(wanted: null);
        return IsAtOperand
            ? [.. plain, .. FiguresOfNetwork(), .. Classes, .. Nodes, .. Calls(Functions.OfDistributions)]
            : plain;
    }

    private IEnumerable<Suggestion> FiguresOf(string nodeName, string className)
    {
        NodeSymbol? node = network.Symbols.FindNode(nodeName.Normalize());
        ClassSymbol? jobClass = network.Symbols.FindClass(className.Normalize());
        return node is null || jobClass is null
            ? []
            : Figures
                .OfPairIn(network.Definition.Features)
                .Select(figure => Suggest(figure, node.Index, jobClass.Index));
    }

    private IEnumerable<Suggestion> FiguresOf(string owner)
    {
        if (network.Symbols.FindClass(owner.Normalize()) is { } jobClass)
        {
            return Figures
                .OfClassIn(network.Definition.Features)
                .Select(figure => Suggest(figure, Subject.WholeNetwork, jobClass.Index));
        }

        if (network.Symbols.FindNode(owner.Normalize()) is { } node)
        {
            return
            [
                .. Figures.OfNodeIn(network.Definition.Features).Select(figure => Suggest(figure, node.Index)),
                .. Words(Keywords.Jobs),
            ];
        }

        return Keywords.Network.Matches(owner) ? FiguresOfNetwork() : [];
    }

    private IEnumerable<Suggestion> FiguresOfNetwork() =>
        Figures
            .OfNetwork.Union(Figures.Of(network.Definition.Features))
            .Select(figure =>
                Suggest(figure, Subject.WholeNetwork) with
                {
                    IsRuledOut = !figure.ExistsIn(network.Definition.Features),
                }
            );

    /// <summary>A unit follows a number, its slash or its <c>per</c>.</summary>
    private IEnumerable<Suggestion> UnitsFor(Dimension? wanted)
    {
        // The min of 1 / min(a, b) is the function.
        if (place.Word.Length > 0 && place.KindAhead() == TokenKind.OpenParenthesis)
        {
            return [];
        }

        bool isAfterDivision = place.KindBack(1) == TokenKind.Slash || Keywords.Per.Matches(place.TextBack(1));
        IEnumerable<Suggestion> units = [];
        if (place.KindBack(1) == TokenKind.Number)
        {
            units = [.. TimeUnits, .. Words(Keywords.Per)];
        }
        else if (isAfterDivision && place.KindBack(2) == TokenKind.Number)
        {
            units = TimeUnits;
        }

        return units.Select(unit => unit with { IsRuledOut = wanted is { IsPlain: true } });
    }
}
