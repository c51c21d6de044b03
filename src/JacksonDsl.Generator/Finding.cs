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
        entry => new DiagnosticDescriptor(
            Problem.IdOf(entry.Key),
            entry.Value.Title,
            "{0}",
            "JacksonDsl",
            entry.Value.Severity switch
            {
                Severity.Error => DiagnosticSeverity.Error,
                Severity.Warning => DiagnosticSeverity.Warning,
                _ => DiagnosticSeverity.Info,
            },
            isEnabledByDefault: true,
            description: $"{entry.Value.Cause} {entry.Value.Remedy}",
            customTags: entry.Value.Severity == Severity.Error ? [WellKnownDiagnosticTags.NotConfigurable] : []
        )
    );

    public Diagnostic At(Location location) => Diagnostic.Create(Descriptors[Rule], location, Message);
}

/// <summary>A place in a file, or the anchor of an attribute argument.</summary>
internal readonly record struct Position(int Anchor, TextSpan Span, LinePositionSpan Lines)
{
    public static Position Of(Compiler.Text.SourceSpan span)
    {
        ((int line, int column), (int endLine, int endColumn)) = (
            span.Source.Locate(span.Start),
            span.Source.Locate(span.End)
        );
        return new(
            span.Source.Anchor,
            new TextSpan(span.Start, span.Length),
            new LinePositionSpan(new(line, column), new(endLine, endColumn))
        );
    }
}
