using JacksonDsl.Model;
using JacksonDsl.Simulation;
using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl;

public sealed partial class Network
{
    /// <summary>
    /// Simulates the network. An <c>scv</c> of 0 is constant, below 1 gamma, 1 exponential, and above 1 a two-phase
    /// hyperexponential with balanced means.
    /// </summary>
    /// <param name="options">The seed, the precision, the budget, and any horizon.</param>
    /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="NotSupportedException">It has no jobs, or has visit counts in place of routes.</exception>
    public SimulationResult Simulate(SimulationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new SimulationOptions();
        if (options.FindProblem() is { } problem)
        {
            throw new ArgumentException(problem, nameof(options));
        }

        // A class topology is a graph over pairs even where no feature shows it, and only the general loop has those.
        SimulationLoop chosen = SimulationLoop.Choose(Features);
        SimulationLoop loop = Topology.Classes is null ? chosen : SimulationLoop.General;
        if (options.Horizon is not null)
        {
            return HorizonSimulator.Run(this, options, cancellationToken);
        }

        if (ArrivalRate == 0 && (Values.Classes?.Populations.Sum() ?? Values.Population) == 0)
        {
            string cause = Topology.IsClosed ? $"'{Name}' has no jobs" : $"Nothing arrives in '{Name}'";
            throw new NotSupportedException(
                $"{cause}, so there is nothing to simulate. Analyze gives the times with no load."
            );
        }

        var setup = new SimulationSetup(this, options, cancellationToken);
        return new Simulator(loop, setup, options, cancellationToken).Run();
    }
}
