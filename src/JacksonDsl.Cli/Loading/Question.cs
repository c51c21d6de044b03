using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Loading;

/// <summary>A <c>--show</c> option. It has no measure when it asks for the bottleneck, the one result that is not a number.</summary>
internal sealed record Question(string Text, Measure? Measure)
{
    public static Question[] Read(LoadedNetwork network, IEnumerable<string> options) =>
        [
            .. options
                .Distinct()
                .Select(text =>
                    network.Read("--show", text, text, (context, cursor) =>
                        Bind(text, context, new ExpressionParser(cursor).ParseCondition())
                    )
                ),
        ];

    /// <summary>A double, a bool or a string; null where the arithmetic has no value.</summary>
    public object? Answer(double[] arguments, NetworkAnalysis analysis) =>
        Measure?.Evaluate(arguments, analysis) switch
        {
            null => analysis.Network.NodeNames[analysis.Bottleneck],
            double.NaN => null,
            var value => Measure.IsFlag ? value != 0 : value,
        };

    /// <summary>The answer for people.</summary>
    public string Describe(double[] arguments, NetworkAnalysis analysis) =>
        Measure is null
            ? analysis.Network.NodeNames[analysis.Bottleneck]
            : Measure.Format(Measure.Evaluate(arguments, analysis), analysis.Network.Topology.Unit, " ")
                + (Measure.IsExact(analysis) ? "" : " (approximate)");

    private static Question Bind(string text, BindingContext context, Expression expression)
    {
        bool isBottleneck = expression is MemberExpression member
            ? member.Owner.Is("network") && member.Member.Is("bottleneck")
            : expression.IsWord("bottleneck") && context.Symbols.FindValue("bottleneck") is null;
        return new Question(text, isBottleneck ? null : context.In(Place.Query).BindMeasure(expression));
    }
}
