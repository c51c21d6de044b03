using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Turns expressions into terms and checks their dimensions. A null result means that an error has been reported.</summary>
internal sealed partial class ExpressionBinder(BindingContext context, Place place, int? node = null)
{
    private static readonly Dictionary<string, Op> Functions = new(Name.Comparer)
    {
        ["min"] = Op.Min,
        ["max"] = Op.Max,
        ["sqrt"] = Op.Sqrt,
        ["exp"] = Op.Exp,
        ["log"] = Op.Log,
        ["ceil"] = Op.Ceiling,
        ["floor"] = Op.Floor,
    };

    private TermPool Terms => context.Terms;

    /// <param name="expression">The value.</param>
    /// <param name="needed">The dimension that its place needs.</param>
    /// <param name="subject">That place in words, for a message.</param>
    /// <param name="opposite">Advice for a rate where a time belongs, or the other way round.</param>
    public Term? Bind(Expression expression, Dimension needed, string subject, string? opposite = null)
    {
        if (Bind(expression) is not { } value)
        {
            return null;
        }

        if (context.Units.TryFit(value, needed, expression.Span))
        {
            return value.Term;
        }

        string advice =
            opposite is not null && value.Dimension.Power == -needed.Power ? opposite
            : needed.Power == 0 ? "Remove the unit, or divide by a value that has the same one."
            : $"Write {(needed.Power > 0 ? "a time like 20ms" : "a rate like 120/s")}.";
        Error(
            Rule.WrongUnit,
            expression.Span,
            $"{subject} must be {needed}, and '{expression.Span.Excerpt}' is {value.Dimension}. {advice}"
        );
        return null;
    }

    /// <summary>Binds operands before what uses them, on a stack of its own: the call stack may be the IDE's.</summary>
    public BoundValue? Bind(Expression expression)
    {
        if (!HasOperands(expression))
        {
            return Apply(expression, []);
        }

        var open = new Stack<(Expression Expression, Expression[] Operands, List<BoundValue?> Values)>([
            (expression, [.. expression.Children], []),
        ]);
        while (true)
        {
            (Expression current, Expression[] operands, List<BoundValue?> values) = open.Peek();
            if (values.Count < operands.Length)
            {
                Expression next = operands[values.Count];
                open.Push((next, HasOperands(next) ? [.. next.Children] : [], []));
                continue;
            }

            open.Pop();
            if (open.Count == 0)
            {
                return Apply(current, values);
            }

            open.Peek().Values.Add(Apply(current, values));
        }
    }

    /// <summary>The dimension that two values share, after a bare one has taken the other's.</summary>
    public Dimension? Unify(BoundValue left, SourceSpan leftSpan, BoundValue right, SourceSpan rightSpan)
    {
        if (
            left.Dimension.IsBare
                ? context.Units.TryFit(left, right.Dimension, leftSpan)
                : context.Units.TryFit(right, left.Dimension, rightSpan)
        )
        {
            return left.Dimension.Power != 0 || (left.Dimension.IsBare && right.Dimension.Power == 0)
                ? left.Dimension
                : right.Dimension;
        }

        Error(
            Rule.WrongUnit,
            rightSpan,
            $"'{leftSpan.Excerpt}' is {left.Dimension} and '{rightSpan.Excerpt}' is {right.Dimension}, so they cannot be added or compared. Check their units."
        );
        return null;
    }

    private static bool HasOperands(Expression expression) =>
        expression is NegationExpression or ChainExpression
        || (expression is CallExpression call && Functions.ContainsKey(call.Function.Text));

    private BoundValue? Apply(Expression expression, List<BoundValue?> operands)
    {
        BoundValue? value = expression switch
        {
            NumberExpression number => new BoundValue(
                Terms.Constant(number.Value),
                number.IsPercent ? Dimension.Number : Dimension.Bare
            ),
            QuantityExpression quantity => BindQuantity(quantity),
            NameExpression name => BindName(name.Name),
            MemberExpression member => BindMember(member),
            NegationExpression => operands[0] is { } operand
                ? operand with
                {
                    Term = Terms.Make(Op.Negate, operand.Term),
                }
                : null,
            ChainExpression chain => BindChain(chain, operands),
            CallExpression call when Array.Exists(Distributions, call.Function.Is) => BindDistribution(call),
            CallExpression call => BindCall(call, operands),
            ListExpression => Misplaced(
                expression,
                "A list belongs only after 'rates ='. To group arithmetic, use round brackets."
            ),
            ComparisonExpression => Misplaced(
                expression,
                "A comparison belongs only after 'require' or inside 'probability(...)'."
            ),
            _ => null,
        };
        return value is { Term.IsConstant: true } constant && !Rounding.IsFinite(constant.Term.Value)
            ? Error(
                Rule.ImpossibleValue,
                expression.Span,
                $"'{expression.Span.Excerpt}' is {(double.IsNaN(constant.Term.Value) ? "not a number" : "infinite")}. Every value must be finite."
            )
            : value;
    }

    private BoundValue? Misplaced(Expression expression, string message)
    {
        context.MarkUsed(expression);
        return Error(Rule.Syntax, expression.Span, message);
    }

    private BoundValue? Error(Rule rule, SourceSpan span, string message)
    {
        context.Diagnostics.Report(rule, span, message);
        return null;
    }

    private BoundValue? BindQuantity(QuantityExpression quantity)
    {
        if (quantity.Divisor is { } divisor && context.Symbols.FindValue(divisor.Text) is { } symbol)
        {
            symbol.IsUsed = true;
            string number = Numbers.Precise(quantity.Value);
            return Error(
                Rule.WrongUnit,
                quantity.Span,
                $"'{quantity.Span.Excerpt}' could be a rate or a division by '{symbol.Name}'. Write '{number} per {divisor}' or '{number} / ({symbol.Name})', or rename '{symbol.Name}'."
            );
        }

        context.Units.FirstQuantity ??= quantity.Span;
        return context.InNetworkUnit(Terms.Constant(quantity.Value), quantity.Unit, quantity.IsRate);
    }

    private BoundValue? BindChain(ChainExpression chain, List<BoundValue?> operands)
    {
        BoundValue? result = operands[0];
        SourceSpan soFar = chain.First.Span;
        for (int link = 0; link < chain.Rest.Count; link++)
        {
            (TokenKind kind, Expression operand) = chain.Rest[link];
            result =
                result is { } left && operands[link + 1] is { } right
                    ? Combine(kind, left, soFar, right, operand.Span)
                    : null;
            soFar = chain.Span.To(operand.Span);
        }

        return result;
    }

    private BoundValue? Combine(
        TokenKind kind,
        BoundValue left,
        SourceSpan leftSpan,
        BoundValue right,
        SourceSpan rightSpan
    )
    {
        (Op op, Dimension? dimension) = kind switch
        {
            TokenKind.Star => (Op.Multiply, left.Dimension.Times(right.Dimension)),
            TokenKind.Slash => (Op.Divide, left.Dimension.Times(right.Dimension.Raised(-1))),
            TokenKind.Caret => (Op.Power, Raise(left, right, rightSpan)),
            _ => (kind == TokenKind.Plus ? Op.Add : Op.Subtract, Unify(left, leftSpan, right, rightSpan)),
        };
        return dimension is null ? null : new BoundValue(Terms.Make(op, left.Term, right.Term), dimension.Value);
    }

    private Dimension? Raise(BoundValue value, BoundValue exponent, SourceSpan span) =>
        exponent.Dimension.Power != 0
            ? Error(
                Rule.WrongUnit,
                span,
                $"An exponent must be a plain number, and '{span.Excerpt}' is {exponent.Dimension}. Use brackets if the unit belongs to the whole power."
            )?.Dimension
        : value.Dimension.Power == 0 ? value.Dimension
        : exponent.Term.IsConstant ? value.Dimension.Raised(exponent.Term.Value)
        : Error(
            Rule.WrongUnit,
            span,
            $"The base is {value.Dimension}, so its exponent must be a constant. Divide the base by a value with the same unit first."
        )?.Dimension;

    private BoundValue? BindCall(CallExpression call, List<BoundValue?> arguments)
    {
        if (!Functions.TryGetValue(call.Function.Text, out Op op))
        {
            context.MarkUsed(call);
            string advice = Spelling.Suggest(
                call.Function.Text,
                Functions.Keys.Concat(Distributions),
                $"The functions are {Prose.List(Functions.Keys.Concat(Distributions))}."
            );
            return Error(Rule.UnknownName, call.Function.Span, $"There is no function '{call.Function}'. {advice}");
        }

        bool takesMany = op is Op.Min or Op.Max;
        if (takesMany ? arguments.Count < 2 : arguments.Count != 1)
        {
            string advice = arguments.Count == 2 ? " If that is a decimal comma, write a point." : "";
            return Error(
                Rule.Syntax,
                call.Span,
                $"'{call.Function}' takes {(takesMany ? "two or more values" : "one value")}, and has {arguments.Count}.{advice}"
            );
        }

        BoundValue? result = arguments[0];
        for (int index = 1; index < arguments.Count; index++)
        {
            result =
                result is { } left
                && arguments[index] is { } right
                && Unify(left, call.Arguments[0].Span, right, call.Arguments[index].Span) is { } dimension
                    ? new BoundValue(Terms.Make(op, left.Term, right.Term), dimension)
                    : null;
        }

        return takesMany || result is not { } value ? result
            : op == Op.Sqrt || value.Dimension.Power == 0
                ? new BoundValue(Terms.Make(op, value.Term), value.Dimension.Raised(0.5))
            : Error(
                Rule.WrongUnit,
                call.Arguments[0].Span,
                $"'{call.Function}' needs a plain number, and '{call.Arguments[0].Span.Excerpt}' is {value.Dimension}. Divide it by a value with the same unit."
            );
    }
}
