using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Model.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace JacksonDsl.Generator;

/// <summary>A diagnostic as a plain value, which the pipeline can compare.</summary>
internal sealed record Finding(Rule Rule, string Message, Position Place)
{
    private static readonly Dictionary<Rule, DiagnosticDescriptor> Descriptors = Catalogue.Entries.ToDictionary(
        entry => entry.Key,
        entry => Describe(entry.Key, entry.Value)
    );

    public static Finding Of(NetworkDiagnostic diagnostic) =>
        new(diagnostic.Rule, diagnostic.Message, Position.Of(diagnostic.Span));

    public Diagnostic At(Location location) => Diagnostic.Create(Descriptors[Rule], location, Message);

    private static DiagnosticDescriptor Describe(Rule rule, RuleDescriptor entry)
    {
        string[] tags = entry.Severity == Severity.Error ? [WellKnownDiagnosticTags.NotConfigurable] : [];
        return new DiagnosticDescriptor(
            Problem.IdOf(rule),
            entry.Title,
            messageFormat: "{0}",
            category: "JacksonDsl",
            SeverityOf(entry.Severity),
            isEnabledByDefault: true,
            description: $"{entry.Cause} {entry.Remedy}",
            customTags: tags
        );
    }

    private static DiagnosticSeverity SeverityOf(Severity severity) =>
        severity switch
        {
            Severity.Error => DiagnosticSeverity.Error,
            Severity.Warning => DiagnosticSeverity.Warning,
            Severity.Info => DiagnosticSeverity.Info,
            _ => throw new ArgumentOutOfRangeException(nameof(severity)),
        };
}

/// <summary>A place in a file, or the anchor of an attribute argument.</summary>
internal readonly record struct Position(int Anchor, TextSpan Span, LinePositionSpan Lines)
{
    public static Position Of(Compiler.Text.SourceSpan span)
    {
        var lines = new LinePositionSpan(Locate(span.Source, span.Start), Locate(span.Source, span.End));
        return new Position(span.Source.Anchor, new TextSpan(span.Start, span.Length), lines);
    }

    private static LinePosition Locate(Compiler.Text.SourceText source, int position)
    {
        (int line, int column) = source.Locate(position);
        return new LinePosition(line, column);
    }
}
