using Samples;

// Requests a second for each hour of a day.
double[] untilNoon = [120, 80, 60, 50, 55, 90, 210, 380, 520, 610, 640, 700];
double[] fromNoon = [760, 720, 650, 620, 680, 790, 900, 860, 700, 480, 300, 180];
double[] forecast = [.. untilNoon, .. fromNoon];

// Plan for a tenth more than the forecast, since it is only a forecast.
const double Margin = 1.1;

double cents = 0;
Console.WriteLine("Hour  Traffic  Web  App  Db  Response  Cents");
for (int hour = 0; hour < forecast.Length; hour++)
{
    double traffic = forecast[hour];
    Tiers.PlanResult plan = Tiers.Plan(traffic: Margin * traffic);
    if (!plan.IsFeasible)
    {
        Console.Error.WriteLine($"Hour {hour}: {plan.Message}");
        return 1;
    }

    int web = plan.Parameters.Web;
    int app = plan.Parameters.App;
    int db = plan.Parameters.Db;
    double milliseconds = 1000 * Tiers.Analyze(traffic, web, app, db).ResponseTime;
    string servers = $"{web, 3}  {app, 3}  {db, 2}";
    Console.WriteLine($"{hour, 4}  {traffic, 5}/s  {servers}  {milliseconds, 5:F1} ms  {plan.Objective, 5}");
    cents += plan.Objective;
}

Tiers.PlanResult peakPlan = Tiers.Plan(traffic: Margin * forecast.Max());
double fixedCents = forecast.Length * peakPlan.Objective;
Console.WriteLine($"Scaling by the hour costs {cents} cents a day; a fleet sized for the peak costs {fixedCents}.");
return 0;
