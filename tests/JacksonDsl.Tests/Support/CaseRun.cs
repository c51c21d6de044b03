using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Support;

/// <summary>The parameters that one run of a case sets, and the figures that are known for it.</summary>
internal sealed record CaseRun(Dictionary<string, double> Set, JsonObject Expect)
{
    public (string Name, double Value)[] Arguments => [.. Set.Select(pair => (pair.Key, pair.Value))];
}
