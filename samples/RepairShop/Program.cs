using JacksonDsl;
using Samples;

Console.WriteLine("Mechanics  Running  Downtime  At least 8 running");
for (int mechanics = 1; mechanics <= 3; mechanics++)
{
    Fleet.Analysis fleet = Fleet.Analyze(mechanics);
    double running = fleet.Running.MeanJobs;
    double percentAtLeastEight = 100 * fleet.Repair.ProbabilityAtMost(2);
    Console.WriteLine($"{mechanics, 9}  {running, 7:F2}  {fleet.ResponseTime, 6:F1} h  {percentAtLeastEight, 17:F0}%");
}

// No formula covers a closed network with constant repairs, so this one is simulated.
SimulationResult steady = Fleet.Model(mechanics: 1, variability: 0).Simulate();
Console.WriteLine();
Console.WriteLine($"If every repair took exactly 6 h, one mechanic would give a downtime of {steady.ResponseTime} h.");
