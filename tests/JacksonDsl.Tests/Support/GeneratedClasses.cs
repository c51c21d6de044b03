using System.Text.RegularExpressions;

namespace JacksonDsl.Tests.Support;

/// <summary>Reads a generated result by class, through reflection.</summary>
internal static class GeneratedClasses
{
    /// <summary>The figures of a class, through the indexer.</summary>
    public static object OfClass(object analysis, int jobClass) => Index(analysis, "Class", jobClass);

    public static NodeMetrics Node(object analysis, int node) => (NodeMetrics)Index(analysis, "Node", node);

    public static PairMetrics Pair(object ofClass, int node) => (PairMetrics)Index(ofClass, "Node", node);

    /// <summary>A figure such as <c>Cpu[Buy].meanJobs</c>, through the properties.</summary>
    public static double Ask(object analysis, string query)
    {
        string path = Regex.Replace(query, @"(\w+)\[(\w+)\]", "$2.$1");
        return (double)path.Split('.').Aggregate(analysis, GeneratedClass.Read);
    }

    private static object Index(object target, string enumName, int index)
    {
        Type type = target.GetType();
        Type[] keys =
        [
            .. type.GetProperties().SelectMany(item => item.GetIndexParameters(), (_, key) => key.ParameterType),
        ];
        Type key = keys.Single(item => item.Name == enumName);
        return type.GetProperty("Item", [key]).GetValue(target, [Enum.ToObject(key, index)]);
    }
}
