namespace JacksonDsl.Compiler.Text;

/// <summary>New text for a span. An empty span makes it an insertion.</summary>
internal readonly record struct TextEdit(SourceSpan Span, string NewText)
{
    public static TextEdit InsertAfter(SourceSpan span, string text) => new(span.Source.At(span.End), text);

    public static TextEdit InsertBefore(SourceSpan span, string text) => new(span.Source.At(span.Start), text);

    /// <summary>The whole text, with the edit made.</summary>
    public string Apply() => Span.Source.Text.Remove(Span.Start, Span.Length).Insert(Span.Start, NewText);
}
