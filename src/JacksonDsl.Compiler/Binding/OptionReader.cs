using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Reads text from outside the file, such as the tool's options, in the language and with the names of the file. Each
/// method throws <see cref="OptionException"/> for the first error.
/// </summary>
internal sealed class OptionReader(BoundNetwork network)
{
    private ParameterDefinition[] Parameters => network.Definition.Parameters;

    /// <summary>Finds a parameter by its declared name, or else by its name in C#.</summary>
    /// <returns>Its index, and the name as written.</returns>
    public (int Index, string Name) ReadParameter(string text)
    {
        string name = Read(text, (_, cursor) => cursor.ExpectName("the name of a parameter").Text);
        int index = Array.FindIndex(Parameters, parameter => Name.Comparer.Equals(parameter.Name, name));
        if (index < 0)
        {
            index = Array.FindIndex(Parameters, parameter => Name.Comparer.Equals(parameter.CodeName, name));
        }

        if (index < 0)
        {
            throw new OptionException($"'{network.Syntax.Name}' has no parameter '{name}'. {AdviseOnParameter(name)}");
        }

        return (index, name);
    }

    /// <summary>A value for a parameter, in the unit of its default.</summary>
    public double ReadArgument(string text, int parameter) =>
        Read(text, (context, cursor) => BindArgument(context, new ExpressionParser(cursor).Parse(), parameter));

    /// <summary>A time in the network's unit, which a bare number is also taken to be in.</summary>
    /// <param name="text">The time.</param>
    /// <param name="name">What messages call it.</param>
    public double ReadTime(string text, string name) =>
        Read(text, (context, cursor) => BindTime(context, new ExpressionParser(cursor).Parse(), name));

    /// <summary>Values for a parameter, written <c>from..to</c> or <c>from..to:step</c>.</summary>
    public ArgumentRange ReadRange(string text, int parameter) =>
        Read(text, (context, cursor) => BindRange(context, cursor, parameter));

    /// <summary>A query. It has no measure if it asks for the bottleneck.</summary>
    public Measure? ReadQuery(string text) =>
        Read(text, (context, cursor) => BindQuery(context, new ExpressionParser(cursor).ParseCondition()));

    /// <summary>A constant, or null if it has a unit.</summary>
    public double? ReadNumber(string text)
    {
        BoundValue? value = Read(text, (context, cursor) =>
            new ArgumentBinder(context).BindConstant(new ExpressionParser(cursor).Parse(), "It")
        );
        return value is { Dimension.IsPlain: true } plain ? plain.Term.Value : null;
    }

    private static Measure? BindQuery(BindingContext context, Expression query)
    {
        if (AsksForBottleneck(query, context.Symbols))
        {
            return null;
        }

        return context.For(ExpressionRole.Query).BindMeasure(query);
    }

    private static double BindTime(BindingContext context, Expression value, string name)
    {
        var binder = new ArgumentBinder(context);
        if (binder.BindConstant(value, "It") is not { } bound)
        {
            return double.NaN;
        }

        if (bound.Dimension.Power != Dimension.Time.Power && !bound.Dimension.IsBare)
        {
            throw new OptionException("It must be a time, such as 8h.");
        }

        var time = new ParameterDefinition(name, name, 0, IsWhole: false, context.Units.Unit, IsRate: false, null);
        return binder.Bind(value, time) ?? double.NaN;
    }

    private static bool AsksForBottleneck(Expression query, Symbols symbols)
    {
        if (query.Unwrapped is MemberExpression member)
        {
            return member.Owner.Is(Keywords.Network) && member.Member.Is(ExpressionBinder.Bottleneck);
        }

        return query.IsWord(ExpressionBinder.Bottleneck) && symbols.FindValue(ExpressionBinder.Bottleneck) is null;
    }

    private string AdviseOnParameter(string name)
    {
        if (Parameters.Length == 0)
        {
            return "It has none; declare one with 'param'.";
        }

        string[] names = Array.ConvertAll(Parameters, parameter => parameter.Name);
        return Spelling.Suggest(name, names, $"It has {Prose.List(names)}.");
    }

    private ArgumentRange BindRange(BindingContext context, TokenCursor cursor, int parameter)
    {
        var parser = new ExpressionParser(cursor);
        RangeSyntax range = parser.ParseRange();
        Expression? writtenStep = cursor.Accept(TokenKind.Colon) ? parser.Parse() : null;
        double from = BindArgument(context, range.Low, parameter);
        double to = BindArgument(context, range.High, parameter);
        double? step = writtenStep is null ? null : BindArgument(context, writtenStep, parameter);
        return new ArgumentRange(from, to, step);
    }

    /// <summary>After an error the value is NaN, which <see cref="Read"/> never lets out.</summary>
    private double BindArgument(BindingContext context, Expression value, int parameter) =>
        new ArgumentBinder(context).Bind(value, Parameters[parameter], context.Units.RoleOf(parameter)) ?? double.NaN;

    private T Read<T>(string text, Func<BindingContext, TokenCursor, T> read)
    {
        var diagnostics = new DiagnosticBag();
        BindingContext context = network.Context with { Diagnostics = diagnostics };
        new Fragment(new SourceText(text)).TryParse(cursor => read(context, cursor), diagnostics, out T result);
        context.Units.ReportAmbiguousNumbers(diagnostics);
        if (diagnostics.ErrorCount > 0)
        {
            throw new OptionException(diagnostics.ToList().InSourceOrder()[0].Message);
        }

        return result;
    }
}

/// <summary>The ends of a range of arguments, and the step if one was given.</summary>
internal sealed record ArgumentRange(double From, double To, double? Step);

/// <summary>The text of an option has an error.</summary>
internal sealed class OptionException(string message) : Exception(message);
