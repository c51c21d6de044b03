using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Operators and functions, and the dimensions that they give.</summary>
internal sealed partial class ExpressionBinder
{
    /// <summary>The dimension that two values share, after a bare one has taken the other's.</summary>
    public Dimension? Unify(Operand left, Operand right)
    {
        if (!TryFitTogether(left, right))
        {
            Diagnostics.ReportMixedDimensions(left, right);
            return null;
        }

        bool leftDecides = !left.Dimension.IsPlain || (left.Dimension.IsBare && right.Dimension.IsPlain);
        return leftDecides ? left.Dimension : right.Dimension;
    }

    private bool TryFitTogether(Operand left, Operand right)
    {
        if (left.Dimension.IsBare)
        {
            return context.Units.TryFit(left, right.Dimension);
        }

        return context.Units.TryFit(right, left.Dimension);
    }

    private BoundValue? Negate(BoundValue? operand)
    {
        if (operand is not { } value)
        {
            return null;
        }

        return new BoundValue(Terms.Make(Op.Negate, value.Term), value.Dimension);
    }

    private BoundValue? BindChain(ChainExpression chain, List<BoundValue?> operands)
    {
        BoundValue? result = operands[0];
        SourceSpan soFar = chain.First.Span;
        for (int index = 0; index < chain.Rest.Count; index++)
        {
            if (result is not { } left || operands[index + 1] is not { } right)
            {
                return null;
            }

            ChainLink link = chain.Rest[index];
            result = Combine(link.Operator, new Operand(left, soFar), new Operand(right, link.Operand.Span));
            soFar = chain.Span.To(link.Operand.Span);
        }

        return result;
    }

    private BoundValue? Combine(TokenKind kind, Operand left, Operand right) =>
        kind switch
        {
            TokenKind.Plus => Make(Op.Add, left, right, Unify(left, right)),
            TokenKind.Minus => Make(Op.Subtract, left, right, Unify(left, right)),
            TokenKind.Star => Make(Op.Multiply, left, right, left.Dimension.Times(right.Dimension)),
            TokenKind.Slash => Make(Op.Divide, left, right, left.Dimension.Times(right.Dimension.Raised(-1))),
            TokenKind.Caret => Make(Op.Power, left, right, Raise(left.Dimension, right)),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private BoundValue? Make(Op op, Operand left, Operand right, Dimension? dimension)
    {
        if (dimension is null)
        {
            return null;
        }

        return new BoundValue(Terms.Make(op, left.Term, right.Term), dimension.Value);
    }

    private Dimension? Raise(Dimension ofBase, Operand exponent)
    {
        if (!exponent.Dimension.IsPlain)
        {
            Diagnostics.ReportExponentWithUnit(exponent);
            return null;
        }

        if (ofBase.IsPlain)
        {
            return ofBase;
        }

        if (!exponent.Term.IsConstant)
        {
            Diagnostics.ReportVaryingExponent(exponent.Span, ofBase);
            return null;
        }

        return ofBase.Raised(exponent.Term.Value);
    }

    private BoundValue? BindCall(CallExpression call, List<BoundValue?> arguments)
    {
        if (Functions.FindArithmetic(call.Function) is not { Op: var op })
        {
            context.MarkUsed(call);
            Diagnostics.ReportUnknownFunction(call.Function, Functions.Names);
            return null;
        }

        if (op is Op.Min or Op.Max)
        {
            return BindExtreme(call, op, arguments);
        }

        return BindFunctionOfOne(call, op, arguments);
    }

    private BoundValue? BindExtreme(CallExpression call, Op op, List<BoundValue?> arguments)
    {
        if (arguments.Count < 2)
        {
            Diagnostics.ReportArgumentCount(call, "two or more values");
            return null;
        }

        BoundValue? result = arguments[0];
        for (int index = 1; index < arguments.Count; index++)
        {
            if (result is not { } soFar || arguments[index] is not { } next)
            {
                return null;
            }

            var left = new Operand(soFar, call.Arguments[0].Span);
            var right = new Operand(next, call.Arguments[index].Span);
            result = Make(op, left, right, Unify(left, right));
        }

        return result;
    }

    private BoundValue? BindFunctionOfOne(CallExpression call, Op op, List<BoundValue?> arguments)
    {
        if (arguments.Count != 1)
        {
            Diagnostics.ReportArgumentCount(call, "one value");
            return null;
        }

        if (arguments[0] is not { } value)
        {
            return null;
        }

        if (op == Op.Sqrt)
        {
            return new BoundValue(Terms.Make(op, value.Term), value.Dimension.Raised(0.5));
        }

        if (!value.Dimension.IsPlain)
        {
            Diagnostics.ReportArgumentWithUnit(call.Function, new Operand(value, call.Arguments[0].Span));
            return null;
        }

        return new BoundValue(Terms.Make(op, value.Term), value.Dimension);
    }
}
