using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace JacksonDsl.Generator;

/// <summary>
/// Compiles <c>.jnet</c> files and <c>[JacksonNetwork]</c> types. Each network is a value of its own in the pipeline,
/// so an edit recompiles only it.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class NetworkGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<BuildSettings> settings = context.AnalyzerConfigOptionsProvider.Select(
            static (options, _) => BuildSettings.Read(options.GlobalOptions)
        );
        IncrementalValuesProvider<LocatedType> attributed = FindTypes(context.SyntaxProvider);
        IncrementalValuesProvider<GeneratedNetwork> files = CompileFiles(context.AdditionalTextsProvider, settings);
        IncrementalValuesProvider<GeneratedNetwork> types = CompileTypes(attributed, settings);
        IncrementalValuesProvider<GeneratedNetwork> networks = files
            .Collect()
            .Combine(types.Collect())
            .SelectMany(static (all, _) => Clashes.Resolve(all.Left, all.Right))
            .WithTrackingName("ResolveClashes");

        RegisterSources(context, networks);
        RegisterDiagnostics(context, networks, attributed);
    }

    /// <summary>
    /// ForAttributeWithMetadataName would bind each type's attributes again after every edit, before the cache could
    /// answer.
    /// </summary>
    private static IncrementalValuesProvider<LocatedType> FindTypes(SyntaxValueProvider syntax) =>
        syntax
            .CreateSyntaxProvider(AttributeCache.IsCandidate, AttributeCache.Read)
            .Where(static located => located is not null)!;

    private static IncrementalValuesProvider<GeneratedNetwork> CompileFiles(
        IncrementalValuesProvider<AdditionalText> files,
        IncrementalValueProvider<BuildSettings> settings
    ) =>
        files
            .Where(static file => file.Path.EndsWith(".jnet", StringComparison.OrdinalIgnoreCase))
            .Select(static (file, cancellation) => (file.Path, Text: file.GetText(cancellation)?.ToString()))
            .Combine(settings)
            .Select(
                static (input, cancellation) =>
                    GeneratedNetwork.FromFile(input.Left.Path, input.Left.Text, input.Right, cancellation)
            )
            .WithTrackingName("CompileFile");

    private static IncrementalValuesProvider<GeneratedNetwork> CompileTypes(
        IncrementalValuesProvider<LocatedType> attributed,
        IncrementalValueProvider<BuildSettings> settings
    ) =>
        attributed
            .Select(static (located, _) => located.Type)
            .WithTrackingName("ReadType")
            .Combine(settings.Select(static (build, _) => build.IsDesignTime))
            .Select(static (input, cancellation) => GeneratedNetwork.FromType(input.Left, input.Right, cancellation))
            .WithTrackingName("CompileType");

    private static void RegisterSources(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<GeneratedNetwork> networks
    )
    {
        IncrementalValuesProvider<(string HintName, string Code)> sources = networks
            .Where(static network => network.Code is not null)
            .Select(static (network, _) => (network.HintName, Code: network.Code!))
            .WithTrackingName("Source");
        context.RegisterSourceOutput(sources, static (output, source) =>
            output.AddSource(source.HintName, SourceText.From(source.Code, Encoding.UTF8))
        );
    }

    private static void RegisterDiagnostics(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<GeneratedNetwork> networks,
        IncrementalValuesProvider<LocatedType> attributed
    )
    {
        IncrementalValuesProvider<GeneratedNetwork> reporting = networks.Where(static network =>
            network.Findings.Count > 0
        );
        context.RegisterSourceOutput(reporting.Where(static network => network.Path is not null), ReportInFile);

        // #pragma silences only a location that holds its syntax tree. Such locations join here, after all the work is
        // cached.
        context.RegisterSourceOutput(
            reporting.Where(static network => network.Path is null).Combine(attributed.Collect()),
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
        ImmutableArray<LocatedType> types
    )
    {
        LocatedType located = types.First(candidate => candidate.Type.Target.FullName == network.FullName);
        foreach (Finding finding in network.Findings)
        {
            output.ReportDiagnostic(finding.At(located.Anchors[finding.Place.Anchor]));
        }
    }
}
