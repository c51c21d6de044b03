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
        string? problem = options.Precision is not (>= 0 and < 1) ? "The precision must be a share from 0 up to 1, such as 0.01 for 1%."
            : options.MaxEvents < SimulationOptions.LeastEvents ? "The budget must be at least 1,000 events."
            : options.MaxThreads < 1 ? "A simulation needs at least one thread."
            : null;
        return problem is null
            ? new Simulator(new Layout(this, options.TracedNodes, cancellationToken), options, cancellationToken).Run()
            : throw new ArgumentException(problem, nameof(options));
    }
}
