namespace JacksonDsl.Cli.Diagrams;

internal enum ShapeKind
{
    Node,
    Bottleneck,
    Unstable,
    Source,
    Exit,

    /// <summary>All the nodes that were left out.</summary>
    Others,
}

/// <summary>Something to draw. Its id is made up, so no name of the user's is ever syntax.</summary>
/// <param name="Id">Letters and digits.</param>
/// <param name="Kind">What it stands for.</param>
/// <param name="Title">Its name, in lines that are short enough to draw.</param>
/// <param name="Details">The lines under that.</param>
/// <param name="Utilization">For a queueing node, how busy it is.</param>
internal sealed record Shape(string Id, ShapeKind Kind, string[] Title, string[] Details, double? Utilization = null)
{
    // Shades of one hue, which every kind of colour vision tells apart. What stands out also says so in words.
    private static readonly string[] Shades = ["#f1f6fb", "#d3e5f5", "#a9cdea", "#7db4df"];

    public IEnumerable<string> Lines => Title.Concat(Details);

    public bool IsEnd => Kind is ShapeKind.Source or ShapeKind.Exit;

    public string Fill =>
        Kind switch
        {
            ShapeKind.Unstable => "#a63c00",
            ShapeKind.Source => "#00684d",
            ShapeKind.Exit => "#4a5360",
            ShapeKind.Others => "#e8e8e8",
            _ => Shades[
                Utilization switch
                {
                    >= 0.85 => 3,
                    >= 0.7 => 2,
                    >= 0.5 => 1,
                    _ => 0,
                }
            ],
        };

    public string Ink => IsEnd || Kind == ShapeKind.Unstable ? "#ffffff" : "#14202b";

    public string Border =>
        Kind is ShapeKind.Bottleneck or ShapeKind.Unstable ? "#e69f00"
        : IsEnd ? Fill
        : "#5b7185";

    public int BorderWidth => Kind is ShapeKind.Bottleneck or ShapeKind.Unstable ? 4 : 1;
}

/// <summary>An arrow. Its share is its flow against the largest, which sets its thickness.</summary>
internal sealed record Link(string From, string To, string[] Label, double Share)
{
    public double Width => Math.Round(1 + 2.5 * Math.Sqrt(Share), 1);
}

/// <summary>A network as shapes and arrows, for any format. The note says what was left out, if anything was.</summary>
internal sealed record Diagram(string Name, Shape[] Shapes, Link[] Links, string? Note);
