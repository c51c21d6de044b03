using System.Reflection;

namespace JacksonDsl.Tests.Support;

/// <summary>Compares every mean of a generated result with the general solver's.</summary>
internal static class ClassAgreement
{
    private const double Tolerance = 1e-9;

    private static readonly string[] OfNetwork =
    [
        "IsStable",
        "IsExact",
        "Throughput",
        "MeanJobs",
        "ResponseTime",
        "Headroom",
        "MaxArrivalRate",
    ];

    public static void Assert(NetworkAnalysis expected, object actual)
    {
        AssertAlike(expected, actual, OfNetwork, "network");
        Xunit.Assert.Equal(expected.Bottleneck, (int)GeneratedClass.Read(actual, "Bottleneck"));
        IReadOnlyList<string> nodes = expected.Network.NodeNames;
        for (int node = 0; node < nodes.Count; node++)
        {
            AssertAlike(expected[node], GeneratedClasses.Node(actual, node), nodes[node]);
        }

        for (int jobClass = 0; jobClass < expected.Network.ClassNames.Count; jobClass++)
        {
            AssertClass(expected.OfClass(jobClass), GeneratedClasses.OfClass(actual, jobClass), nodes);
        }
    }

    private static void AssertClass(ClassMetrics expected, object actual, IReadOnlyList<string> nodes)
    {
        string[] figures = expected.StartsJobs ? ["Throughput", "MeanJobs", "ResponseTime"] : ["MeanJobs"];
        AssertAlike(expected, actual, figures, expected.Name);
        for (int node = 0; node < nodes.Count; node++)
        {
            AssertAlike(expected[node], GeneratedClasses.Pair(actual, node), $"{nodes[node]}[{expected.Name}]");
        }
    }

    private static void AssertAlike<T>(T expected, T actual, string what)
    {
        PropertyInfo[] properties = typeof(T).GetProperties();
        AssertAlike(expected, actual, properties.Select(property => property.Name), what);
    }

    private static void AssertAlike(object expected, object actual, IEnumerable<string> figures, string what)
    {
        static double Read(object target, string figure) =>
            Convert.ToDouble(target.GetType().GetProperty(figure).GetValue(target), null);

        foreach (string figure in figures)
        {
            Close.Equal(Read(expected, figure), Read(actual, figure), Tolerance, $"{what}.{figure}");
        }
    }
}
