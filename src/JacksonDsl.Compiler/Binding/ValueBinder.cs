using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds parameters and <c>let</c>s, each after the ones it uses.</summary>
internal sealed class ValueBinder(BindingContext context)
{
    private readonly Dictionary<ValueSymbol, ParameterDefinition> _parameters = [];
    private readonly ArgumentBinder _arguments = new(context);

    /// <param name="counts">The server counts and the population, which make the parameters in them whole.</param>
    public ParameterDefinition[] Bind(IEnumerable<Expression> counts)
    {
        MarkCounted(counts);
        foreach (ValueSymbol symbol in new DefinitionOrder(context).Walk())
        {
            symbol.Value = symbol.Declaration.IsParameter ? BindParameter(symbol) : BindLet(symbol);
        }

        return WithDistinctCodeNames([.. context.Symbols.Parameters.Select(DefinitionOf)]);
    }

    private static ParameterDefinition[] WithDistinctCodeNames(ParameterDefinition[] parameters)
    {
        string[] declared = Array.ConvertAll(parameters, parameter => parameter.Name);
        string[] wanted = Array.ConvertAll(parameters, parameter => parameter.CodeName);
        string[] codeNames = NameScope.Assign(declared, wanted, [], "_");
        return [.. parameters.Select((parameter, index) => parameter with { CodeName = codeNames[index] })];
    }

    private static bool KeepsWhole(Expression expression)
    {
        if (expression is ChainExpression chain)
        {
            return chain.Rest.All(link => link.Operator is TokenKind.Plus or TokenKind.Minus or TokenKind.Star);
        }

        return expression is NegationExpression;
    }

    /// <summary>A default as one number with a unit, if it is written as one. 100/30min is a rate per minute.</summary>
    private static QuantityExpression? AsLiteral(Expression value)
    {
        if (value is NegationExpression { Operand.Unwrapped: QuantityExpression negated })
        {
            return negated with { Value = -negated.Value };
        }

        if (
            value is ChainExpression { Rest: [{ Operator: TokenKind.Slash } divisor] } quotient
            && quotient.First.Unwrapped is NumberExpression { IsPercent: false } count
            && divisor.Operand.Unwrapped is QuantityExpression { IsRate: false } period
        )
        {
            return new QuantityExpression(value.Span, count.Value / period.Value, period.Unit, IsRate: true, null);
        }

        return value as QuantityExpression;
    }

    private static double DefaultOf(ValueSymbol symbol, BoundValue bound, QuantityExpression? literal)
    {
        if (literal is not null)
        {
            return literal.Value;
        }

        return symbol.IsCounted ? Rounding.SnapToWhole(bound.Term.Value) : bound.Term.Value;
    }

    private ParameterDefinition DefinitionOf(ValueSymbol symbol)
    {
        if (_parameters.TryGetValue(symbol, out ParameterDefinition? parameter))
        {
            return parameter;
        }

        // A parameter with an error still needs a signature, for the stub class.
        string name = symbol.Name.Text;
        bool isWhole = symbol.Declaration.IsWhole || symbol.IsCounted;
        return new ParameterDefinition(name, name, Default: 0, isWhole, Unit: null, IsRate: false, Choices: null);
    }

    private void MarkCounted(IEnumerable<Expression> counts)
    {
        var pending = new Stack<Expression>(counts.Where(count => count is not NumberExpression));
        while (pending.Count > 0)
        {
            foreach (Name name in pending.Pop().Names(KeepsWhole))
            {
                if (context.Symbols.FindValue(name.Text) is not { IsCounted: false } symbol)
                {
                    continue;
                }

                symbol.IsCounted = true;
                if (!symbol.Declaration.IsParameter)
                {
                    pending.Push(symbol.Declaration.Value);
                }
            }
        }
    }

    private BoundValue? BindLet(ValueSymbol symbol) =>
        context.For(ExpressionRole.Definition).Bind(symbol.Declaration.Value);

    private BoundValue? BindParameter(ValueSymbol symbol)
    {
        ValueDeclaration declaration = symbol.Declaration;
        if (_arguments.BindConstant(declaration.Value, $"The default of '{symbol.Name}'") is not { } bound)
        {
            return null;
        }

        QuantityExpression? literal = AsLiteral(declaration.Value);
        if (literal is null && !bound.Dimension.IsPlain)
        {
            context.Diagnostics.ReportDefaultNotLiteral(declaration);
            return null;
        }

        double number = DefaultOf(symbol, bound, literal);
        bool fitsInt = ArgumentBinder.FitsInt(number);
        if (declaration.IsWhole && !fitsInt)
        {
            context.Diagnostics.ReportDefaultNotWhole(declaration, number);
            return null;
        }

        var parameter = new ParameterDefinition(
            symbol.Name.Text,
            CodeName(symbol.Name.Text, literal),
            number,
            IsWhole: declaration.IsWhole || (symbol.IsCounted && literal is null && fitsInt),
            literal?.Unit,
            IsRate: literal is { IsRate: true },
            Choices: null
        );
        _parameters[symbol] = parameter with { Choices = BindChoices(declaration.Choices, parameter) };

        Term argument = context.Terms.Indexed(Op.Parameter, symbol.ParameterIndex);
        if (literal is null)
        {
            return new BoundValue(argument, bound.Dimension);
        }

        return context.InNetworkUnit(argument, literal.Unit, literal.IsRate);
    }

    /// <summary>
    /// A unit other than the network's shows in the name, so that changing it cannot silently rescale a caller.
    /// </summary>
    private string CodeName(string name, QuantityExpression? literal)
    {
        if (literal is null || literal.Unit == context.Units.Unit)
        {
            return name;
        }

        string suffix = literal.IsRate ? literal.Unit.RateSuffix : literal.Unit.TimeSuffix;
        return name + suffix;
    }

    private (double Low, double High)? BindChoices(RangeSyntax? range, ParameterDefinition parameter)
    {
        if (
            range is null
            || _arguments.Bind(range.Low, parameter) is not { } low
            || _arguments.Bind(range.High, parameter) is not { } high
        )
        {
            return null;
        }

        if (low > high)
        {
            context.Diagnostics.ReportBackwardRange(range.Low.Span, parameter, low, high);
            return null;
        }

        return (low, high);
    }
}
