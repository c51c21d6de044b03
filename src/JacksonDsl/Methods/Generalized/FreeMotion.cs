using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// The drift and covariance of some queue lengths while none is empty, summed over the streams of jobs.
/// </summary>
internal sealed class FreeMotion(int size)
{
    public double[] Drift { get; } = new double[size];

    public double[,] Covariance { get; } = new double[size, size];

    /// <summary>
    /// Each job of a stream moves to one coordinate at random, and the stream's timing varies with its scv.
    /// </summary>
    /// <param name="rate">The stream's mean rate.</param>
    /// <param name="fullRate">Its rate while its node is busy.</param>
    /// <param name="scv">The variability of the times between its jobs.</param>
    /// <param name="targets">For each coordinate, the chance that a job goes there.</param>
    /// <param name="origin">1 for the coordinate that the jobs leave, if there is one, and 0 for the others.</param>
    public void AddStream(double rate, double fullRate, double scv, double[] targets, double[] origin)
    {
        double[] change = Dense.Subtract(targets, origin);
        Dense.AddOuter(Covariance, targets, -rate);
        Dense.AddOuter(Covariance, change, rate * scv);
        for (int axis = 0; axis < size; axis++)
        {
            Covariance[axis, axis] += rate * targets[axis];
            Drift[axis] += fullRate * change[axis];
        }
    }
}
