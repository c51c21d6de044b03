using System.Diagnostics;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Diagrams;

internal enum ShapeKind
{
    Node,
    Bottleneck,
    Unstable,
    Source,
    Exit,

    /// <summary>Where the jobs that a node loses go.</summary>
    Lost,
    Balancer,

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
    private const string White = "#ffffff";
    private const string NearBlack = "#14202b";
    private const string LightGrey = "#e8e8e8";
    private const string DarkGrey = "#4a5360";
    private const string Slate = "#5b7185";
    private const string Green = "#00684d";
    private const string Amber = "#e69f00";
    private const string Rust = "#a63c00";
    private const string Wine = "#8c1d40";

    public string[] Lines => [.. Title, .. Details];

    public bool IsEnd => Kind is ShapeKind.Source or ShapeKind.Exit or ShapeKind.Lost or ShapeKind.Balancer;

    public string Fill =>
        Kind switch
        {
            ShapeKind.Node or ShapeKind.Bottleneck => Shade,
            ShapeKind.Unstable => Rust,
            ShapeKind.Source => Green,
            ShapeKind.Exit => DarkGrey,
            ShapeKind.Lost => Wine,
            ShapeKind.Balancer => Slate,
            ShapeKind.Others => LightGrey,
            _ => throw new UnreachableException($"A shape of kind {Kind} has no fill."),
        };

    public string Ink => IsEnd || Kind == ShapeKind.Unstable ? White : NearBlack;

    public string Border
    {
        get
        {
            if (StandsOut)
            {
                return Amber;
            }

            return IsEnd ? Fill : Slate;
        }
    }

    public int BorderWidth => StandsOut ? 4 : 1;

    private bool StandsOut => Kind is ShapeKind.Bottleneck or ShapeKind.Unstable;

    /// <summary>
    /// Shades of one hue, which every kind of colour vision tells apart. What stands out also says so in words.
    /// </summary>
    private string Shade =>
        Utilization switch
        {
            >= 0.85 => "#7db4df",
            >= 0.7 => "#a9cdea",
            >= 0.5 => "#d3e5f5",
            _ => "#f1f6fb",
        };
}

internal enum LinkKind
{
    Route,

    /// <summary>A route on which jobs change their class.</summary>
    Switch,

    /// <summary>A count of visits, where there are no routes.</summary>
    Visits,

    /// <summary>Signals, each of which removes a job.</summary>
    Signal,
}

/// <summary>An arrow. Its share is its flow against the largest, which sets its thickness.</summary>
internal sealed record Link(string From, string To, string[] Label, double Share)
{
    private const double LeastWidth = 1;
    private const double MostExtraWidth = 2.5;

    /// <summary>For a light page. The style sheet has the same, and others for a dark one.</summary>
    public static string[] ClassColours { get; } = ["#0072b2", "#c2410c", "#007a5a", "#a23b8c", "#806600", "#4b3fb8"];

    public LinkKind Kind { get; init; }

    /// <summary>The class that gives it a colour. Its label or the shape at its end also names that class.</summary>
    public int Class { get; init; } = Pair.NoClass;

    /// <summary>Null for the colour that arrows have by default.</summary>
    public string? Colour => Class == Pair.NoClass ? null : ClassColours[Class];

    public bool HasLabel => Label.Length > 0;

    public double Width => Math.Round(LeastWidth + MostExtraWidth * Math.Sqrt(Share), 1);
}

/// <summary>A network as shapes and arrows, for any format. Notes say what is left out or needs a key.</summary>
internal sealed record Diagram(string Name, Shape[] Shapes, Link[] Links, string[] Notes);
