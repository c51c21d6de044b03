using JacksonDsl.Model;
using JacksonDsl.Simulation;

namespace JacksonDsl;

public sealed partial class Network
{
    /// <summary>
    /// Simulates the network. An <c>scv</c> of 0 is constant, below 1 gamma, 1 exponential, and above 1 a two-phase
    /// hyperexponential with balanced means.
    /// </summary>
    /// <param name="options">The seed, the precision and the budget.</param>
    /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="NotSupportedException">Every source is 0.</exception>
    public SimulationResult Simulate(SimulationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new SimulationOptions();
        if (options.FindProblem() is { } problem)
        {
            throw new ArgumentException(problem, nameof(options));
        }

        if (!Topology.IsClosed && ArrivalRate == 0)
        {
            throw new NotSupportedException(
                $"Nothing arrives in '{Name}', so there is nothing to simulate. Analyze gives the times with no load."
            );
        }

        SimulationLoop loop = SimulationLoop.Choose(Features);
        var setup = new SimulationSetup(this, options, cancellationToken);
        return new Simulator(loop, setup, options, cancellationToken).Run();
    }
}
