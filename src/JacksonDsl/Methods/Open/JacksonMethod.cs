using JacksonDsl.Model;

namespace JacksonDsl.Methods.Open;

/// <summary>Jackson's theorem, which is exact for an open network with the product form.</summary>
internal sealed class JacksonMethod : Method
{
    public override Support Support { get; } = new("Jackson's theorem", FeatureSets.Jackson);

    public override double EstimateSteps(Network network) => 0;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation) =>
        OpenSolver.Solve(network, cancellation);
}
