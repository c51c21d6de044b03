using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 64;
    private const int MostCandidates = 20_000;
    private const int LettersForAnEdit = 3;

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        string? nearest = null;
        int mostEdits = Math.Max(1, (name.Length + 1) / LettersForAnEdit);
        foreach (string candidate in candidates.Take(MostCandidates))
        {
            if (Math.Abs(candidate.Length - name.Length) > mostEdits)
            {
                continue;
            }

            int edits = Distance(name, candidate);
            if (edits <= mostEdits)
            {
                nearest = candidate;
                mostEdits = edits - 1;
            }
        }

        return nearest;
    }

    /// <summary>A question that offers the nearest name, or else the given advice.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates, string otherwise) =>
        Nearest(name, candidates) is { } nearest ? Ask(nearest) : otherwise;

    /// <summary>The same for a name in a file, with the edit that takes the suggestion.</summary>
    public static Advice Suggest(string name, SourceSpan span, IEnumerable<string> candidates, string otherwise) =>
        Nearest(name, candidates) is { } nearest ? Offer(name, span, nearest) : new Advice(otherwise);

    /// <summary>Offers a name in place of the written one.</summary>
    public static Advice Offer(string name, SourceSpan span, string nearest)
    {
        if (nearest.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            return new Advice(Ask(nearest));
        }

        return new Advice(Ask(nearest), Fix.Replace(span, nearest));
    }

    private static string Ask(string nearest) => $"Did you mean '{nearest}'?";

    /// <summary>Edits between two names, ignoring case, where swapping two neighbours is one edit.</summary>
    private static int Distance(string left, string right)
    {
        // Three rows of the table whose cell (row, column) is the distance between the prefixes of those lengths.
        Span<int> twoAbove = stackalloc int[right.Length + 1];
        Span<int> above = stackalloc int[right.Length + 1];
        Span<int> current = stackalloc int[right.Length + 1];
        for (int column = 0; column <= right.Length; column++)
        {
            current[column] = column;
        }

        for (int row = 1; row <= left.Length; row++)
        {
            Span<int> spare = twoAbove;
            twoAbove = above;
            above = current;
            current = spare;
            current[0] = row;
            for (int column = 1; column <= right.Length; column++)
            {
                int byInsertion = Math.Min(above[column], current[column - 1]) + 1;
                int replacements = Same(row, column) ? 0 : 1;
                current[column] = Math.Min(byInsertion, above[column - 1] + replacements);
                if (row > 1 && column > 1 && Same(row, column - 1) && Same(row - 1, column))
                {
                    current[column] = Math.Min(current[column], twoAbove[column - 2] + 1);
                }
            }
        }

        return current[right.Length];

        bool Same(int row, int column) =>
            char.ToUpperInvariant(left[row - 1]) == char.ToUpperInvariant(right[column - 1]);
    }
}
