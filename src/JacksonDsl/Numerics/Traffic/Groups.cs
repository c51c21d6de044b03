namespace JacksonDsl.Numerics.Traffic;

/// <summary>Lists of indexes in one flat array: the routes of each node, or the nodes of each component.</summary>
internal sealed class Groups
{
    private readonly int[] _starts;
    private readonly int[] _items;

    /// <summary>Groups the items 0, 1, 2... by key, keeping their order. An item with a negative key is left out.</summary>
    public Groups(int groupCount, int[] keys)
    {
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
                _items[_starts[keys[item] + 1]++] = item;
            }
        }
    }

    public int Count => _starts.Length - 2;

    public ReadOnlySpan<int> this[int group] => new(_items, _starts[group], _starts[group + 1] - _starts[group]);
}
