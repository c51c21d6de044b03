namespace JacksonDsl.Compiler.Emit;

/// <summary>The names that a batch shares with its vector loop.</summary>
internal sealed class BatchNames(ClassModel model)
{
    /// <summary>The field with the columns of results.</summary>
    public string Results { get; } = model.OwnName("_results");

    /// <summary>The next row to solve.</summary>
    public string Row { get; } = model.OwnName("row");

    /// <summary>The row before which to stop.</summary>
    public string End { get; } = model.OwnName("end");

    /// <summary>The method that solves rows one at a time.</summary>
    public string EachRow { get; } = model.OwnName("EachRow");
}
