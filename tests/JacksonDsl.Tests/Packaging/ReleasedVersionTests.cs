using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Packaging;

/// <summary>Files, programs and scripts that were written against a released version keep working.</summary>
public class ReleasedVersionTests
{
    private static readonly string Folder = Repository.PathOf("tests/released");

    public static TheoryData<string> Files => NamesOf(".jnet");

    public static TheoryData<string> Classes => NamesOf(".g.cs");

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_opens_and_gives_every_key_with_its_value(string name)
    {
        Jnet run = Jnet.On(Read(name, ".jnet"), "analyze", "--format", "json");
        JsonNode released = JsonNode.Parse(Read(name, ".json"));

        Assert.True(run.Status == 0, run.Error);
        AssertHolds(released, run.Json, comparesNumbers: (bool)released["isExact"]);
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void Its_generated_code_runs_against_this_library(string name)
    {
        // A dynamic call cannot see into an internal class.
        string code = Read(name, ".g.cs").Replace("internal static partial", "public static partial");
        GeneratedClass network = new Project(sources: [code]).LoadNetwork();
        JsonNode released = JsonNode.Parse(Read(name, ".json"));
        double responseTime = network.Model().Analyze().ResponseTime;
        if ((bool)released["isExact"])
        {
            Close.Equal((double)released["responseTime"], responseTime);
        }

        dynamic batch = Activator.CreateInstance(network.Type.GetNestedType("Batch"), 9);
        batch.Analyze();
        Close.Equal(responseTime, network.Analyze().ResponseTime);
        Close.Equal(responseTime, batch[8].ResponseTime);
        Assert.Empty(network.Check());
        Assert.Equal(HasExactSlopes(released), (bool)network.Call("Sensitivity").IsExact);
        if (network.Type.GetMethod("Plan") is not null)
        {
            Assert.True(network.Call("Plan").IsFeasible);
        }
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void Its_generated_members_are_still_generated(string name)
    {
        Type released = new Project(sources: [Read(name, ".g.cs")]).LoadNetwork().Type;
        Type today = GeneratedClass.Of(Read(name, ".jnet")).Type;

        Assert.Empty(SurfaceOf(released).Except(SurfaceOf(today)));
    }

    private static bool HasExactSlopes(JsonNode analysis) =>
        (bool)analysis["isExact"] && analysis["headroom"] is not null;

    private static string Read(string name, string ending) => File.ReadAllText(Path.Combine(Folder, name + ending));

    private static TheoryData<string> NamesOf(string ending)
    {
        string[] paths = Directory.GetFiles(Folder, "*" + ending, SearchOption.AllDirectories);
        return [.. paths.Select(path => Path.GetRelativePath(Folder, path)[..^ending.Length]).Order()];
    }

    /// <summary>Each public member, with the names and defaults of its arguments, on which callers rely too.</summary>
    private static IEnumerable<string> SurfaceOf(Type type)
    {
        foreach (MemberInfo member in type.GetMembers())
        {
            ParameterInfo[] parameters = (member as MethodBase)?.GetParameters() ?? [];
            IEnumerable<string> arguments = parameters.Select(item => $"{item.Name} = {item.DefaultValue}");
            yield return $"{type.FullName}: {member} {string.Join(", ", arguments)}";
        }

        foreach (string nested in type.GetNestedTypes().SelectMany(SurfaceOf))
        {
            yield return nested;
        }
    }

    /// <summary>Keys may be added, and an approximation may improve.</summary>
    private static void AssertHolds(JsonNode released, JsonNode today, bool comparesNumbers)
    {
        switch (released)
        {
            case JsonObject fields:
                foreach ((string key, JsonNode value) in fields)
                {
                    Assert.True(today.AsObject().ContainsKey(key), key);
                    AssertHolds(value, today[key], comparesNumbers);
                }

                break;
            case JsonArray items:
                Assert.Equal(items.Count, today.AsArray().Count);
                for (int index = 0; index < items.Count; index++)
                {
                    AssertHolds(items[index], today[index], comparesNumbers);
                }

                break;
            case JsonValue when released.GetValueKind() == JsonValueKind.Number:
                Assert.Equal(JsonValueKind.Number, today.GetValueKind());
                if (comparesNumbers)
                {
                    Close.Equal((double)released, (double)today, 1e-9, released.GetPath());
                }

                break;
            default:
                Assert.Equal(released?.ToString(), today?.ToString());
                break;
        }
    }
}
