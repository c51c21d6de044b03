using System.IO.Compression;

namespace JacksonDsl.Tests.Packaging;

/// <summary>A copy of the product's sources outside the checkout, packed once for all the tests that install it.</summary>
public sealed class Packages : IDisposable
{
    public Packages()
    {
        Workspace.CopyRepository("clone", "src");

        // The solution lists tests and samples too, which packing skips.
        string[] solution = Repository.Read("JacksonDsl.sln").Split('"');
        Workspace.Dotnet([
            "sln",
            "clone/JacksonDsl.sln",
            "remove",
            .. solution
                .Where(part =>
                    part.EndsWith(".csproj", StringComparison.Ordinal)
                    && !part.StartsWith("src", StringComparison.Ordinal)
                )
                .Select(part => "clone/" + part.Replace('\\', '/')),
        ]);
        Workspace.Dotnet("pack", "clone", "-p:Version=" + Version, "-p:RunAnalyzers=false");
    }

    /// <summary>New for each run, so that no cache can serve an older package.</summary>
    public string Version { get; } = "0.0.0-test" + Guid.NewGuid().ToString("N");

    public string Feed => Workspace.PathOf("clone/artifacts/packages");

    /// <summary>What a project file needs in order to use the package.</summary>
    public string Reference =>
        $"""
            <PropertyGroup><RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources></PropertyGroup>
            <ItemGroup><PackageReference Include="JacksonDsl" Version="{Version}" /></ItemGroup>
            """;

    internal Workspace Workspace { get; } = new();

    public ZipArchive Open(string id) => ZipFile.OpenRead(Path.Combine(Feed, $"{id}.{Version}.nupkg"));

    public string FindCache() => Workspace.Dotnet("nuget", "locals", "global-packages", "--list").Split(": ")[1].Trim();

    public void Dispose()
    {
        string cache = FindCache();
        foreach (
            string installed in Directory
                .GetDirectories(cache, "jacksondsl*")
                .Select(package => Path.Combine(package, Version))
                .Where(Directory.Exists)
        )
        {
            Directory.Delete(installed, recursive: true);
        }

        Workspace.Dispose();
    }
}

[CollectionDefinition(nameof(Packages))]
public sealed class SharedPackages : ICollectionFixture<Packages>;
