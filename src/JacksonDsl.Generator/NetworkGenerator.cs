using System.Collections.Immutable;
using System.Text;
using JacksonDsl.Compiler;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace JacksonDsl.Generator;

/// <summary>Compiles <c>.jnet</c> files and <c>[JacksonNetwork]</c> types. Each network is a value of its own in the pipeline, so an edit recompiles only it.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class NetworkGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<BuildSettings> settings = context.AnalyzerConfigOptionsProvider.Select(
            static (options, _) => BuildSettings.Read(options.GlobalOptions)
        );

        IncrementalValuesProvider<GeneratedNetwork> files = context
            .AdditionalTextsProvider.Where(static file =>
                file.Path.EndsWith(".jnet", StringComparison.OrdinalIgnoreCase)
            )
            .Select(static (file, cancellation) => (file.Path, Text: file.GetText(cancellation)?.ToString()))
            .Combine(settings)
            .Select(
                static (input, cancellation) =>
                    GeneratedNetwork.FromFile(input.Left.Path, input.Left.Text, input.Right, cancellation)
            )
            .WithTrackingName("CompileFile");

        // ForAttributeWithMetadataName would bind each type's attributes again after every edit, before the cache could answer.
        IncrementalValuesProvider<(AttributedType Type, EquatableArray<Location> Anchors)> attributed = context
            .SyntaxProvider.CreateSyntaxProvider(AttributeCache.IsCandidate, AttributeCache.Read)
            .Where(static read => read.Type is not null)!;

        IncrementalValuesProvider<GeneratedNetwork> types = attributed
            .Select(static (read, _) => read.Type)
            .WithTrackingName("ReadType")
            .Combine(settings.Select(static (build, _) => build.IsDesignTime))
            .Select(static (input, cancellation) => GeneratedNetwork.FromType(input.Left, input.Right, cancellation))
            .WithTrackingName("CompileType");

        IncrementalValuesProvider<GeneratedNetwork> networks = files
            .Collect()
            .Combine(types.Collect())
            .SelectMany(static (all, _) => Clashes.Resolve(all.Left, all.Right))
            .WithTrackingName("ResolveClashes");

        context.RegisterSourceOutput(
            networks
                .Where(static network => network.Code is not null)
                .Select(static (network, _) => (network.HintName, network.Code))
                .WithTrackingName("Source"),
            static (output, source) => output.AddSource(source.HintName, SourceText.From(source.Code!, Encoding.UTF8))
        );

        IncrementalValuesProvider<GeneratedNetwork> reporting = networks.Where(static network =>
            network.Findings.Count > 0
        );
        context.RegisterSourceOutput(reporting.Where(static network => network.Path is not null), ReportInFile);

        // #pragma silences only a location that holds its syntax tree. Such locations join here, after all the work is cached.
        context.RegisterSourceOutput(
            reporting
                .Where(static network => network.Path is null)
                .Combine(attributed.Select(static (read, _) => (read.Type.Target.FullName, read.Anchors)).Collect()),
            static (output, input) => ReportOnAttributes(output, input.Left, input.Right)
        );
    }

    private static void ReportInFile(SourceProductionContext output, GeneratedNetwork network)
    {
        foreach (Finding finding in network.Findings)
        {
            output.ReportDiagnostic(
                finding.At(Location.Create(network.Path!, finding.Place.Span, finding.Place.Lines))
            );
        }
    }

    private static void ReportOnAttributes(
        SourceProductionContext output,
        GeneratedNetwork network,
        ImmutableArray<(string FullName, EquatableArray<Location> Anchors)> types
    )
    {
        EquatableArray<Location> anchors = types.First(type => type.FullName == network.FullName).Anchors;
        foreach (Finding finding in network.Findings)
        {
            output.ReportDiagnostic(finding.At(anchors[finding.Place.Anchor]));
        }
    }
}
