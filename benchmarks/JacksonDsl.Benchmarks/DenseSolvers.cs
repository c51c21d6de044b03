using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// The job that Analyze does, as one would write it without a compiler: fill in I - P', solve, and sum the nodes'
/// times.
/// </summary>
internal sealed class DenseSolvers
{
    private readonly int _size;
    private readonly double[] _matrix;
    private readonly int[] _retryCells;
    private readonly double[] _times;
    private readonly int[] _servers;

    /// <param name="withoutRetries">The mesh with retry at 0, which marks the routes that take it.</param>
    public DenseSolvers(Network withoutRetries)
    {
        _size = withoutRetries.NodeNames.Count;
        _matrix = new double[_size * _size];
        for (int node = 0; node < _size; node++)
        {
            _matrix[node * _size + node] = 1;
        }

        List<int> retryCells = [];
        foreach ((int index, var route) in withoutRetries.Topology.Routes.Index())
        {
            int cell = route.To * _size + route.From;
            double probability = withoutRetries.Routing.Probabilities[index];
            _matrix[cell] -= probability;
            if (probability == 0)
            {
                retryCells.Add(cell);
            }
        }

        _retryCells = [.. retryCells];
        _times = Array.ConvertAll(withoutRetries.Stations, station => station.Time);
        _servers = Array.ConvertAll(withoutRetries.Stations, station => (int)station.Servers);
    }

    public double MathNet(double traffic, double retry)
    {
        Matrix<double> matrix = Matrix<double>.Build.DenseOfRowMajor(_size, _size, _matrix);
        foreach (int cell in _retryCells)
        {
            matrix.At(cell / _size, cell % _size, -retry);
        }

        Vector<double> entries = Vector<double>.Build.Dense(_size);
        entries[0] = 1;
        return ResponseTime(matrix.Solve(entries).AsArray(), traffic);
    }

    public double HandWrittenLu(double traffic, double retry)
    {
        Span<double> matrix = stackalloc double[_size * _size];
        Span<double> visits = stackalloc double[_size];
        FindVisits(retry, matrix, visits);
        return ResponseTime(visits, traffic);
    }

    /// <summary>The matrix is diagonally dominant, so this LU spends nothing on pivoting. It skips zeros.</summary>
    /// <param name="retry">The probability of the routes that take it.</param>
    /// <param name="matrix">Space to work in.</param>
    /// <param name="visits">Zeros, which become the visits.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindVisits(double retry, Span<double> matrix, Span<double> visits)
    {
        int size = _size;
        _matrix.CopyTo(matrix);
        foreach (int cell in _retryCells)
        {
            matrix[cell] = -retry;
        }

        visits[0] = 1;
        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int row = pivot + 1; row < size; row++)
            {
                if (matrix[row * size + pivot] == 0)
                {
                    continue;
                }

                double factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
                for (int column = pivot + 1; column < size; column++)
                {
                    matrix[row * size + column] -= factor * matrix[pivot * size + column];
                }

                visits[row] -= factor * visits[pivot];
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            double sum = visits[row];
            for (int column = row + 1; column < size; column++)
            {
                sum -= matrix[row * size + column] * visits[column];
            }

            visits[row] = sum / matrix[row * size + row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ResponseTime(ReadOnlySpan<double> visits, double traffic)
    {
        double total = 0;
        for (int node = 0; node < visits.Length; node++)
        {
            double load = traffic * visits[node] * _times[node];
            int servers = _servers[node];
            double blocking = 1;
            for (int server = 1; server <= servers; server++)
            {
                blocking = load * blocking / (server + load * blocking);
            }

            double waiting = servers * blocking / (servers - load * (1 - blocking));
            if (load < servers)
            {
                total += visits[node] * _times[node] * (1 + waiting / (servers - load));
            }
            else
            {
                total = double.PositiveInfinity;
            }
        }

        return total;
    }
}
