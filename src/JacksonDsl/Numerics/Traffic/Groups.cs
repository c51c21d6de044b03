namespace JacksonDsl.Numerics.Traffic;

/// <summary>Lists of indexes in one flat array: the routes of each node, or the nodes of each component.</summary>
internal sealed class Groups
{
    /// <summary>A key that puts its item in no group.</summary>
    public const int NoGroup = -1;

    private readonly int[] _starts;
    private readonly int[] _items;

    /// <summary>
    /// Groups the items 0, 1, 2... by key, keeping their order. An item with a negative key is left out.
    /// </summary>
    public Groups(int groupCount, int[] keys)
    {
        // A counting sort. Each group's start is first kept one place late, where it serves as the group's cursor.
        // Placing the items moves it on to the group's end, which is the start that belongs in that place.
        _starts = new int[groupCount + 2];
        foreach (int key in keys)
        {
            if (key >= 0)
            {
                _starts[key + 2]++;
            }
        }

        for (int group = 2; group < _starts.Length; group++)
        {
            _starts[group] += _starts[group - 1];
        }

        _items = new int[_starts[groupCount + 1]];
        for (int item = 0; item < keys.Length; item++)
        {
            if (keys[item] >= 0)
            {
                ref int cursor = ref _starts[keys[item] + 1];
                _items[cursor] = item;
                cursor++;
            }
        }
    }

    public int Count => _starts.Length - 2;

    public ReadOnlySpan<int> this[int group] => new(_items, _starts[group], _starts[group + 1] - _starts[group]);
}
