namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 64;
    private const int MostCandidates = 20_000;

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        int best = Math.Max(1, (name.Length + 1) / 3) + 1;
        foreach (string candidate in candidates.Take(name.Length <= LongestName ? MostCandidates : 0))
        {
            if (
                Math.Abs(candidate.Length - name.Length) < best
                && Distance(name, candidate) is var distance
                && distance < best
            )
            {
                (nearest, best) = (candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>A question that offers the nearest name, or else the given advice.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates, string otherwise) =>
        Nearest(name, candidates) is { } nearest ? $"Did you mean '{nearest}'?" : otherwise;

    /// <summary>Edits between two names, ignoring case, where swapping two neighbours is one edit.</summary>
    private static int Distance(string left, string right)
    {
        int width = right.Length + 1;
        Span<int> rows = stackalloc int[3 * width];
        for (int row = 0; row <= left.Length; row++)
        {
            for (int column = 0; column < width; column++)
            {
                int here = row % 3 * width + column;
                int above = (row + 2) % 3 * width + column;
                rows[here] =
                    row == 0 || column == 0
                        ? row + column
                        : Math.Min(
                            Math.Min(rows[above], rows[here - 1]) + 1,
                            rows[above - 1] + (Same(row, column) ? 0 : 1)
                        );
                if (row > 1 && column > 1 && Same(row, column - 1) && Same(row - 1, column))
                {
                    rows[here] = Math.Min(rows[here], rows[(row + 1) % 3 * width + column - 2] + 1);
                }
            }
        }

        return rows[left.Length % 3 * width + right.Length];

        bool Same(int row, int column) =>
            char.ToUpperInvariant(left[row - 1]) == char.ToUpperInvariant(right[column - 1]);
    }
}
