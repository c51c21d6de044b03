using JacksonDsl;
using Samples;

Console.WriteLine("Calls/h  Agents  Experts  Cost/h  Answered in 20 s");
foreach (int calls in (int[])[100, 200, 400, 800])
{
    Helpdesk.PlanResult plan = Helpdesk.Plan(callsPerHour: calls);
    double answered = plan.Analysis.Agents.WaitTimeCdf(20.0 / 60);
    Console.WriteLine(
        $"{calls, 7}  {plan.Parameters.Agents, 6}  {plan.Parameters.Experts, 7}  {plan.Objective, 6}  {100 * answered, 15:F0}%"
    );
}

Console.WriteLine();
Console.WriteLine("With today's staff, at 290 calls an hour:");
foreach (UnmetRequirement unmet in Helpdesk.Check(callsPerHour: 290))
{
    Console.WriteLine(unmet.Message);
}
