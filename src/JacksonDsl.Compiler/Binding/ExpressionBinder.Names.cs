using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>What a name means in each place.</summary>
internal sealed partial class ExpressionBinder
{
    private const string JacksonRule =
        "In a Jackson network, routes and arrivals never depend on the state, and a service rate depends only on its own node's 'jobs'. Use a parameter instead.";

    private BoundValue Jobs => new(Terms.Indexed(Op.Jobs, 0), Dimension.Bare);

    private BoundValue? BindName(Name name)
    {
        bool isResult = Figures.OfNetwork.Find(name.Text) is not null;
        if (context.Symbols.FindValue(name.Text) is { } symbol)
        {
            symbol.IsUsed = true;
            return place == Place.Formula && name.Is("jobs")
                    ? Error(
                        Rule.UnknownName,
                        name.Span,
                        $"'{name}' could mean the declared '{symbol.Name}' or the number of jobs present. Rename the declared one."
                    )
                : place == Place.Query && isResult ? BindAmbiguous(name)
                : CheckPlace(symbol.Value, name.Span);
        }

        return isResult || (place == Place.Query && (name.Is("jobs") || name.Is("bottleneck")))
                ? CheckPlace(BindFigure(Figures.OfNetwork, Subject.WholeNetwork, name, "The network"), name.Span)
            : name.Is("jobs") ? CheckPlace(Jobs, name.Span)
            : name.Is("rest")
                ? Error(Rule.Syntax, name.Span, "'rest' stands alone, as the probability of a route: 'A -> B: rest'.")
            : name.Is("infinite")
                ? Error(
                    Rule.ImpossibleValue,
                    name.Span,
                    "Only 'servers' can be infinite, and the word stands alone there: 'servers = infinite'."
                )
            : ReportUnknown(name);
    }

    private BoundValue? BindAmbiguous(Name name) =>
        Error(
            Rule.UnknownName,
            name.Span,
            $"'{name}' could mean the declared name or the network's result. Write 'network.{name}' for the result, or rename the declared one."
        );

    private BoundValue? RejectResult(SourceSpan span) =>
        place == Place.Argument
            ? Error(
                Rule.CannotEvaluate,
                span,
                $"'{span.Excerpt}' is a result. A bound or a probability inside 'quantile' or 'probability' may use only numbers and parameters."
            )
            : Error(Rule.NotJackson, span, $"'{span.Excerpt}' depends on the state of the network. {JacksonRule}");

    private BoundValue? CheckPlace(BoundValue? value, SourceSpan span) =>
        (value?.Term, place) switch
        {
            (_, Place.Definition) => value,
            ({ UsesResults: true }, not Place.Query) => RejectResult(span),
            ({ UsesJobs: true }, Place.Service) => Error(
                Rule.NodeKeys,
                span,
                $"'{span.Excerpt}' changes with the number of jobs, so the node needs 'rate = ..., upTo = k'. The rate with k jobs holds from there on."
            ),
            ({ UsesJobs: true }, Place.Network) => Error(
                Rule.NotJackson,
                span,
                $"'{span.Excerpt}' depends on a queue length. {JacksonRule}"
            ),
            ({ UsesJobs: true }, Place.Query or Place.Argument) => Error(
                Rule.UnknownName,
                span,
                $"'{span.Excerpt}' uses 'jobs', which has a value only in a rate with 'upTo'."
            ),
            _ => value,
        };

    private BoundValue? BindMember(MemberExpression member) =>
        BindOwner(member.Owner) switch
        {
            null => null,
            { } owner when owner == node && member.Member.Is("jobs") => CheckPlace(Jobs, member.Span),
            { } owner when place == Place.Query || (place == Place.Definition && !member.Member.Is("jobs")) =>
                BindResult(member, owner),
            _ => RejectResult(member.Span),
        };

    private BoundValue? ReportUnknown(Name name)
    {
        if (context.Symbols.IsExcused(name) || context.Diagnostics.IsFull)
        {
            return null;
        }

        if (name.Is("m") && name.Span.Source.Text.AsSpan(0, name.Span.Start).TrimEnd() is [.., '/'])
        {
            return Error(Rule.WrongUnit, name.Span, Units.AmbiguousM);
        }

        string? nearest = Spelling.Nearest(
            name.Text,
            context.Symbols.Values.Select(symbol => symbol.Name.Text).Concat(BuiltInNames())
        );
        if (nearest is not null && context.Symbols.FindValue(nearest) is { } meant)
        {
            meant.IsUsed = true;
        }

        string advice =
            TimeUnit.Find(name.Text) is not null ? $"A unit follows only a number, as in '(a + b) * 1/{name}'."
            : context.Symbols.FindNode(name.Text) is not null
                ? $"'{name}' is a node; a result of it is written like '{name}.utilization'."
            : place == Place.Query && Figures.OfNode.Find(name.Text) is not null
                ? $"That is a result of a node: write 'Node.{name}'."
            : nearest is not null ? $"Did you mean '{nearest}'?"
            : $"Declare it, as in 'param {name} = 1'.";
        return Error(Rule.UnknownName, name.Span, $"There is no parameter or 'let' named '{name}'. {advice}");
    }

    private string[] BuiltInNames() =>
        place switch
        {
            Place.Formula => ["jobs"],
            Place.Query => [.. Figures.OfNetwork.Select(figure => figure.Name), "stable"],
            _ => ["rest", "infinite"],
        };
}
