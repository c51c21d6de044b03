using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Turns expressions into terms and checks their dimensions. A null result means that an error has been reported.
/// </summary>
/// <param name="context">What the binders share.</param>
/// <param name="role">What the expressions stand for.</param>
/// <param name="node">The node whose service they give, if any.</param>
internal sealed partial class ExpressionBinder(BindingContext context, ExpressionRole role, int? node = null)
{
    private static readonly List<BoundValue?> NoOperands = [];

    private TermPool Terms => context.Terms;

    private DiagnosticBag Diagnostics => context.Diagnostics;

    public Term? Bind(Expression expression, Expectation expected)
    {
        if (Bind(expression) is not { } value)
        {
            return null;
        }

        var operand = new Operand(value, expression.Span);
        if (!context.Units.TryFit(operand, expected.Dimension))
        {
            Diagnostics.ReportWrongDimension(operand, expected);
            return null;
        }

        return value.Term;
    }

    /// <summary>Binds operands before what uses them, on a stack of its own: the call stack may be the IDE's.</summary>
    public BoundValue? Bind(Expression expression)
    {
        if (!HasOperands(expression.Unwrapped))
        {
            return Apply(expression.Unwrapped, NoOperands);
        }

        var open = new Stack<Pending>([new Pending(expression.Unwrapped)]);
        while (true)
        {
            Pending current = open.Peek();
            if (current.NextOperand is { } operand)
            {
                open.Push(new Pending(operand.Unwrapped));
                continue;
            }

            open.Pop();
            BoundValue? value = Apply(current.Expression, current.Values);
            if (open.Count == 0)
            {
                return value;
            }

            open.Peek().Values.Add(value);
        }
    }

    private static bool HasOperands(Expression expression) =>
        expression is NegationExpression or ChainExpression
        || (expression is CallExpression call && Functions.FindArithmetic(call.Function) is not null);

    /// <summary>Binds an expression whose operands have been bound.</summary>
    private BoundValue? Apply(Expression expression, List<BoundValue?> operands)
    {
        BoundValue? value = expression switch
        {
            NumberExpression number => BindNumber(number),
            QuantityExpression quantity => BindQuantity(quantity),
            NameExpression name => BindName(name),
            MemberExpression member => BindMember(member),
            NegationExpression => Negate(operands[0]),
            ChainExpression chain => BindChain(chain, operands),
            CallExpression call when IsDistribution(call) => BindDistribution(call),
            CallExpression call => BindCall(call, operands),
            ListExpression or ComparisonExpression => RejectMisplaced(expression),
            ErrorExpression => null,
            _ => throw new ArgumentException($"Unknown expression {expression.GetType()}.", nameof(expression)),
        };
        if (value?.Term is { IsConstant: true } constant && !Rounding.IsFinite(constant.Value))
        {
            Diagnostics.ReportNotFinite(expression.Span, constant.Value);
            return null;
        }

        return value;
    }

    private BoundValue? RejectMisplaced(Expression expression)
    {
        context.MarkUsed(expression);
        if (expression is ListExpression)
        {
            Diagnostics.ReportMisplacedList(expression.Span);
        }
        else
        {
            Diagnostics.ReportMisplacedComparison(expression.Span);
        }

        return null;
    }

    private BoundValue BindNumber(NumberExpression number)
    {
        Dimension dimension = number.IsPercent ? Dimension.Number : Dimension.Bare;
        return new BoundValue(Terms.Constant(number.Value), dimension);
    }

    private BoundValue? BindQuantity(QuantityExpression quantity)
    {
        if (quantity.Divisor is { } divisor && context.Symbols.FindValue(divisor.Text) is { } symbol)
        {
            symbol.IsUsed = true;
            Diagnostics.ReportRateOrDivision(quantity, symbol.Name);
            return null;
        }

        context.Units.FirstQuantity ??= quantity.Span;
        return context.InNetworkUnit(Terms.Constant(quantity.Value), quantity.Unit, quantity.IsRate);
    }

    /// <summary>An expression that waits for its operands, with the values of those that are bound.</summary>
    private sealed class Pending(Expression expression)
    {
        private readonly Expression[] _operands = HasOperands(expression) ? [.. expression.Children] : [];

        public Expression Expression => expression;

        public List<BoundValue?> Values { get; } = [];

        public Expression? NextOperand => Values.Count < _operands.Length ? _operands[Values.Count] : null;
    }
}
