using JacksonDsl.Formatting;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Loss;

namespace JacksonDsl;

// The figures by class.
public sealed partial class NetworkAnalysis
{
    /// <summary>Null for a network that has no <see cref="Model.Classes.ClassTopology"/>.</summary>
    internal ClassResults? Classes { get; }

    /// <summary>
    /// For the stand-in by which a network with losses is checked, how each node's arrivals are known.
    /// </summary>
    internal Thinning[]? Thinnings { get; set; }

    /// <summary>The share of new jobs that are lost anywhere.</summary>
    public double LossProbability => Classes?.LossProbability ?? 0;

    /// <summary>The figures of a class.</summary>
    /// <param name="jobClass">The class's index in <see cref="Network.ClassNames"/>.</param>
    public ClassMetrics OfClass(int jobClass)
    {
        int count = Network.ClassNames.Count;
        if ((uint)jobClass >= (uint)count)
        {
            string message = $"'{Network.Name}' has {Numbers.Count(count)} classes, and none with that index.";
            throw new ArgumentOutOfRangeException(nameof(jobClass), message);
        }

        return new ClassMetrics(this, jobClass);
    }

    /// <summary>The figures of a class.</summary>
    /// <param name="jobClass">The class's name, in any letter case.</param>
    public ClassMetrics OfClass(string jobClass) => new(this, Network.IndexOfClass(jobClass));
}
