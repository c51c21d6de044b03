using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Flattens the JSON of a result into one table, for CSV.</summary>
internal static class ResultRows
{
    /// <summary>A header, and a row for the network, each node, each class and each class at a node.</summary>
    public static IEnumerable<object?[]> Of(Fields json)
    {
        var nodes = (IEnumerable<Fields>)json.ValueOf("nodes")!;
        Fields[] classes = [.. json.ValueOf("classes") as IEnumerable<Fields> ?? []];
        Fields networkRow = NetworkRow(json);
        Fields[] classRows = Array.ConvertAll(classes, ClassRow);
        IEnumerable<Fields> pairRows = classes.SelectMany(PairRows);

        // Every node has the same fields, and so has every pair, so the first stands for all.
        Fields[] samples = [NodeRow(nodes.First()), networkRow, .. classRows, .. pairRows.Take(1)];
        string[] columns = ColumnsOf([.. samples.SelectMany(row => row)]);
        yield return columns;
        yield return Array.ConvertAll(columns, networkRow.ValueOf);
        foreach (Fields row in nodes.Select(NodeRow).Concat(classRows).Concat(pairRows))
        {
            yield return Array.ConvertAll(columns, row.ValueOf);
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

    private static Fields ClassRow(Fields jobClass)
    {
        var row = new Fields { { "kind", "class" }, { "class", jobClass.ValueOf("name") } };
        AddFlattened(row, jobClass);
        return row;
    }

    /// <summary>A pair is named as a query names it. Its two parts have columns too, to filter and pivot by.</summary>
    private static IEnumerable<Fields> PairRows(Fields jobClass)
    {
        string className = (string)jobClass.ValueOf("name")!;
        foreach (Fields pair in (IEnumerable<Fields>)jobClass.ValueOf("nodes")!)
        {
            string nodeName = (string)pair.ValueOf("name")!;
            var row = new Fields
            {
                { "kind", "pair" },
                { "name", ClassTopology.NameOf(nodeName, className) },
                { "class", className },
                { "node", nodeName },
            };
            AddFlattened(row, pair.Where(field => field.Key != "name"));
            yield return row;
        }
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
