using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>Answers questions from a finished run, whether of the long run or of a finite horizon.</summary>
internal interface IEstimator
{
    SimulationSetup Setup { get; }

    /// <param name="query">The question.</param>
    /// <param name="operands">The numbers in it.</param>
    /// <param name="t">Student's t for the confidence of the bounds.</param>
    Bounds Answer(Query query, double[] operands, double t);
}
