using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

internal static class Units
{
    public const string AmbiguousM = "The unit 'm' could mean minutes or milliseconds. Write 'min' or 'ms'.";

    public static TimeUnit Find(Name spelling, string otherAdvice = "") =>
        TimeUnit.Find(spelling.Text)
        ?? throw new SyntaxException(
            spelling.Span,
            spelling.Is("m")
                ? AmbiguousM
                : $"'{spelling}' is not a unit. Times are in {TimeUnit.Symbols}, and rates are written like 120/s.{otherAdvice}",
            Rule.WrongUnit
        );
}
