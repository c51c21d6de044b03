namespace JacksonDsl.Tests.Support;

/// <summary>The known cases with random edits, the same on every run.</summary>
internal static class DamagedFiles
{
    private static readonly string[] Pieces =
    [
        .. "( ) [ ] , : ; ;; = -> % / // # ^ - + . .. 1,5 1e 1_0 rest node network param m $".Split(' '),
        " ",
        "\t",
        "\n",
        "\r",
        "\r\n",
        ",\n",
        ";\n",
        "\0",
        "\u001A",
        "\u0085",
        "\u00A0",
        "\u2028",
        "\u200B",
        "\uFEFF",
        "\uFFFD",
        "\uD83D",
        "\uDE00",
        "😀",
        "𠮷",
        "→",
        "−",
        "×",
        "：",
        "e\u0308",
        "# disable-next-line JNET0301\n",
    ];

    public static IEnumerable<string> Generate(int count, int seed)
    {
        var random = new Random(seed);
        string[] originals = [.. Cases.Names("open", "invalid", "closed", "plan").Select(Cases.Text)];
        for (int file = 0; file < count; file++)
        {
            string text = originals[file % originals.Length];
            int edits = random.Next(1, 8);
            for (int edit = 0; edit < edits; edit++)
            {
                int position = random.Next(text.Length + 1);
                int removed = Math.Min(random.Next(3), text.Length - position);
                text = text.Remove(position, removed).Insert(position, Pieces[random.Next(Pieces.Length)]);
            }

            yield return text;
        }
    }

    /// <summary>Text that is nothing but pieces.</summary>
    public static IEnumerable<string> Noise(int count, int seed)
    {
        var random = new Random(seed);
        for (int file = 0; file < count; file++)
        {
            yield return string.Concat(random.GetItems(Pieces, random.Next(30)));
        }
    }
}
