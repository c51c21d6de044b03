using System.Globalization;

namespace JacksonDsl.Model.Validation;

/// <summary>
/// A broken rule, with the part of the network that breaks it. Each host finds that part in its own terms.
/// </summary>
/// <param name="Rule">The rule.</param>
/// <param name="Message">What is wrong and what to do.</param>
/// <param name="Part">The kind of part.</param>
/// <param name="Index">The node, source or route.</param>
/// <param name="Level">For a state-dependent rate, which one, from 0.</param>
internal sealed record Problem(Rule Rule, string Message, Part Part, int Index = 0, int Level = 0)
{
    public static string IdOf(Rule rule) => "JNET" + ((int)rule).ToString("D4", CultureInfo.InvariantCulture);

    public override string ToString() => $"{IdOf(Rule)}: {Message}";
}
