using Microsoft.CodeAnalysis.Diagnostics;

namespace JacksonDsl.Generator;

/// <summary>What the generator needs to know of the project and of this build.</summary>
/// <param name="RootNamespace">The namespace of a file's class, unless the file names one.</param>
/// <param name="IsDesignTime">Whether an editor runs the generator, and not a build.</param>
internal sealed record BuildSettings(string RootNamespace, bool IsDesignTime)
{
    public static BuildSettings Read(AnalyzerConfigOptions options)
    {
        options.TryGetValue("build_property.RootNamespace", out string? rootNamespace);
        options.TryGetValue("build_property.DesignTimeBuild", out string? designTime);
        bool isDesignTime = string.Equals(designTime, "true", StringComparison.OrdinalIgnoreCase);
        return new BuildSettings(rootNamespace ?? "", isDesignTime);
    }
}
