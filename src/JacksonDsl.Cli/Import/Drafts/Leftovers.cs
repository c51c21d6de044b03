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
        foreach (DraftClass jobClass in draft.Classes.Where(jobClass => !visiting.Contains(jobClass.Index)))
        {
            if (jobClass.Rate is not null || jobClass.Owner is not null)
            {
                remarks.Comment(jobClass, $"Jobs of {jobClass} are served only as other classes.");
            }
            else
            {
                remarks.Warn(jobClass, $"No job is served as {jobClass}, so the class is left out.");
            }
        }
    }
}
