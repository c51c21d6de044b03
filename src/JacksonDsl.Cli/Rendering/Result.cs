namespace JacksonDsl.Cli.Rendering;

/// <summary>What a command found, in each of the shapes that the formats need.</summary>
internal abstract record Result
{
    public abstract Fields ToJson();

    public abstract Page ToPage();

    /// <summary>The JSON as one table: a header, and a row for the network and each node, class and pair.</summary>
    public virtual IEnumerable<object?[]> ToRows() => ResultRows.Of(ToJson());
}
