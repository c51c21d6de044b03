using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

internal readonly record struct Name(string Text, SourceSpan Span)
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public bool IsReserved => Keywords.Find(Text) is { IsReserved: true };

    public bool Is(string word) => Comparer.Equals(Text, word);

    public bool Is(Keyword keyword) => keyword.Matches(Text);

    public override string ToString() => Text;
}
