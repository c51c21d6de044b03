using Samples;

// The smallest ConcurrencyLimiterOptions that reject under 0.1% of calls, and hold 99% of the rest under 100 ms.
Console.WriteLine("Calls/s  PermitLimit  QueueLimit  Rejected  Rejected at twice the load");
foreach (double calls in new[] { 50, 300, 1500 })
{
    Downstream.PlanResult plan = Downstream.Plan(calls: calls);
    int permits = plan.Parameters.Permits;
    int queue = plan.Parameters.Queue;
    double inSurge = Downstream.Analyze(2 * calls, permits, queue).LossProbability;
    Console.WriteLine(
        $"{calls, 7}  {permits, 11}  {queue, 10}  {100 * plan.Analysis.LossProbability, 7:F3}%  {100 * inSurge, 25:F0}%"
    );
}
