using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Cli.Import.Drafts;

/// <summary>The probability of each way onward. They total 1, with the exit.</summary>
internal sealed class Row : Dictionary<Target, double>
{
    public IEnumerable<Pair> Stops => Keys.SelectMany(target => target.Stops);

    public Row Copy()
    {
        Row copy = [];
        foreach ((Target target, double probability) in this)
        {
            copy[target] = probability;
        }

        return copy;
    }

    public void Raise(Target target, double probability)
    {
        if (probability > 0)
        {
            this[target] = this.GetValueOrDefault(target) + probability;
        }
    }
}

/// <summary>A class at a node, the exit, or a balancer at a node.</summary>
internal readonly record struct Target(Pair Pair, Choice? Choice = null)
{
    public static readonly Target Exit = new(new Pair(Route.Exit, Pair.NoClass));

    public bool IsExit => this == Exit;

    public IReadOnlyList<Pair> Stops => Choice?.Ways ?? (IsExit ? [] : [Pair]);
}

/// <summary>A balancer. It equals only itself, since a round robin has its own turn.</summary>
internal sealed class Choice(Balancing rule, Pair[] ways)
{
    public Balancing Rule => rule;

    public Pair[] Ways => ways;
}
