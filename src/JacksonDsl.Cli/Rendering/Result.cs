namespace JacksonDsl.Cli.Rendering;

/// <summary>What a command found, in each of the shapes that the formats need.</summary>
internal abstract record Result
{
    public abstract Fields ToJson();

    public abstract Page ToPage();

    /// <summary>The JSON as one table: a header, a row for the network, and a row for each node.</summary>
    public IEnumerable<object?[]> ToRows()
    {
        Fields json = ToJson();
        Fields network = [("kind", "network"), ("name", json[0].Value), .. Flatten(json.Skip(1))];
        IEnumerable<Fields> nodes = ((IEnumerable<Fields>)json.Single(field => field.Key == "nodes").Value!).Select(
            node => Fields.Of([("kind", "node"), .. Flatten(node)])
        );
        string[] columns = [.. nodes.First().Concat(network).Select(field => field.Key).Distinct()];
        return nodes
            .Prepend(network)
            .Select(row => Array.ConvertAll(columns, column => row.Find(field => field.Key == column).Value))
            .Prepend(columns);
    }

    private static IEnumerable<(string Key, object? Value)> Flatten(IEnumerable<(string Key, object? Value)> fields) =>
        fields.SelectMany(field =>
            field.Value switch
            {
                Fields values when field.Key == "values" => values,
                Fields inner => Flatten(inner).Select(item => ($"{field.Key}.{item.Key}", item.Value)),
                IEnumerable<string> texts => [(field.Key, string.Join("; ", texts))],
                IEnumerable<object> => [],
                _ => [field],
            }
        );
}
