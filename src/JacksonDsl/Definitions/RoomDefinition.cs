using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Definitions;

/// <summary>A <see cref="WaitingRoom"/> as terms over the parameters.</summary>
internal sealed record RoomDefinition(Term? Limit, bool Blocks, Term? Patience, Term? Concurrency)
{
    public Features Features =>
        FeatureSets.OfRoom(Limit is not null, Blocks, Patience is not null, Concurrency is not null);

    public bool Sheds => (Limit is not null && !Blocks) || Patience is not null;

    public IEnumerable<Term> Terms => new[] { Limit, Patience, Concurrency }.OfType<Term>();

    public WaitingRoom Evaluate(double[] slots) =>
        new()
        {
            Limit = Count(Limit, slots),
            Blocks = Blocks,
            Patience = Patience?.In(slots),
            Concurrency = Count(Concurrency, slots),
        };

    private static double? Count(Term? term, double[] slots) =>
        term is null ? null : Rounding.SnapToWhole(term.In(slots));
}
