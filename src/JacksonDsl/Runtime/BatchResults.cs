using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.ExceptionServices;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;

namespace JacksonDsl;

/// <summary>For generated code: the result columns of a batch, and the sharing of its rows among threads.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class BatchResults
{
    /// <summary>
    /// Whole numbers are loaded twice as many at a time as the lanes need, so an input column runs on a little past its
    /// end.
    /// </summary>
    private const int Padding = 16;

    private const int MostRows = 1 << 30;
    private const int CheapRowsAPart = 8_192;
    private const int CostlyRowsAPart = 16;

    private readonly double[] _responseTime;
    private readonly double[] _meanJobs;
    private readonly double[] _headroom;
    private readonly Action<int, int> _solveRows;
    private readonly int _rowsAPart;

    /// <summary>Makes the columns.</summary>
    /// <param name="count">The number of rows.</param>
    /// <param name="solveRows">Solves the rows from one index up to another.</param>
    /// <param name="areRowsCheap">Whether a row takes nanoseconds, so that a thread should take many at a time.</param>
    public BatchResults(int count, Action<int, int> solveRows, bool areRowsCheap)
    {
        if (count is < 0 or > MostRows)
        {
            throw new ArgumentOutOfRangeException(
                nameof(count),
                $"A batch has from 0 to {Numbers.Count(MostRows)} rows."
            );
        }

        Count = count;
        _responseTime = new double[count];
        _meanJobs = new double[count];
        _headroom = new double[count];
        _solveRows = solveRows;
        _rowsAPart = areRowsCheap ? CheapRowsAPart : CostlyRowsAPart;
    }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>Each row's response time.</summary>
    public ReadOnlySpan<double> ResponseTime => _responseTime;

    /// <summary>Each row's mean number of jobs.</summary>
    public ReadOnlySpan<double> MeanJobs => _meanJobs;

    /// <summary>Each row's headroom.</summary>
    public ReadOnlySpan<double> Headroom => _headroom;

    /// <summary>What reading a closed network's headroom throws.</summary>
    public static Exception NoHeadroom() => new NotSupportedException(NetworkAnalysis.NoHeadroom);

    /// <summary>Whether one row's arguments are the cause of an exception.</summary>
    /// <param name="error">The exception.</param>
    public static bool IsAboutRow(Exception error) => error is ArgumentException or SolverLimitException;

    /// <summary>The same exception, with the row in its message and its data.</summary>
    /// <param name="row">The row.</param>
    /// <param name="error">What solving it threw.</param>
    public static Exception InRow(int row, Exception error)
    {
        string message = $"Row {Numbers.Precise(row)}: {error.Message}";
        Exception located = error switch
        {
            ArgumentException => new ArgumentException(message, error),
            _ => new InvalidOperationException(message, error),
        };
        located.Data["Row"] = row;
        return located;
    }

    /// <summary>An input column.</summary>
    /// <typeparam name="T">The parameter's type.</typeparam>
    /// <param name="value">Its default.</param>
    public T[] NewColumn<T>(T value)
    {
        var column = new T[Count + Padding];
        column.AsSpan().Fill(value);
        return column;
    }

    /// <summary>Returns the index if there is such a row.</summary>
    /// <param name="row">The index.</param>
    public int CheckRow(int row)
    {
        if ((uint)row >= (uint)Count)
        {
            throw new ArgumentOutOfRangeException(nameof(row));
        }

        return row;
    }

    /// <summary>Records one row.</summary>
    /// <param name="row">The row.</param>
    /// <param name="responseTime">Its response time.</param>
    /// <param name="meanJobs">Its mean number of jobs.</param>
    /// <param name="headroom">Its headroom.</param>
    public void Store(int row, double responseTime, double meanJobs, double headroom)
    {
        _responseTime[row] = responseTime;
        _meanJobs[row] = meanJobs;
        _headroom[row] = headroom;
    }

    /// <summary>Solves all rows. If some fail, it throws for the first of them, on any number of threads.</summary>
    /// <param name="options">The threads to use, or null for this one alone.</param>
    public void Solve(ParallelOptions? options)
    {
        if (options is not null)
        {
            SolveOnThreads(options);
            return;
        }

        for (int start = 0; start < Count; start += _rowsAPart)
        {
            _solveRows(start, Math.Min(Count, start + _rowsAPart));
        }
    }

    private void SolveOnThreads(ParallelOptions options)
    {
        var failures = new ConcurrentDictionary<int, Exception>();
        int parts = (Count + _rowsAPart - 1) / _rowsAPart;
        Parallel.For(0, parts, options, (part, loop) =>
        {
            try
            {
                _solveRows(part * _rowsAPart, Math.Min(Count, (part + 1) * _rowsAPart));
            }
            catch (Exception error)
            {
                // Break lets the earlier parts finish, and one of them may hold an earlier failure.
                failures[part] = error;
                loop.Break();
            }
        });
        if (!failures.IsEmpty)
        {
            ExceptionDispatchInfo.Capture(failures[failures.Keys.Min()]).Throw();
        }
    }
}
