using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

internal static class Units
{
    public const string AmbiguousM = "The unit 'm' could mean minutes or milliseconds. Write 'min' or 'ms'.";

    /// <summary>A unit, as a message names what it expected.</summary>
    public static readonly string Expected = $"a unit of time ({TimeUnit.Symbols})";

    public static bool IsAmbiguous(Name spelling) => spelling.Is("m");

    public static TimeUnit Find(Name spelling, string otherAdvice = "")
    {
        if (TimeUnit.Find(spelling.Text) is { } unit)
        {
            return unit;
        }

        if (IsAmbiguous(spelling))
        {
            throw new SyntaxException(spelling.Span, AmbiguousM, Rule.WrongUnit);
        }

        string message =
            $"'{spelling}' is not a unit. Times are in {TimeUnit.Symbols}, and rates are written like 120/s.";
        throw new SyntaxException(spelling.Span, message + otherAdvice, Rule.WrongUnit);
    }
}
