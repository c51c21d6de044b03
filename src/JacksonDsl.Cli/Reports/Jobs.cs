using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Reports;

/// <summary>The jobs that a chart is about: all of them, or those that start as one class.</summary>
internal sealed record Jobs(int Class, string Name)
{
    public static Jobs All { get; } = new(Subject.AllClasses, "All classes");

    private bool AreAll => Class == Subject.AllClasses;

    /// <summary>The classes that have a response time.</summary>
    public static Jobs[] ByClass(NetworkAnalysis analysis)
    {
        IEnumerable<Jobs> classes = analysis.Network.ClassNames.Select((name, jobClass) => new Jobs(jobClass, name));
        return [.. classes.Where(jobs => analysis.OfClass(jobs.Class).StartsJobs)];
    }

    /// <summary>The classes that requirements name come first, and then those with the most jobs.</summary>
    public static Jobs[] Choose(Jobs[] classes, int most, NetworkDefinition definition, NetworkAnalysis analysis)
    {
        IEnumerable<Query> queries = definition.Requirements.SelectMany(requirement => requirement.Excess.Asked);
        HashSet<int> required = [.. queries.Select(query => query.Subject.Class)];
        IEnumerable<Jobs> ranked = classes
            .OrderByDescending(jobs => required.Contains(jobs.Class))
            .ThenByDescending(jobs => analysis.OfClass(jobs.Class).MeanJobs);
        return [.. ranked.Take(most).OrderBy(jobs => jobs.Class)];
    }

    public double ResponseTime(NetworkAnalysis analysis) =>
        AreAll ? analysis.ResponseTime : analysis.OfClass(Class).ResponseTime;

    public double LossProbability(NetworkAnalysis analysis) =>
        AreAll ? analysis.LossProbability : analysis.OfClass(Class).LossProbability;

    public List<Stay> FindStays(NetworkAnalysis analysis) =>
        AreAll ? Stays.OfNetwork(analysis) : Stays.OfClass(analysis, Class);

    /// <summary>A question about the distribution of their response time.</summary>
    public Query Ask(QueryKind kind, Comparison comparison = Comparison.Equal) =>
        new(kind, [new Subject(Subject.WholeNetwork, Subject.ResponseTime, comparison) { Class = Class }]);
}
