using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>For each chain, the weight of adding one of its jobs.</summary>
internal sealed class JobMix(Wide[] weights)
{
    public Wide[] Weights { get; } = weights;

    public double[] PlainWeights { get; } = Array.ConvertAll(weights, weight => weight.ToDouble());

    public JobMix Times(Wide factor) => new(Array.ConvertAll(Weights, weight => weight * factor));
}

/// <summary>Adds a job to a table of the level before, and then a multiple of a table of this level.</summary>
/// <param name="Target">The table that is set.</param>
/// <param name="Source">The table of the level before, which may be the target.</param>
/// <param name="Mix">The job that is added to it.</param>
/// <param name="Input">The table of this level.</param>
/// <param name="InputWeight">The multiple.</param>
internal readonly record struct Pass(int Target, int Source, JobMix Mix, int Input, Wide InputWeight);

/// <summary>Series over the populations, of which only the present level is kept.</summary>
internal abstract class LevelTables
{
    public abstract Wide this[int table, int place] { get; set; }

    public abstract void Run(in Pass pass);
}

/// <summary>Tables whose exponents cannot overflow or underflow, whatever the weights.</summary>
internal sealed class WideTables(Lattice lattice, int count) : LevelTables
{
    private readonly Wide[] _entries = new Wide[count * lattice.Length];

    public override Wide this[int table, int place]
    {
        get => _entries[table * lattice.Length + place];
        set => _entries[table * lattice.Length + place] = value;
    }

    public override void Run(in Pass pass)
    {
        Wide[] mix = pass.Mix.Weights;
        ReadOnlySpan<int> blocks = lattice.Blocks;
        for (int block = 0; block < blocks.Length; block += mix.Length - 1)
        {
            for (int lane = Lattice.Lanes - 1; lane >= 0; lane--)
            {
                int place = blocks[block] + lane;
                Wide sum = pass.InputWeight * this[pass.Input, place];
                sum += mix[0] * this[pass.Source, place] + mix[1] * this[pass.Source, place - 1];
                for (int chain = 2; chain < mix.Length; chain++)
                {
                    sum += mix[chain] * this[pass.Source, blocks[block + chain - 1] + lane];
                }

                this[pass.Target, place] = sum;
            }
        }
    }
}
