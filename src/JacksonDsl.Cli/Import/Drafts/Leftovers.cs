using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Import.Drafts;

/// <summary>Says what a model declares but never uses, and so is not written.</summary>
internal static class Leftovers
{
    public static void Report(Draft draft, IEnumerable<DraftNode> stations, Remarks remarks)
    {
        foreach (DraftNode station in stations.Where(station => station.Visits.Count == 0))
        {
            remarks.Warn(station, $"{station} is left out, since no job keeps coming to it.");
        }

        SortedSet<int> visiting = draft.FindVisitingClasses();
        List<DraftClass> idle = [.. draft.Classes.Where(jobClass => !visiting.Contains(jobClass.Index))];
        if (idle.Count > 0)
        {
            string names = Prose.List(idle.Select(jobClass => jobClass.ToString()), "or");
            remarks.Warn(idle[0].Line, $"No job is served as {names}, so there is no such class here.");
        }
    }
}
