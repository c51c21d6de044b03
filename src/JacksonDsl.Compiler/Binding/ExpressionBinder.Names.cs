using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Terms;
using JacksonDsl.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>What a name means in each place.</summary>
internal sealed partial class ExpressionBinder
{
    private const string JacksonRule = "In a Jackson network, routes and arrivals never depend on the state, and a service rate depends only on its own node's 'jobs'. Use a parameter instead.";

    private BoundValue Jobs => new(Terms.Indexed(Op.Jobs, 0), Dimension.Bare);

    private BoundValue? BindName(Name name)
    {
        if (context.Symbols.FindValue(name.Text) is { } symbol)
        {
            symbol.IsUsed = true;
            return place == Place.Formula && name.Is("jobs")
                ? Error(Rule.UnknownName, name.Span, $"'{name}' could mean the declared '{symbol.Name}' or the number of jobs present. Rename the declared one.")
                : CheckPlace(symbol.Value, name.Span);
        }

        return name.Is("jobs") ? CheckPlace(Jobs, name.Span)
            : name.Is("rest") ? Error(Rule.Syntax, name.Span, "'rest' stands alone, as the probability of a route: 'A -> B: rest'.")
            : name.Is("infinite") ? Error(Rule.ImpossibleValue, name.Span, "Only 'servers' can be infinite, and the word stands alone there: 'servers = infinite'.")
            : ReportUnknown(name);
    }

    private BoundValue? CheckPlace(BoundValue? value, SourceSpan span) => value?.Term.UsesJobs != true ? value : place switch
    {
        Place.Formula or Place.Definition => value,
        Place.Service => Error(Rule.NodeKeys, span, $"'{span.Excerpt}' changes with the number of jobs, so the node needs 'rate = ..., upTo = k'. The rate with k jobs holds from there on."),
        _ => Error(Rule.NotJackson, span, $"'{span.Excerpt}' depends on a queue length. {JacksonRule}"),
    };

    private BoundValue? BindMember(MemberExpression member)
    {
        int? owner = context.Symbols.ResolveNode(member.Owner, context.Diagnostics);
        return owner is null ? null
            : owner == node && member.Member.Is("jobs") ? CheckPlace(Jobs, member.Span)
            : Error(Rule.NotJackson, member.Span, $"'{member.Span.Excerpt}' depends on the state of '{member.Owner}'. {JacksonRule}");
    }

    private BoundValue? ReportUnknown(Name name)
    {
        if (context.Symbols.IsExcused(name) || context.Diagnostics.IsFull)
        {
            return null;
        }

        if (name.Is("m") && name.Span.Source.Text.Substring(0, name.Span.Start).TrimEnd().EndsWith("/", StringComparison.Ordinal))
        {
            return Error(Rule.WrongUnit, name.Span, Units.AmbiguousM);
        }

        string? nearest = Spelling.Nearest(name.Text, context.Symbols.Values.Select(symbol => symbol.Name.Text).Concat(BuiltInNames()));
        if (nearest is not null && context.Symbols.FindValue(nearest) is { } meant)
        {
            meant.IsUsed = true;
        }

        string advice = TimeUnit.Find(name.Text) is not null ? $"A unit follows only a number, as in '(a + b) * 1/{name}'."
            : context.Symbols.FindNode(name.Text) is not null ? $"'{name}' is a node; a result of it is written like '{name}.utilization'."
            : nearest is not null ? $"Did you mean '{nearest}'?"
            : $"Declare it, as in 'param {name} = 1'.";
        return Error(Rule.UnknownName, name.Span, $"There is no parameter or 'let' named '{name}'. {advice}");
    }

    private string[] BuiltInNames() => place == Place.Formula ? ["jobs"] : ["rest", "infinite"];
}
