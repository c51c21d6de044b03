using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>What a hover shows. All of it is plain text, and stays so in Markdown.</summary>
/// <param name="Title">Words and numbers of the language, which are shown as code.</param>
/// <param name="Paragraphs">What it means; those that are null are left out.</param>
internal sealed partial record HoverCard(string Title, params string?[] Paragraphs)
{
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    private IEnumerable<string> AllParagraphs
    {
        get
        {
            bool hasMark = FigureText.HasMark(Title) || Facts.Any(fact => FigureText.HasMark(fact.Value));
            return Paragraphs.Append(hasMark ? FigureText.MarkExplained : null).OfType<string>();
        }
    }

    public MarkupContent ToMarkdown()
    {
        var text = new StringBuilder($"```jnet\n{Title}\n```\n");
        foreach (string paragraph in AllParagraphs)
        {
            text.Append('\n').Append(Special().Replace(paragraph, @"\$0")).Append('\n');
        }

        text.Append(Facts.Count > 0 ? "\n" : "");
        foreach (Fact fact in Facts)
        {
            text.Append("- ").Append(Special().Replace($"{fact.Name}: {fact.Value}", @"\$0")).Append('\n');
        }

        return new MarkupContent("markdown", text.ToString());
    }

    public MarkupContent ToPlainText()
    {
        IEnumerable<string> facts = Facts.Select(fact => $"{fact.Name}: {fact.Value}");
        return new MarkupContent("plaintext", string.Join('\n', [Title, .. AllParagraphs, .. facts]));
    }

    /// <summary>Inline marks, what starts a list or a rule, and what makes a bare address a link.</summary>
    [GeneratedRegex(
        @"[\\`*_\[\]<>|&~$#@]|^[-+=]|(?<=^\d+)[.)]|:(?=//)|(?<=www)\.",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Special();
}
