using JacksonDsl.Definitions;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The rates of groups of sources, and their shares of each other, as steps.</summary>
internal sealed class SourceLowering(NetworkDefinition definition, StepList steps)
{
    private readonly TermPool _terms = steps.Terms;

    public Term RateOf(int[] sources) => Sum(sources).ToTerm(_terms);

    /// <summary>
    /// The share of some sources in a group. Where the group has no traffic, its sources keep the proportions of their
    /// defaults, or else count alike.
    /// </summary>
    public Term ShareOf(int[] part, int[] group)
    {
        if (part.Length == group.Length)
        {
            return _terms.One;
        }

        double[] defaults = definition.DefaultSourceRates;
        double defaultTotal = group.Sum(source => defaults[source]);
        Term idleShare = _terms.Constant((double)part.Length / group.Length);
        if (defaultTotal > 0)
        {
            idleShare = _terms.Constant(part.Sum(source => defaults[source]) / defaultTotal);
        }

        Linear total = Sum(group);
        if (total.IsConstant || (total.IsOneMultiple && defaultTotal > 0))
        {
            return idleShare;
        }

        Term rate = total.ToTerm(_terms);
        return _terms.Make(Op.IfAbove, rate, _terms.Zero, _terms.Divide(RateOf(part), rate), idleShare);
    }

    private Linear Sum(int[] sources) =>
        sources.Aggregate(Linear.Zero, (sum, source) => sum + Linear.Of(definition.SourceRates[source]));
}
