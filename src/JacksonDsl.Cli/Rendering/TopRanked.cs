namespace JacksonDsl.Cli.Rendering;

/// <summary>Chooses what to show where there is too much to show it all.</summary>
internal static class TopRanked
{
    /// <summary>The indices of the highest rank, in their own order. The earlier one wins a tie.</summary>
    public static int[] Indices(int count, int most, Func<int, double> rank)
    {
        IEnumerable<int> byRank = Enumerable.Range(0, count).OrderByDescending(rank);
        return [.. byRank.Take(most).Order()];
    }
}
