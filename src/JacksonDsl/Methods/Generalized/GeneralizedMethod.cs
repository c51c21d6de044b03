using JacksonDsl.Formatting;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// An approximation that takes the flows of the Jackson network with the same rates, and scales its waits.
/// </summary>
internal abstract class GeneralizedMethod(string name) : Method
{
    public sealed override Support Support { get; } = new(name, FeatureSets.GeneralizedJackson);

    /// <summary>What it finds for each node of a network of pools.</summary>
    public abstract Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation);

    /// <summary>The same for merged classes. A method need not look at what tells them apart.</summary>
    public virtual Scaling[] Scale(NetworkAnalysis flows, ClassMix mix, CancellationToken cancellation) =>
        Scale(flows, cancellation);

    public sealed override NetworkAnalysis Solve(
        Network network,
        Approximation? requested,
        CancellationToken cancellation
    ) => GeneralizedSolver.Solve(OpenSolver.Solve(network, cancellation), this, requested, cancellation);

    public sealed override string? FindRefusal(Network network) =>
        base.FindRefusal(network) ?? FindRefusalOfSize(network);

    /// <summary>Why the network is too large for it; null if it is not.</summary>
    public virtual string? FindRefusalOfSize(Network network) => null;

    /// <summary>The refusal of a method that works with full matrices.</summary>
    protected string? FindRefusalOfMatrixMethod(Network network, string verb)
    {
        if (network.Stations.Length <= Passage.MostNodes)
        {
            return null;
        }

        return $"{Support.Name} {verb} up to {Passage.MostNodes} nodes, and '{network.Name}' has "
            + $"{Numbers.Count(network.Stations.Length)}. Use QNA, or simulate the network.";
    }
}

internal sealed class TimeScalesMethod() : GeneralizedMethod("The time-scale method")
{
    /// <summary>It eliminates a full matrix at some thirty frequencies, in three rounds.</summary>
    private const double Eliminations = 100;

    public override Approximation? Approximation => JacksonDsl.Approximation.TimeScales;

    public override string? FindRefusalOfSize(Network network)
    {
        string? refusal = FindRefusalOfMatrixMethod(network, "takes");
        if (refusal is null && StepsForClasses(network) > ClassMix.MostSteps)
        {
            return $"The classes of '{network.Name}' visit too many nodes for the time-scale method. "
                + "Use QNA, or simulate the network.";
        }

        return refusal;
    }

    public override double EstimateSteps(Network network) =>
        Eliminations * (Math.Pow(network.Stations.Length, 3) + StepsForClasses(network));

    public override Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation) =>
        TimeScales.Scale(flows, cancellation);

    public override Scaling[] Scale(NetworkAnalysis flows, ClassMix mix, CancellationToken cancellation) =>
        TimeScales.Scale(flows, mix, cancellation);

    private static double StepsForClasses(Network network) =>
        network.Topology.Classes is null ? 0 : ClassMix.EstimateSteps(network);
}

internal sealed class QnaMethod() : GeneralizedMethod("QNA")
{
    public override Approximation? Approximation => JacksonDsl.Approximation.Qna;

    public override double EstimateSteps(Network network) => 0;

    public override Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation) =>
        Qna.Scale(flows, cancellation);
}

internal sealed class BrownianMethod() : GeneralizedMethod("The Brownian model")
{
    /// <summary>A group's projection solves for up to 750 coefficients, and each node may be a group.</summary>
    private const double StepsAGroup = 750.0 * 750 * 750 / 3;

    public static BrownianMethod Instance { get; } = new();

    public override Approximation? Approximation => JacksonDsl.Approximation.Brownian;

    public override string? FindRefusalOfSize(Network network) => FindRefusalOfMatrixMethod(network, "is given for");

    public override double EstimateSteps(Network network) => StepsAGroup * network.Stations.Length;

    public override Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation) =>
        BottleneckDecomposition.Scale(flows, cancellation);
}
