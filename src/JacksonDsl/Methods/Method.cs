using JacksonDsl.Model;

namespace JacksonDsl.Methods;

/// <summary>A way to work out a network's means. It takes only the networks that it says it does.</summary>
internal abstract class Method
{
    public abstract Support Support { get; }

    /// <summary>The name by which a caller asks for it; null for an exact method.</summary>
    public virtual Approximation? Approximation => null;

    /// <summary>Why it does not take a network; null if it does.</summary>
    public virtual string? FindRefusal(Network network) => Support.FindRefusal(network.Features);

    /// <summary>
    /// Roughly the arithmetic steps that it takes. Work that grows only as the file does counts as none.
    /// </summary>
    public abstract double EstimateSteps(Network network);

    /// <param name="network">A network that it does not refuse.</param>
    /// <param name="requested">The approximation that the caller asked for by name, if any.</param>
    /// <param name="cancellation">Stops the work.</param>
    public abstract NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation);
}
