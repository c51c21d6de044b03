using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds parameters and <c>let</c>s, each after the ones it uses.</summary>
internal sealed class ValueBinder(BindingContext context)
{
    private readonly Dictionary<ValueSymbol, ParameterDefinition> _parameters = [];
    private readonly ArgumentBinder _arguments = new(context);

    /// <param name="counts">The expressions of server counts and the population, which make the parameters in them whole.</param>
    public ParameterDefinition[] Bind(IEnumerable<Expression> counts)
    {
        MarkCounted(counts);
        foreach (ValueSymbol symbol in InOrderOfUse())
        {
            symbol.Value = symbol.Declaration.IsParameter
                ? BindParameter(symbol)
                : context.In(Place.Definition).Bind(symbol.Declaration.Value);
        }

        ParameterDefinition[] parameters =
        [
            .. context.Symbols.Values.Where(symbol => symbol.Declaration.IsParameter).Select(DefinitionOf),
        ];
        string[] codeNames = NameScope.Assign(
            [.. parameters.Select(parameter => parameter.Name)],
            [.. parameters.Select(parameter => parameter.CodeName)],
            [],
            "_"
        );
        return [.. parameters.Select((parameter, index) => parameter with { CodeName = codeNames[index] })];
    }

    private static bool KeepsWhole(Expression expression) =>
        expression is NegationExpression
        || (
            expression is ChainExpression chain
            && chain.Rest.All(link => link.Operator is TokenKind.Plus or TokenKind.Minus or TokenKind.Star)
        );

    /// <summary>A default as one number with a unit, if it is written as one. 100/30min is a rate per minute.</summary>
    private static QuantityExpression? AsLiteral(Expression value) =>
        value switch
        {
            QuantityExpression quantity => quantity,
            NegationExpression { Operand: QuantityExpression quantity } => quantity with { Value = -quantity.Value },
            ChainExpression
            {
                First: NumberExpression { IsPercent: false } count,
                Rest: [(TokenKind.Slash, QuantityExpression { IsRate: false } period)],
            } => period with
            {
                Span = value.Span,
                Value = count.Value / period.Value,
                IsRate = true,
            },
            _ => null,
        };

    /// <summary>A parameter with an error still needs a signature, for the stub class.</summary>
    private ParameterDefinition DefinitionOf(ValueSymbol symbol) =>
        _parameters.TryGetValue(symbol, out ParameterDefinition? parameter)
            ? parameter
            : new(
                symbol.Name.Text,
                symbol.Name.Text,
                0,
                symbol.Declaration.IsWhole || symbol.IsCounted,
                null,
                false,
                null
            );

    private IEnumerable<ValueSymbol> Uses(Expression expression, Func<Expression, bool>? enters = null) =>
        expression.Names(enters).Select(name => context.Symbols.FindValue(name.Text)).OfType<ValueSymbol>();

    private void MarkCounted(IEnumerable<Expression> counts)
    {
        var pending = new Stack<Expression>(counts.Where(count => count is not NumberExpression));
        while (pending.Count > 0)
        {
            foreach (ValueSymbol symbol in Uses(pending.Pop(), KeepsWhole).Where(symbol => !symbol.IsCounted))
            {
                symbol.IsCounted = true;
                if (!symbol.Declaration.IsParameter)
                {
                    pending.Push(symbol.Declaration.Value);
                }
            }
        }
    }

    /// <summary>A depth-first walk with its own stack, since a chain of definitions can be longer than the call stack.</summary>
    private IEnumerable<ValueSymbol> InOrderOfUse()
    {
        Dictionary<ValueSymbol, bool> isFinished = [];
        HashSet<ValueSymbol> circular = [];
        var path = new Stack<(ValueSymbol Symbol, IEnumerator<ValueSymbol> Uses)>();
        foreach (ValueSymbol root in context.Symbols.Values.Where(symbol => !isFinished.ContainsKey(symbol)))
        {
            Enter(root);
            while (path.Count > 0)
            {
                (ValueSymbol symbol, IEnumerator<ValueSymbol> uses) = path.Peek();
                if (!uses.MoveNext())
                {
                    isFinished[path.Pop().Symbol] = true;
                    yield return symbol;
                }
                else if (!isFinished.TryGetValue(uses.Current, out bool finished))
                {
                    Enter(uses.Current);
                }
                else if (!finished && circular.Add(uses.Current))
                {
                    string through = symbol == uses.Current ? "" : $", through '{symbol.Name}'";
                    context.Diagnostics.Report(
                        Rule.ImpossibleValue,
                        uses.Current.Declaration.Value.Span,
                        $"'{uses.Current.Name}' is defined in terms of itself{through}. Break the circle with a number or a parameter."
                    );
                }
            }
        }

        void Enter(ValueSymbol symbol)
        {
            ValueDeclaration declaration = symbol.Declaration;
            isFinished[symbol] = false;
            Expression[] parts = declaration.Choices is var (low, high)
                ? [declaration.Value, low, high]
                : [declaration.Value];
            path.Push((symbol, parts.SelectMany(part => Uses(part)).GetEnumerator()));
        }
    }

    private BoundValue? BindParameter(ValueSymbol symbol)
    {
        (Name name, Expression value, _, _) = symbol.Declaration;
        if (_arguments.BindConstant(value, $"The default of '{name}'") is not { } bound)
        {
            return null;
        }

        QuantityExpression? quantity = AsLiteral(value);
        if (quantity is null && bound.Dimension.Power != 0)
        {
            return Error(
                Rule.WrongUnit,
                value,
                $"A default with a unit is a single literal, such as 20ms, 120/s or 100/30min, because callers pass '{name}' in that unit. Move the arithmetic to a 'let'."
            );
        }

        double number =
            quantity is not null ? quantity.Value
            : symbol.IsCounted ? Rounding.SnapToWhole(bound.Term.Value)
            : bound.Term.Value;
        bool isWhole =
            symbol.Declaration.IsWhole || (symbol.IsCounted && quantity is null && ArgumentBinder.FitsInt(number));
        if (isWhole && !ArgumentBinder.FitsInt(number))
        {
            return Error(
                Rule.ImpossibleValue,
                value,
                $"'{name}' is whole, and its default is {Numbers.Precise(number)}. It needs a whole number that fits an int."
            );
        }

        var parameter = new ParameterDefinition(
            name.Text,
            CodeName(name.Text, quantity),
            number,
            isWhole,
            quantity?.Unit,
            quantity?.IsRate ?? false,
            null
        );
        _parameters[symbol] = parameter with { Choices = BindChoices(symbol.Declaration, parameter) };
        Term argument = context.Terms.Indexed(Op.Parameter, symbol.ParameterIndex);
        return quantity is null
            ? bound with
            {
                Term = argument,
            }
            : context.InNetworkUnit(argument, quantity.Unit, quantity.IsRate);
    }

    /// <summary>A unit other than the network's shows in the name, so that changing it cannot silently rescale a caller.</summary>
    private string CodeName(string name, QuantityExpression? quantity) =>
        quantity is null || quantity.Unit == context.Units.Unit
            ? name
            : name + (quantity.IsRate ? quantity.Unit.RateSuffix : quantity.Unit.TimeSuffix);

    private (double, double)? BindChoices(ValueDeclaration declaration, ParameterDefinition parameter)
    {
        if (
            declaration.Choices is not var (lowEnd, highEnd)
            || _arguments.Bind(lowEnd, parameter) is not { } low
            || _arguments.Bind(highEnd, parameter) is not { } high
        )
        {
            return null;
        }

        if (low > high)
        {
            Error(
                Rule.ImpossibleValue,
                lowEnd,
                $"The range of '{parameter.Name}' is {parameter.Format(low)}..{parameter.Format(high)}. It must run from the lower value to the higher."
            );
            return null;
        }

        return (low, high);
    }

    private BoundValue? Error(Rule rule, Expression expression, string message)
    {
        context.Diagnostics.Report(rule, expression.Span, message);
        return null;
    }
}
