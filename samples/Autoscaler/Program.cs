using Samples;

// Requests a second for each hour of a day.
double[] forecast =
[
    120,
    80,
    60,
    50,
    55,
    90,
    210,
    380,
    520,
    610,
    640,
    700,
    760,
    720,
    650,
    620,
    680,
    790,
    900,
    860,
    700,
    480,
    300,
    180,
];

// Plan for a tenth more than the forecast, since it is only a forecast.
const double Margin = 1.1;

double cents = 0;
Console.WriteLine("Hour  Traffic  Web  App  Db  Response  Cents");
for (int hour = 0; hour < forecast.Length; hour++)
{
    Tiers.PlanResult plan = Tiers.Plan(traffic: Margin * forecast[hour]);
    if (!plan.IsFeasible)
    {
        Console.Error.WriteLine($"Hour {hour}: {plan.Message}");
        return 1;
    }

    (int web, int app, int db) = (plan.Parameters.Web, plan.Parameters.App, plan.Parameters.Db);
    double expected = Tiers.Analyze(forecast[hour], web, app, db).ResponseTime;
    Console.WriteLine(
        $"{hour, 4}  {forecast[hour], 5}/s  {web, 3}  {app, 3}  {db, 2}  {1000 * expected, 5:F1} ms  {plan.Objective, 5}"
    );
    cents += plan.Objective;
}

double fixedCents = forecast.Length * Tiers.Plan(traffic: Margin * forecast.Max()).Objective;
Console.WriteLine($"Scaling by the hour costs {cents} cents a day; a fleet sized for the peak costs {fixedCents}.");
return 0;
