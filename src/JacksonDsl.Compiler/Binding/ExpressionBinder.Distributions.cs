using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The two functions over random quantities: <c>quantile</c> and <c>probability</c>.</summary>
internal sealed partial class ExpressionBinder
{
    private static readonly string[] RandomQuantities = [Subject.Jobs, Subject.WaitTime, Subject.ResponseTime];
    private static readonly Expectation QuantileLevel = new(Dimension.Number, "A quantile's probability");

    /// <summary>A comparison's operator, as it reads with the two sides in their order or swapped.</summary>
    public static Comparison ComparisonOf(TokenKind kind, bool isSwapped) =>
        (kind, isSwapped) switch
        {
            (TokenKind.Less, false) or (TokenKind.Greater, true) => Comparison.Less,
            (TokenKind.LessOrEqual, false) or (TokenKind.GreaterOrEqual, true) => Comparison.AtMost,
            (TokenKind.Greater, false) or (TokenKind.Less, true) => Comparison.Greater,
            (TokenKind.GreaterOrEqual, false) or (TokenKind.LessOrEqual, true) => Comparison.AtLeast,
            (TokenKind.Equal, _) => Comparison.Equal,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static bool IsDistribution(CallExpression call) =>
        call.Function.Is(Functions.Quantile.Name) || call.Function.Is(Functions.Probability.Name);

    private static bool LooksRandom(Expression expression) =>
        expression.Unwrapped is MemberExpression || Array.Exists(RandomQuantities, expression.IsWord);

    private static bool IsTime(Subject subject) => subject.Name != Subject.Jobs;

    private static Dimension DimensionOf(Subject subject) => IsTime(subject) ? Dimension.Time : Dimension.Number;

    private BoundValue? BindDistribution(CallExpression call)
    {
        context.MarkUsed(call);
        if (role is not (ExpressionRole.Query or ExpressionRole.Definition))
        {
            ReportMisplacedResult(call.Span);
            return null;
        }

        return call.Function.Is(Functions.Quantile.Name) ? BindQuantile(call) : BindProbability(call);
    }

    private BoundValue? BindQuantile(CallExpression call)
    {
        if (call.Arguments is not [var quantity, var level])
        {
            Diagnostics.ReportQuantileArguments(call.Span);
            return null;
        }

        Subject? random = BindRandom(quantity);
        Term? probability = context.For(ExpressionRole.QueryArgument).Bind(level, QuantileLevel);
        if (random is not { } subject || probability is null)
        {
            return null;
        }

        if (probability is { IsConstant: true, Value: not (>= 0 and < 1) })
        {
            Diagnostics.Report(Rule.ImpossibleValue, level.Span, Argument.DescribeBadLevel(probability.Value));
            return null;
        }

        return Ask(new Query(QueryKind.Quantile, [subject]), DimensionOf(subject), probability);
    }

    private BoundValue? BindProbability(CallExpression call)
    {
        ComparisonExpression[] comparisons = [.. call.Arguments.OfType<ComparisonExpression>()];
        if (comparisons.Length == 0 || comparisons.Length < call.Arguments.Count)
        {
            Diagnostics.ReportProbabilityArguments(call.Span);
            return null;
        }

        List<Subject> subjects = [];
        List<Term> bounds = [];
        foreach (ComparisonExpression comparison in comparisons)
        {
            if (BindCondition(comparison) is { } condition)
            {
                subjects.Add(condition.Subject);
                bounds.Add(condition.Bound);
            }
        }

        if (subjects.Count < comparisons.Length)
        {
            return null;
        }

        if (subjects.Count > 1 && subjects.Exists(IsTime))
        {
            Diagnostics.ReportJointTime(call.Span);
            return null;
        }

        return Ask(new Query(QueryKind.Probability, [.. subjects]), Dimension.Number, [.. bounds]);
    }

    private Condition? BindCondition(ComparisonExpression condition)
    {
        Expression random = condition.Left;
        Expression limit = condition.Right;
        bool isSwapped = !LooksRandom(random) && LooksRandom(limit);
        if (isSwapped)
        {
            (random, limit) = (limit, random);
        }

        if (BindRandom(random) is not { } subject)
        {
            return null;
        }

        var expected = new Expectation(DimensionOf(subject), $"A bound on '{subject.Name}'");
        if (context.For(ExpressionRole.QueryArgument).Bind(limit, expected) is not { } bound)
        {
            return null;
        }

        Comparison comparison = ComparisonOf(condition.Operator, isSwapped);
        if (IsTime(subject) && comparison == Comparison.Equal)
        {
            if (!bound.Is(0))
            {
                Diagnostics.ReportExactTime(condition.Span);
                return null;
            }

            comparison = Comparison.AtMost;
        }

        return new Condition(subject with { Comparison = comparison }, bound);
    }

    private Subject? BindRandom(Expression expression)
    {
        if (expression.Unwrapped is MemberExpression member)
        {
            return BindRandomMember(member);
        }

        if (expression.Unwrapped is not NameExpression alone || !alone.Name.Is(Subject.ResponseTime))
        {
            Diagnostics.ReportNoDistribution(expression.Span);
            return null;
        }

        if (context.Symbols.FindValue(Subject.ResponseTime) is not null)
        {
            Diagnostics.ReportAmbiguousResult(alone.Name);
            return null;
        }

        return new Subject(Subject.WholeNetwork, Subject.ResponseTime);
    }

    private Subject? BindRandomMember(MemberExpression member)
    {
        if (BindOwner(member) is not { } owner)
        {
            return null;
        }

        string? name = Array.Find(RandomQuantities, member.Member.Is);
        bool isJobsOfClass = owner.HasClass && name == Subject.Jobs;
        if (name is null || isJobsOfClass || (!owner.HasNode && name != Subject.ResponseTime))
        {
            Diagnostics.ReportNoDistribution(member.Span);
            return null;
        }

        bool isOfClass = owner is { HasClass: true, HasNode: false };
        return isOfClass && !CheckStartsJobs(member, owner) ? null : owner with { Name = name };
    }

    private sealed record Condition(Subject Subject, Term Bound);
}
