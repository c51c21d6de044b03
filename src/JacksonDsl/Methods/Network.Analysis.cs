using JacksonDsl.Methods;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl;

public sealed partial class Network
{
    /// <summary>Solves the network. Overload is a result, never an exception.</summary>
    /// <param name="approximation">
    /// The method for a network that has no exact solution. One that has is always solved exactly.
    /// </param>
    /// <param name="cancellationToken">Stops the work on a large network.</param>
    /// <exception cref="InvalidOperationException">
    /// The answer cannot be reached to 1e-9, or lies outside the range of a double.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// No formula solves the network, as for a closed one without the product form. Simulate it instead.
    /// </exception>
    public NetworkAnalysis Analyze(
        Approximation? approximation = null,
        CancellationToken cancellationToken = default
    ) => MethodTable.Solve(this, approximation, cancellationToken);

    /// <summary>The reflected Brownian motion that approximates this open network in heavy traffic.</summary>
    /// <exception cref="NotSupportedException">The network is closed, or has more than 200 nodes.</exception>
    public BrownianModel Brownian()
    {
        if (Topology.IsClosed)
        {
            throw new NotSupportedException(
                "The Brownian model is of an open network. Analyze or simulate a closed one."
            );
        }

        if (BrownianMethod.Instance.FindRefusal(this) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        bool IsDelay(int node) => Stations[node].Kind == StationKind.Delay;

        int[] queues = [.. Enumerable.Range(0, Stations.Length).Where(node => !IsDelay(node))];
        return new BrownianModel(OpenSolver.Solve(this, CancellationToken.None), queues, IsDelay);
    }

    /// <summary>The warnings that a build would give for this network, each with its id.</summary>
    public IReadOnlyList<string> GetWarnings()
    {
        List<Problem> problems = [.. DeclarationWarnings, .. NetworkRules.FindWarnings(Topology, Values, new Gaps())];
        if (!Topology.IsClosed && !OpenTraffic.IsLeftToSimulation(this))
        {
            problems.AddRange(StabilityRules.Check(OpenTraffic.Solve(this, CancellationToken.None)));
        }

        return problems.ConvertAll(problem => problem.ToString());
    }
}
