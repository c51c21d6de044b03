using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>The sum of many samples, by pair and by origin.</summary>
internal sealed class Totals(PairLayout layout)
{
    public Tally[] Pairs { get; } = new Tally[layout.NodeOf.Length];

    public OriginTally[] Origins { get; } = new OriginTally[layout.OriginCount];

    public void Add(Sample sample)
    {
        ClassSample added = sample.Classes!;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            Pairs[pair].Add(added.Pairs[pair]);
        }

        for (int origin = 0; origin < Origins.Length; origin++)
        {
            Origins[origin].Entries += added.Origins[origin].Entries;
            Origins[origin].Exits += added.Origins[origin].Exits;
            Origins[origin].JobTime += added.Origins[origin].JobTime;
            Origins[origin].Losses += added.Origins[origin].Losses;
            Origins[origin].ServedTime += added.Origins[origin].ServedTime;
        }
    }
}
