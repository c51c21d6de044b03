using JacksonDsl.Methods.Generalized;
using JacksonDsl.Model;

namespace JacksonDsl.Methods.Classes;

/// <summary>The BCMP theorem, which is exact for an open network with classes and the product form.</summary>
internal sealed class OpenBcmpMethod : Method
{
    public override Support Support { get; } =
        new("The BCMP theorem for open networks", FeatureSets.OpenBcmp | Features.Concurrency);

    public override double EstimateSteps(Network network) => 0;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation) =>
        OpenClassSolver.Solve(new ClassFlows(network, cancellation));
}

/// <summary>
/// An approximation for one class, given all the classes merged and their mix. It needs their routes.
/// </summary>
internal sealed class MergedClassMethod(GeneralizedMethod inner) : Method
{
    public const Features Covered = FeatureSets.GeneralizedJackson | Features.Classes | Features.Sharing;

    public override Support Support { get; } = inner.Support with { Features = Covered };

    public override Approximation? Approximation => inner.Approximation;

    public override string? FindRefusal(Network network) =>
        base.FindRefusal(network) ?? inner.FindRefusalOfSize(network);

    public override double EstimateSteps(Network network) => inner.EstimateSteps(network);

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation)
    {
        var flows = new ClassFlows(network, cancellation);
        NetworkAnalysis merged = GeneralizedSolver.Solve(
            OpenClassSolver.Merged(flows),
            inner,
            requested,
            cancellation,
            new ClassMix(flows)
        );
        return OpenClassSolver.FromEstimates(flows, merged);
    }
}
