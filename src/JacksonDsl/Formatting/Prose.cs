namespace JacksonDsl.Formatting;

/// <summary>Lists inside messages, kept short however large the network is.</summary>
internal static class Prose
{
    private const int MostListed = 8;

    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        List<string> shown = Abridge(items);
        if (shown.Count < 2)
        {
            return string.Concat(shown);
        }

        int last = shown.Count - 1;
        return $"{string.Join(", ", shown.Take(last))} {conjunction} {shown[last]}";
    }

    public static string Commas(IEnumerable<string> items) => string.Join(", ", Abridge(items));

    public static string Quote(string name) => $"'{name}'";

    private static List<string> Abridge(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        if (all.Count <= MostListed + 1)
        {
            return all;
        }

        return [.. all.Take(MostListed), $"{Numbers.Count(all.Count - MostListed)} more"];
    }
}
