using JacksonDsl;
using Samples;

// The network's unit of time is the minute. Since callers hang up, the experts' waits are approximate.
const double TwentySeconds = 20.0 / 60;

int[] callsPerHour = [50, 100, 200, 300];
Console.WriteLine("Calls/h  Agents  Experts  Cost/h  Answered in 20 s  Hang up");
foreach (int calls in callsPerHour)
{
    Helpdesk.PlanResult plan = Helpdesk.Plan(callsPerHour: calls);
    int agents = plan.Parameters.Agents;
    int experts = plan.Parameters.Experts;
    double percentAnswered = 100 * plan.Analysis.Agents.WaitTimeCdf(TwentySeconds);
    double percentHangingUp = 100 * plan.Analysis.Agents.AbandonProbability;
    Console.Write($"{calls, 7}  {agents, 6}  {experts, 7}  {plan.Objective, 6}");
    Console.WriteLine($"  {percentAnswered, 15:F0}%  {percentHangingUp, 6:F1}%");
}

Console.WriteLine();
Console.WriteLine("With today's staff, at 290 calls an hour:");
foreach (UnmetRequirement unmet in Helpdesk.Check(callsPerHour: 290))
{
    Console.WriteLine(unmet.Message);
}
