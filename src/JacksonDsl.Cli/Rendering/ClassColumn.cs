using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>The column of a sweep that has one class's response time.</summary>
internal sealed record ClassColumn(int Class, string Name)
{
    /// <summary>The query that gives the same figure.</summary>
    public string Heading => $"{Name}.{ClassFigures.ResponseTime.Name}";

    /// <summary>One for each class that has a response time, unless a question has that very heading.</summary>
    public static ClassColumn[] Of(NetworkDefinition definition, Question[] questions)
    {
        if (definition.Topology.Classes is not { AreNamed: true } classes)
        {
            return [];
        }

        HashSet<string> asked = [.. questions.Select(question => question.Text)];
        IEnumerable<ClassColumn> all = classes.Names.Select((name, jobClass) => new ClassColumn(jobClass, name));
        return [.. all.Where(column => classes.StartsJobs(column.Class) && !asked.Contains(column.Heading))];
    }

    public double Read(NetworkAnalysis analysis) => analysis.OfClass(Class).ResponseTime;
}
