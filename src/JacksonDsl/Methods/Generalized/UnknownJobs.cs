using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Generalized;

/// <summary>Stands for the distribution of jobs in a generalized network, which no formula gives.</summary>
internal sealed class UnknownJobs : JobDistribution
{
    public static readonly UnknownJobs Instance = new();

    protected override double Sum(double low, double high) =>
        throw new NotSupportedException(
            "No formula gives the distribution of jobs when service or arrivals are not exponential. "
                + MethodTable.SimulateInstead
        );
}
