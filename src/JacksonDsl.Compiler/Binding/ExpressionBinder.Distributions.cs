using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The two functions over random quantities: <c>quantile</c> and <c>probability</c>.</summary>
internal sealed partial class ExpressionBinder
{
    private static readonly string[] Distributions = ["quantile", "probability"];
    private static readonly string[] RandomQuantities = [Subject.Jobs, Subject.WaitTime, Subject.ResponseTime];

    /// <summary>A comparison's operator, as it reads with the two sides in their order or swapped.</summary>
    public static Comparison ComparisonOf(TokenKind kind, bool isSwapped) =>
        (kind, isSwapped) switch
        {
            (TokenKind.Less, false) or (TokenKind.Greater, true) => Comparison.Less,
            (TokenKind.LessOrEqual, false) or (TokenKind.GreaterOrEqual, true) => Comparison.AtMost,
            (TokenKind.Greater, false) or (TokenKind.Less, true) => Comparison.Greater,
            (TokenKind.GreaterOrEqual, false) or (TokenKind.LessOrEqual, true) => Comparison.AtLeast,
            _ => Comparison.Equal,
        };

    private static bool LooksRandom(Expression expression) =>
        expression is MemberExpression || Array.Exists(RandomQuantities, expression.IsWord);

    private BoundValue? BindDistribution(CallExpression call)
    {
        context.MarkUsed(call);
        return place is not (Place.Query or Place.Definition) ? RejectResult(call.Span)
            : call.Function.Is("quantile") ? BindQuantile(call)
            : BindProbability(call);
    }

    private BoundValue? BindQuantile(CallExpression call)
    {
        if (call.Arguments is not [var quantity, var level])
        {
            return Error(
                Rule.Syntax,
                call.Span,
                "'quantile' takes a quantity and a probability, as in 'quantile(responseTime, 99%)'."
            );
        }

        if (
            (BindRandom(quantity), context.In(Place.Argument).Bind(level, Dimension.Number, "A quantile's probability"))
            is not
            ({ } subject, { } probability)
        )
        {
            return null;
        }

        return probability is { IsConstant: true, Value: not (>= 0 and < 1) }
            ? Error(Rule.ImpossibleValue, level.Span, Argument.DescribeBadLevel(probability.Value))
            : Ask(
                new Query(QueryKind.Quantile, [subject]),
                subject.Name == Subject.Jobs ? Dimension.Number : Dimension.Time,
                probability
            );
    }

    private BoundValue? BindProbability(CallExpression call)
    {
        if (call.Arguments.Count == 0 || !call.Arguments.All(argument => argument is ComparisonExpression))
        {
            return Error(
                Rule.Syntax,
                call.Span,
                "'probability' takes comparisons, as in 'probability(App.jobs = 0, Db.jobs > 2)' or 'probability(responseTime <= 1s)'."
            );
        }

        (Subject Subject, Term Bound)[] conditions =
        [
            .. call.Arguments.Cast<ComparisonExpression>().Select(BindCondition).OfType<(Subject, Term)>(),
        ];
        return conditions.Length < call.Arguments.Count ? null
            : conditions.Length > 1 && Array.Exists(conditions, condition => condition.Subject.Name != Subject.Jobs)
                ? Error(
                    Rule.CannotEvaluate,
                    call.Span,
                    "'probability' takes conditions on jobs, or one condition on a time. No formula gives a time jointly with anything else."
                )
            : Ask(
                new Query(QueryKind.Probability, [.. conditions.Select(condition => condition.Subject)]),
                Dimension.Number,
                [.. conditions.Select(condition => condition.Bound)]
            );
    }

    private (Subject, Term)? BindCondition(ComparisonExpression condition)
    {
        bool isSwapped = !LooksRandom(condition.Left) && LooksRandom(condition.Right);
        if (BindRandom(isSwapped ? condition.Right : condition.Left) is not { } subject)
        {
            return null;
        }

        bool isJobs = subject.Name == Subject.Jobs;
        Term? bound = context
            .In(Place.Argument)
            .Bind(
                isSwapped ? condition.Left : condition.Right,
                isJobs ? Dimension.Number : Dimension.Time,
                $"A bound on '{subject.Name}'"
            );
        Comparison comparison = ComparisonOf(condition.Operator, isSwapped);
        if (bound is not null && !isJobs && comparison == Comparison.Equal && !bound.Is(0))
        {
            Error(
                Rule.Syntax,
                condition.Span,
                "A time is exactly equal to a value above 0 with probability 0. Compare it with '<=' or '>'."
            );
            return null;
        }

        return bound is null
            ? null
            : (
                subject with
                {
                    Comparison = !isJobs && comparison == Comparison.Equal ? Comparison.AtMost : comparison,
                },
                bound
            );
    }

    private Subject? BindRandom(Expression expression)
    {
        (int? owner, string? name) = expression switch
        {
            MemberExpression member => (BindOwner(member.Owner), Array.Find(RandomQuantities, member.Member.Is)),
            _ => (Subject.WholeNetwork, Array.Find(RandomQuantities, expression.IsWord)),
        };
        if (
            expression is NameExpression alone
            && name == Subject.ResponseTime
            && context.Symbols.FindValue(name) is not null
        )
        {
            BindAmbiguous(alone.Name);
        }
        else if (owner is not null && (name is null || (owner == Subject.WholeNetwork && name != Subject.ResponseTime)))
        {
            Error(
                Rule.UnknownName,
                expression.Span,
                $"'{expression.Span.Excerpt}' has no distribution here. Use the network's 'responseTime', or a node's 'responseTime', 'waitTime' or 'jobs', as in 'Db.waitTime'."
            );
        }
        else if (owner is not null)
        {
            return new Subject(owner.Value, name!);
        }

        return null;
    }
}
