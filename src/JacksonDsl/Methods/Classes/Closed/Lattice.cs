using System.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// Lays out the populations with one total, a level, in a table. The first chain has the jobs that the others leave, so
/// it needs no axis. The second runs along the rows, and each of the rest picks a row. One job fewer is always in the
/// level before, so a whole vector of a row can be worked out at once.
/// </summary>
internal sealed class Lattice
{
    /// <summary>Empty chains fill a group up to this, so that the usual sums need no loop.</summary>
    public const int FewestChains = 4;

    private readonly int[] _populations;
    private readonly int[] _strides;
    private readonly int _rowLength;

    /// <summary>For each row, the jobs of the chains that pick it.</summary>
    private readonly int[] _rowJobs;

    /// <summary>For each row and each of those chains, the start of the row with one job fewer.</summary>
    private readonly int[] _rowsBefore;

    private readonly int[] _blocks;
    private int _blockEnd;

    public Lattice(int[] populations)
    {
        _populations = new int[Math.Max(FewestChains, populations.Length)];
        populations.CopyTo(_populations, 0);
        int blocksInRow = _populations[1] / Lanes + 1;

        // A 0 stands before each row, and a row of them before the first, for the populations below 0.
        _rowLength = blocksInRow * Lanes + 1;
        _strides = new int[Chains];
        _strides[1] = 1;
        int rows = 1;
        for (int chain = 2; chain < Chains; chain++)
        {
            _strides[chain] = rows * _rowLength;
            rows *= _populations[chain] + 1;
        }

        Length = (rows + 1) * _rowLength;
        _rowJobs = new int[rows];
        _rowsBefore = new int[rows * (Chains - 2)];
        _blocks = new int[rows * blocksInRow * (Chains - 1)];
        DescribeRows();
    }

    public static int Lanes => Vector<double>.Count;

    public int Chains => _populations.Length;

    /// <summary>The entries of one table.</summary>
    public int Length { get; }

    /// <summary>The entry in which only the first chain has jobs.</summary>
    public int Origin => StartOf(0);

    /// <summary>
    /// The vectors of the present level, last first. Each is its place in a table, and then the place with one job
    /// fewer of each chain from the third on.
    /// </summary>
    public ReadOnlySpan<int> Blocks => _blocks.AsSpan(0, _blockEnd);

    public int PlaceOf(int[] jobs)
    {
        int place = Origin;
        for (int chain = 1; chain < jobs.Length; chain++)
        {
            place += jobs[chain] * _strides[chain];
        }

        return place;
    }

    public int StrideOf(int chain) => _strides[chain];

    public void MoveTo(int level)
    {
        int others = Chains - 2;
        int[] blocks = _blocks;
        int end = 0;
        for (int row = _rowJobs.Length - 1; row >= 0; row--)
        {
            int left = level - _rowJobs[row];
            int fewest = Math.Max(0, left - _populations[0]);
            int most = Math.Min(left, _populations[1]);
            if (most < fewest)
            {
                continue;
            }

            ReadOnlySpan<int> before = _rowsBefore.AsSpan(row * others, others);
            for (int first = most - most % Lanes; first + Lanes > fewest; first -= Lanes)
            {
                blocks[end++] = StartOf(row) + first;
                foreach (int start in before)
                {
                    blocks[end++] = start + first;
                }
            }
        }

        _blockEnd = end;
    }

    private int StartOf(int row) => (row + 1) * _rowLength + 1;

    private void DescribeRows()
    {
        for (int row = 0; row < _rowJobs.Length; row++)
        {
            int rest = row;
            for (int chain = 2; chain < Chains; chain++)
            {
                rest = Math.DivRem(rest, _populations[chain] + 1, out int jobs);
                _rowJobs[row] += jobs;
                _rowsBefore[row * (Chains - 2) + chain - 2] = jobs > 0 ? StartOf(row) - _strides[chain] : StartOf(-1);
            }
        }
    }
}
