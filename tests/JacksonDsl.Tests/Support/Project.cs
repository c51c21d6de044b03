using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using JacksonDsl.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace JacksonDsl.Tests.Support;

/// <summary>A user's project in memory: C# 7.3 with documentation checked, unless a test asks for more.</summary>
internal sealed class Project
{
    private static readonly MetadataReference[] References = FindReferences();

    public Project(
        string[] files = null,
        string[] sources = null,
        string rootNamespace = "",
        LanguageVersion language = LanguageVersion.CSharp7_3,
        bool isModernTarget = true,
        bool isDesignTime = false
    )
    {
        Options = new CSharpParseOptions(
            language,
            DocumentationMode.Diagnose,
            preprocessorSymbols: TargetSymbols(language, isModernTarget)
        );
        Files = [.. (files ?? []).Select((text, index) => new NetworkFile($"/folder{index}/network.jnet", text))];
        var nullable =
            language == LanguageVersion.CSharp7_3 ? NullableContextOptions.Disable : NullableContextOptions.Enable;
        Input = CSharpCompilation.Create(
            "User",
            (sources ?? []).Select((text, index) => CSharpSyntaxTree.ParseText(text, Options, $"/source{index}.cs")),
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                warningLevel: 9999,
                nullableContextOptions: nullable,
                checkOverflow: true,
                // Tests already run side by side, and more threads would only wait for each other.
                concurrentBuild: false
            )
        );
        Driver = CSharpGeneratorDriver.Create(
            [new NetworkGenerator().AsSourceGenerator()],
            Files,
            Options,
            new Settings(rootNamespace, isDesignTime),
            new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
        );
        Run();
    }

    public CSharpParseOptions Options { get; }

    public AdditionalText[] Files { get; }

    public Compilation Input { get; set; }

    public GeneratorDriver Driver { get; set; }

    public Compilation Output { get; private set; }

    public ImmutableArray<Diagnostic> Diagnostics { get; private set; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results.Single();

    public string Code => Result.GeneratedSources.Single().SourceText.ToString();

    /// <summary>The generator's diagnostics, as "line: id".</summary>
    public string[] Reported => [.. Diagnostics.Where(item => !item.IsSuppressed).Select(LineAndId)];

    /// <summary>The message of the generator's only diagnostic.</summary>
    public string Message => MessageOf(Assert.Single(Diagnostics));

    public static Project Of(string file) => new([file]);

    public static Project OfSource(string source) =>
        new(sources: ["using JacksonDsl; " + source], language: LanguageVersion.Latest);

    public static string MessageOf(Diagnostic diagnostic) =>
        diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture);

    public void Run()
    {
        Driver = Driver.RunGeneratorsAndUpdateCompilation(
            Input,
            out Compilation output,
            out ImmutableArray<Diagnostic> diagnostics
        );
        Output = output;
        Diagnostics = diagnostics;
        Assert.Null(Result.Exception);
    }

    /// <summary>Compiles the project, which must give no C# warning.</summary>
    public Assembly Load()
    {
        using var image = new MemoryStream();
        EmitResult emitted = Output.Emit(image, xmlDocumentationStream: Stream.Null);
        Diagnostic[] problems = [.. emitted.Diagnostics.Where(IsProblem)];
        if (problems.Length > 0)
        {
            SourceText firstSource = Result.GeneratedSources.FirstOrDefault().SourceText;
            Assert.Fail(string.Join("\n", problems.Take(5)) + "\n" + firstSource);
        }

        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    /// <summary>Compiles the project, and returns a static method of the test's own source.</summary>
    public TDelegate LoadMethod<TDelegate>(string type, string method)
        where TDelegate : Delegate => Load().GetType(type).GetMethod(method).CreateDelegate<TDelegate>();

    public GeneratedClass LoadNetwork() =>
        new(Load().GetTypes().Single(type => type.GetMethod("Model", GeneratedClass.Static) is not null));

    private static MetadataReference[] FindReferences()
    {
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        return [.. assemblies.Where(IsReferenced).Select(path => MetadataReference.CreateFromFile(path))];

        bool IsReferenced(string path) =>
            Path.GetFileName(path) is "JacksonDsl.dll" or "netstandard.dll" || Path.GetDirectoryName(path) == runtime;
    }

    private static string[] TargetSymbols(LanguageVersion language, bool isModernTarget)
    {
        if (!isModernTarget)
        {
            return [];
        }

        if (language == LanguageVersion.CSharp7_3)
        {
            return ["NET8_0_OR_GREATER", "NET9_0_OR_GREATER"];
        }

        return ["NET8_0_OR_GREATER"];
    }

    private static string LineAndId(Diagnostic diagnostic) =>
        $"{diagnostic.Location.GetLineSpan().StartLinePosition.Line + 1}: {diagnostic.Id}";

    private static bool IsProblem(Diagnostic diagnostic)
    {
        // The SDK turns CS1701 off.
        if (diagnostic.Severity < DiagnosticSeverity.Warning || diagnostic.Id == "CS1701")
        {
            return false;
        }

        // The test's own source need not document its members.
        if (diagnostic.Id == "CS1591")
        {
            return !diagnostic.Location.SourceTree.FilePath.StartsWith("/source", StringComparison.Ordinal);
        }

        return true;
    }

    internal sealed class NetworkFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            text is null ? null : SourceText.From(text);
    }

    private sealed class Settings(string rootNamespace, bool isDesignTime) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(rootNamespace, isDesignTime);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(string rootNamespace, bool isDesignTime) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = key switch
            {
                "build_property.RootNamespace" => rootNamespace,
                "build_property.DesignTimeBuild" when isDesignTime => "true",
                _ => null,
            };
            return value is not null;
        }
    }
}
