namespace JacksonDsl.Formatting;

/// <summary>Lists inside messages, kept short however large the network is.</summary>
internal static class Prose
{
    private const int MostListed = 8;

    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        List<string> shown = Abridge(items);
        return shown.Count < 2
            ? string.Concat(shown)
            : $"{string.Join(", ", shown.Take(shown.Count - 1))} {conjunction} {shown[shown.Count - 1]}";
    }

    public static string Commas(IEnumerable<string> items) => string.Join(", ", Abridge(items));

    public static string Quote(string name) => $"'{name}'";

    private static List<string> Abridge(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        return all.Count <= MostListed + 1
            ? all
            : [.. all.Take(MostListed), $"{Numbers.Count(all.Count - MostListed)} more"];
    }
}
