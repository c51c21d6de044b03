#if NET8_0_OR_GREATER
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JacksonDsl;

public sealed partial class BatchResults
{
    /// <summary>Records a vector of rows, unless one of them needs the scalar code.</summary>
    /// <param name="row">The first row.</param>
    /// <param name="valid">The lanes whose arguments passed their guards.</param>
    /// <param name="responseTime">The response times, which mean nothing where a node is overloaded.</param>
    /// <param name="arrivals">The total arrival rates.</param>
    /// <param name="peakDemand">The highest visits over capacity.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryStore(
        int row,
        Vector<long> valid,
        Vector<double> responseTime,
        Vector<double> arrivals,
        Vector<double> peakDemand
    )
    {
        Vector<double> load = Vector.Abs(arrivals * peakDemand);
        Vector<long> isStable =
            Vector.GreaterThan(Vector<double>.One - load, new Vector<double>(Unrolled.LeastSpare))
            & Vector.LessThan(responseTime, new Vector<double>(double.MaxValue));
        if ((valid & isStable) != Vector<long>.AllBitsSet)
        {
            // These three figures of an overloaded row need no solving. One within rounding of capacity is left to the
            // general solver.
            Vector<long> isOverloaded =
                Vector.GreaterThanOrEqual(load, Vector<double>.One)
                & Vector.LessThan(load, new Vector<double>(Unrolled.HighestLoad));
            if ((valid & (isStable | isOverloaded)) != Vector<long>.AllBitsSet)
            {
                return false;
            }

            responseTime = Vector.ConditionalSelect(
                isOverloaded,
                new Vector<double>(double.PositiveInfinity),
                responseTime
            );
        }

        // The three columns have one length, so checking the first store covers the others.
        responseTime.StoreUnsafe(
            ref MemoryMarshal.GetReference(new Span<double>(_responseTime, row, Vector<double>.Count))
        );
        (arrivals * responseTime).StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(_meanJobs), (uint)row);
        (Vector<double>.One / load).StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(_headroom), (uint)row);
        return true;
    }
}
#endif
