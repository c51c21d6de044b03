using System.Numerics;
using System.Runtime.CompilerServices;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>Tables of plain doubles, for weights that have been scaled to probabilities.</summary>
internal sealed class VectorTables(Lattice lattice, int count) : LevelTables
{
    /// <summary>Less counts as 0, since many processors are slow with subnormal numbers.</summary>
    private const double Smallest = 1e-290;

    private readonly double[] _entries = new double[count * lattice.Length];

    public override Wide this[int table, int place]
    {
        get => _entries[table * lattice.Length + place];
        set => _entries[table * lattice.Length + place] = value.ToDouble();
    }

    /// <summary>The lattice keeps every block within a table, so the loop does not check its bounds.</summary>
    public override void Run(in Pass pass)
    {
        ref double target = ref _entries[pass.Target * lattice.Length];
        ref double source = ref _entries[pass.Source * lattice.Length];
        ref double input = ref _entries[pass.Input * lattice.Length];
        double[] mix = pass.Mix.PlainWeights;
        var ofInput = new Vector<double>(pass.InputWeight.ToDouble());
        ReadOnlySpan<int> blocks = lattice.Blocks;
        var first = new Vector<double>(mix[0]);
        var second = new Vector<double>(mix[1]);
        var third = new Vector<double>(mix[2]);
        var fourth = new Vector<double>(mix[3]);
        var smallest = new Vector<double>(Smallest);
        for (int block = 0; block < blocks.Length; block += mix.Length - 1)
        {
            int place = blocks[block];
            Vector<double> sum = ofInput * Load(ref input, place) + first * Load(ref source, place);
            sum += second * Load(ref source, place - 1) + third * Load(ref source, blocks[block + 1]);
            sum += fourth * Load(ref source, blocks[block + 2]);
            for (int chain = Lattice.FewestChains; chain < mix.Length; chain++)
            {
                sum += new Vector<double>(mix[chain]) * Load(ref source, blocks[block + chain - 1]);
            }

            sum = Vector.AndNot(sum, Vector.AsVectorDouble(Vector.LessThan(sum, smallest)));
            Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref target, place)), sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ref double table, int place) =>
        Unsafe.ReadUnaligned<Vector<double>>(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref table, place)));
}
