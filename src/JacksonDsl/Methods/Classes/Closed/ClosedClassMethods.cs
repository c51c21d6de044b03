using JacksonDsl.Model;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>What the exact and the approximate method for closed and mixed networks with classes share.</summary>
internal abstract class ClosedClassMethod : Method
{
    public override string? FindRefusal(Network network)
    {
        if (base.FindRefusal(network) is { } refusal)
        {
            return refusal;
        }

        bool hasGroups = network.Topology.Classes is not null && SingleChainSolver.EstimateSteps(network) is null;
        return hasGroups ? FindRefusal(network, Foresee(network)) : null;
    }

    public override double EstimateSteps(Network network) =>
        SingleChainSolver.EstimateSteps(network) ?? Foresee(network).Steps;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation)
    {
        var flows = new ClassFlows(network, cancellation);
        return SingleChainSolver.EstimateSteps(network) is null
            ? ClosedClassSolver.Solve(flows, SolvingPlan.ExactBudget, cancellation)
            : SingleChainSolver.Solve(flows, cancellation);
    }

    protected abstract string? FindRefusal(Network network, SolvingPlan plan);

    private static SolvingPlan Foresee(Network network) => new(GroupFinder.Foresee(network), SolvingPlan.ExactBudget);
}

/// <summary>The BCMP theorem, which is exact for a closed or mixed network with the product form.</summary>
internal sealed class ClosedBcmpMethod : ClosedClassMethod
{
    public override Support Support { get; } =
        new("The BCMP theorem for closed classes", FeatureSets.Bcmp | Features.Concurrency);

    protected override string? FindRefusal(Network network, SolvingPlan plan)
    {
        if (plan.Approximate.Count == 0)
        {
            return null;
        }

        return plan.FindRefusal(network)
            ?? "The closed classes are too large to solve exactly, and only Linearizer approximates them. "
                + "Ask for no other approximation.";
    }
}

/// <summary>The same with Linearizer for the chains that are past the budget.</summary>
internal sealed class LinearizerMethod : ClosedClassMethod
{
    public override Support Support { get; } = new("Linearizer", FeatureSets.Bcmp | Features.Concurrency);

    public override Approximation? Approximation => JacksonDsl.Approximation.Linearizer;

    protected override string? FindRefusal(Network network, SolvingPlan plan) => plan.FindRefusal(network);
}
