using Samples;

// What do more exports do to the lookups, and what must be bought to keep both within their targets?
Console.WriteLine("Exports/s   Lookup today   Cores  Shards   Cost");
foreach (double exports in new[] { 0, 3, 5, 6 })
{
    SearchService.Analysis today = SearchService.Analyze(exports: exports);
    SearchService.PlanResult plan = SearchService.Plan(exports: exports);
    Console.WriteLine(
        $"{exports, 9} {today.Lookup.ResponseTime * 1000, 11:F1} ms "
            + $"{plan.Parameters.Cores, 7} {plan.Parameters.Shards, 7} {plan.Objective, 6}"
    );
}

Console.WriteLine($"Today, exports take {SearchService.Analyze().Export.Api.Utilization * 100:F2}% of the cores.");
