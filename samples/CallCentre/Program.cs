using JacksonDsl;
using Samples;

// The network's unit of time is the minute.
const double TwentySeconds = 20.0 / 60;

int[] callsPerHour = [100, 200, 400, 800];
Console.WriteLine("Calls/h  Agents  Experts  Cost/h  Answered in 20 s");
foreach (int calls in callsPerHour)
{
    Helpdesk.PlanResult plan = Helpdesk.Plan(callsPerHour: calls);
    int agents = plan.Parameters.Agents;
    int experts = plan.Parameters.Experts;
    double percentAnswered = 100 * plan.Analysis.Agents.WaitTimeCdf(TwentySeconds);
    Console.WriteLine($"{calls, 7}  {agents, 6}  {experts, 7}  {plan.Objective, 6}  {percentAnswered, 15:F0}%");
}

Console.WriteLine();
Console.WriteLine("With today's staff, at 290 calls an hour:");
foreach (UnmetRequirement unmet in Helpdesk.Check(callsPerHour: 290))
{
    Console.WriteLine(unmet.Message);
}
