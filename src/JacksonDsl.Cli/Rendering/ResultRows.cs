namespace JacksonDsl.Cli.Rendering;

/// <summary>Flattens the JSON of a result into one table, for CSV.</summary>
internal static class ResultRows
{
    /// <summary>A header, a row for the network, and a row for each node.</summary>
    public static IEnumerable<object?[]> Of(Fields json)
    {
        var nodes = (IEnumerable<Fields>)json.ValueOf("nodes")!;
        Fields networkRow = NetworkRow(json);

        // Every node has the same fields, so the first stands for all.
        string[] columns = ColumnsOf([.. NodeRow(nodes.First()), .. networkRow]);
        yield return columns;
        yield return Array.ConvertAll(columns, networkRow.ValueOf);
        foreach (Fields node in nodes)
        {
            yield return Array.ConvertAll(columns, NodeRow(node).ValueOf);
        }
    }

    private static string[] ColumnsOf(Fields fields) => [.. fields.Select(field => field.Key).Distinct()];

    private static Fields NetworkRow(Fields json)
    {
        // The network's name goes in the same column as those of the nodes.
        var row = new Fields { { "kind", "network" }, { "name", json.ValueOf("network") } };
        AddFlattened(row, json.Where(field => field.Key != "network"));
        return row;
    }

    private static Fields NodeRow(Fields node)
    {
        var row = new Fields { { "kind", "node" } };
        AddFlattened(row, node);
        return row;
    }

    private static void AddFlattened(Fields row, IEnumerable<(string Key, object? Value)> fields, string prefix = "")
    {
        foreach ((string key, object? value) in fields)
        {
            switch (value)
            {
                case Fields answers when key == "values":
                    // The column of an answer is headed by its question alone.
                    AddFlattened(row, answers, prefix);
                    break;
                case Fields inner:
                    AddFlattened(row, inner, $"{prefix}{key}.");
                    break;
                case IEnumerable<string> texts:
                    row.Add(prefix + key, string.Join("; ", texts));
                    break;
                case IEnumerable<object>:
                    // A list of objects does not fit in a cell.
                    break;
                default:
                    row.Add(prefix + key, value);
                    break;
            }
        }
    }
}
