using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

internal readonly record struct Name(string Text, SourceSpan Span)
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public bool IsReserved => Is("source") || Is("exit") || Is("rest") || Is("infinite");

    public bool Is(string word) => Comparer.Equals(Text, word);

    public override string ToString() => Text;
}
