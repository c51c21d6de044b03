using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

internal abstract record Expression(SourceSpan Span)
{
    /// <summary>The expressions directly inside this one.</summary>
    public virtual IEnumerable<Expression> Children => [];

    public bool IsWord(string word) => this is NameExpression name && name.Name.Is(word);

    /// <summary>The names in this expression, looking only inside the parts that pass a test.</summary>
    public IEnumerable<Name> Names(Func<Expression, bool>? enters = null)
    {
        var pending = new Stack<Expression>([this]);
        while (pending.Count > 0)
        {
            Expression expression = pending.Pop();
            if (expression is NameExpression name)
            {
                yield return name.Name;
            }

            foreach (Expression child in enters?.Invoke(expression) == false ? [] : expression.Children)
            {
                pending.Push(child);
            }
        }
    }
}

/// <summary>Stands for a value whose error has been reported.</summary>
internal sealed record ErrorExpression(SourceSpan Span) : Expression(Span);

internal sealed record NumberExpression(SourceSpan Span, double Value, bool IsPercent = false) : Expression(Span);

/// <summary>A time such as <c>20ms</c>, or a rate such as <c>120/s</c>. A divisor is a unit that could also be read as a name.</summary>
internal sealed record QuantityExpression(SourceSpan Span, double Value, TimeUnit Unit, bool IsRate, Name? Divisor)
    : Expression(Span);

internal sealed record NameExpression(Name Name) : Expression(Name.Span);

/// <summary>A result such as <c>Db.utilization</c>.</summary>
internal sealed record MemberExpression(Name Owner, Name Member) : Expression(Owner.Span.To(Member.Span));

internal sealed record NegationExpression(SourceSpan Span, Expression Operand) : Expression(Span)
{
    public override IEnumerable<Expression> Children => [Operand];
}

/// <summary>A run of operators of one precedence, kept flat so that a long sum does not become a deep tree.</summary>
internal sealed record ChainExpression(
    SourceSpan Span,
    Expression First,
    IReadOnlyList<(TokenKind Operator, Expression Operand)> Rest
) : Expression(Span)
{
    public override IEnumerable<Expression> Children => Rest.Select(link => link.Operand).Prepend(First);
}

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
