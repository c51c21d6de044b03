using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <param name="Span">Where a diagnostic about it points, which is inside any brackets around the whole of it.</param>
internal abstract record Expression(SourceSpan Span)
{
    /// <summary>All of its text.</summary>
    public virtual SourceSpan OuterSpan => Span;

    /// <summary>The expression inside any brackets and plus signs. Test the kind of this one.</summary>
    public virtual Expression Unwrapped => this;

    /// <summary>The expressions directly inside this one.</summary>
    public virtual IEnumerable<Expression> Children => [];

    public bool IsWord(string word) => Unwrapped is NameExpression name && name.Name.Is(word);

    public bool IsWord(Keyword keyword) => IsWord(keyword.Name);

    /// <summary>This and the expressions in it, all unwrapped, looking only inside those that pass a test.</summary>
    public IEnumerable<Expression> Parts(Func<Expression, bool>? enters = null)
    {
        var pending = new Stack<Expression>([this]);
        while (pending.Count > 0)
        {
            Expression part = pending.Pop().Unwrapped;
            yield return part;
            if (enters is not null && !enters(part))
            {
                continue;
            }

            foreach (Expression child in part.Children)
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>The names that stand alone among its <see cref="Parts"/>.</summary>
    public IEnumerable<Name> Names(Func<Expression, bool>? enters = null) =>
        Parts(enters).OfType<NameExpression>().Select(part => part.Name);
}

/// <summary>Stands for a value whose error has been reported.</summary>
internal sealed record ErrorExpression(SourceSpan Span) : Expression(Span);

internal sealed record NumberExpression(SourceSpan Span, double Value, bool IsPercent = false) : Expression(Span);

/// <summary>
/// A time such as <c>20ms</c>, or a rate such as <c>120/s</c>. A divisor is a unit that could also be read as a name.
/// </summary>
internal sealed record QuantityExpression(SourceSpan Span, double Value, TimeUnit Unit, bool IsRate, Name? Divisor)
    : Expression(Span);

/// <summary>A name. One that follows a slash may have been meant as a unit.</summary>
internal sealed record NameExpression(Name Name, bool FollowsSlash) : Expression(Name.Span);

/// <summary>A result such as <c>Db.utilization</c>, <c>Buy.responseTime</c> or <c>Db[Buy].meanJobs</c>.</summary>
internal sealed record MemberExpression(Name Owner, Name Member) : Expression(Owner.Span.To(Member.Span))
{
    public ClassMention? Class { get; init; }
}

/// <summary>Tokens around an expression that do not change its value.</summary>
internal abstract record WrapperExpression(SourceSpan OuterSpan, Expression Inner) : Expression(Inner.Span)
{
    public override SourceSpan OuterSpan { get; } = OuterSpan;

    public override Expression Unwrapped { get; } = Inner.Unwrapped;

    public override IEnumerable<Expression> Children => [Inner];
}

internal sealed record ParenthesizedExpression(SourceSpan OuterSpan, Expression Inner)
    : WrapperExpression(OuterSpan, Inner);

/// <summary>A value with a plus sign before it.</summary>
internal sealed record PlusExpression(SourceSpan OuterSpan, Expression Inner) : WrapperExpression(OuterSpan, Inner);

internal sealed record NegationExpression(SourceSpan Span, Expression Operand) : Expression(Span)
{
    public override IEnumerable<Expression> Children => [Operand];
}

/// <summary>A run of operators of one precedence, kept flat so that a long sum does not become a deep tree.</summary>
internal sealed record ChainExpression(SourceSpan Span, Expression First, IReadOnlyList<ChainLink> Rest)
    : Expression(Span)
{
    public override IEnumerable<Expression> Children => Rest.Select(link => link.Operand).Prepend(First);
}

internal readonly record struct ChainLink(TokenKind Operator, Expression Operand);

internal sealed record CallExpression(SourceSpan Span, Name Function, IReadOnlyList<Expression> Arguments)
    : Expression(Span)
{
    public override IEnumerable<Expression> Children => Arguments;
}

internal sealed record ListExpression(SourceSpan Span, IReadOnlyList<Expression> Items) : Expression(Span)
{
    public override IEnumerable<Expression> Children => Items;
}

internal sealed record ComparisonExpression(SourceSpan Span, Expression Left, TokenKind Operator, Expression Right)
    : Expression(Span)
{
    public override IEnumerable<Expression> Children => [Left, Right];
}
