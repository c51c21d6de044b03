namespace JacksonDsl.Cli.Diagrams;

/// <summary>The measures in which a node's box differs from the pill of a source or an exit.</summary>
/// <param name="TitleClass">The class of the title in the style sheet.</param>
/// <param name="TitleLetter">The width of a letter of the title.</param>
/// <param name="PaddingHeight">The height that the shape has besides that of its lines.</param>
/// <param name="TextOffset">How far down the lines are moved.</param>
/// <param name="CornerRadius">How round the corners are.</param>
internal sealed record ShapeStyle(
    string TitleClass,
    double TitleLetter,
    double PaddingHeight,
    double TextOffset,
    double CornerRadius
)
{
    private static readonly ShapeStyle Box = new(
        TitleClass: "name",
        TitleLetter: Lettering.TitleLetter,
        PaddingHeight: 14,
        TextOffset: 3,
        CornerRadius: 6
    );

    private static readonly ShapeStyle Pill = new(
        TitleClass: "detail",
        TitleLetter: Lettering.DetailLetter,
        PaddingHeight: 8,
        TextOffset: 0,
        CornerRadius: 18
    );

    public static ShapeStyle Of(Shape shape) => shape.IsEnd ? Pill : Box;
}
