namespace JacksonDsl.Simulation;

/// <summary>Adds up errors that the spread of the replications cannot show.</summary>
internal struct ErrorSum
{
    /// <summary>The errors that may all have one sign.</summary>
    private double _bias;

    /// <summary>The total of the parts with few observations, and the variance of its estimate.</summary>
    private double _scarce;
    private double _variance;

    /// <summary>The standard error of a part that was observed so often.</summary>
    public static double Noise(double size, double observations) => size / Math.Sqrt(Math.Max(observations, 1e-100));

    public void AddBias(double error) => _bias += error;

    /// <summary>Adds nothing for a part that was seen often enough for the replications to show its error.</summary>
    public void AddIfScarce(double size, double observations)
    {
        if (observations < Settling.EnoughObservations)
        {
            double noise = Noise(size, observations);
            _scarce += size;
            _variance += noise * noise;
        }
    }

    /// <summary>The whole error, at some number of standard errors.</summary>
    public readonly double At(double t) => _bias + Math.Min(_scarce, t * Math.Sqrt(_variance));
}
