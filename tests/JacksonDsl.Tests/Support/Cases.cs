using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace JacksonDsl.Tests.Support;

/// <summary>The networks with known answers, named like "open/checkout".</summary>
internal static class Cases
{
    public static IEnumerable<string> Names(params string[] folders)
    {
        List<string> names = [];
        foreach (string folder in folders)
        {
            string[] files = Directory.GetFiles(Repository.PathOf("tests/cases/" + folder), "*.jnet");
            names.AddRange(files.Select(file => $"{folder}/{Path.GetFileNameWithoutExtension(file)}"));
        }

        return names.Order(StringComparer.Ordinal);
    }

    public static TheoryData<string> In(params string[] folders) => [.. Names(folders)];

    public static string PathOf(string name) => Repository.PathOf($"tests/cases/{name}.jnet");

    public static string Text(string name) => File.ReadAllText(PathOf(name));

    public static JsonNode Json(string name) => JsonNode.Parse(Repository.Read($"tests/cases/{name}.json"));

    public static IEnumerable<CaseRun> Runs(string name)
    {
        foreach (JsonNode run in Json(name)["runs"].AsArray())
        {
            var settings = run["set"].AsObject().ToDictionary(pair => pair.Key, pair => (double)pair.Value);
            yield return new CaseRun(settings, run["expect"].AsObject());
        }
    }

    /// <summary>The known figures of a case's first run.</summary>
    public static JsonObject Figures(string name) => Runs(name).First().Expect;

    /// <summary>The diagnostics that "# expect" comments mark, as "line: id".</summary>
    public static string[] Expected(string text)
    {
        List<string> expected = [];
        foreach ((int index, string line) in text.Split('\n').Index())
        {
            foreach (Match id in Regex.Matches(line, @"(?<=# expect.*)JNET\d{4}"))
            {
                expected.Add($"{index + 1}: {id.Value}");
            }
        }

        return [.. expected];
    }

    public static double Number(JsonNode node) =>
        node.ToString() == "Infinity" ? double.PositiveInfinity : (double)node;

    /// <summary>Compares a run's figures with those of a generated class's analysis.</summary>
    public static void AssertFigures(JsonObject expect, object generated) =>
        AssertFigures(
            expect,
            key => GeneratedClass.Read(generated, key),
            (node, key) => GeneratedClass.Read(GeneratedClass.Node(generated, node), key)
        );

    /// <summary>Compares a run's figures with those that two lookups give, by their names in JSON.</summary>
    public static void AssertFigures(JsonObject expect, Func<string, object> network, Func<int, string, object> node)
    {
        foreach ((string key, JsonNode value) in expect.Where(pair => pair.Key is not ("nodes" or "values")))
        {
            AssertFigure(value, network(key), key);
        }

        foreach ((int index, (string name, JsonNode figures)) in expect["nodes"].AsObject().Index())
        {
            foreach ((string key, JsonNode value) in figures.AsObject())
            {
                AssertFigure(value, node(index, key), $"{name}.{key}");
            }
        }
    }

    private static void AssertFigure(JsonNode expected, object actual, string what)
    {
        if (actual is double number)
        {
            Close.Equal(Number(expected), number, 1e-9, what);
        }
        else
        {
            Assert.Equal($"{what} {expected}", $"{what} {actual}", ignoreCase: true);
        }
    }
}
