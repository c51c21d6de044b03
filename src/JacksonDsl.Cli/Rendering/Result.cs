namespace JacksonDsl.Cli.Rendering;

/// <summary>What a command found, in each of the shapes that the formats need.</summary>
internal abstract record Result
{
    public abstract Fields ToJson();

    public abstract Page ToPage();

    /// <summary>The JSON as one table: a header, a row for the network, and a row for each node.</summary>
    public IEnumerable<object?[]> ToRows() => ResultRows.Of(ToJson());
}
