namespace JacksonDsl.Numerics.Queues;

/// <summary>A rate and its reciprocal must both be ordinary doubles, also when multiplied by a server count.</summary>
internal static class ServiceRates
{
    public const double Smallest = 1e-300;
    public const double Largest = 1e300;

    public static bool IsUsable(double rateOrTime) => rateOrTime is >= Smallest and <= Largest;
}
