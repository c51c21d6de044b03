using System.IO.Compression;

namespace JacksonDsl.Tests.Packaging;

/// <summary>
/// A copy of the product's sources outside the checkout, packed once for all the tests that install it.
/// </summary>
public sealed class Packages : IDisposable
{
    public Packages()
    {
        Workspace.CopyRepository("clone", "src");

        // The solution lists tests and samples too, which packing skips.
        string[] solution = Repository.Read("JacksonDsl.sln").Split('"');
        IEnumerable<string> others = solution.Where(IsOtherProject).Select(path => "clone/" + path.Replace('\\', '/'));
        Workspace.Dotnet(["sln", "clone/JacksonDsl.sln", "remove", .. others]);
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
        foreach (string package in Directory.GetDirectories(FindCache(), "jacksondsl*"))
        {
            string installed = Path.Combine(package, Version);
            if (Directory.Exists(installed))
            {
                Directory.Delete(installed, recursive: true);
            }
        }

        Workspace.Dispose();
    }

    private static bool IsOtherProject(string path) =>
        path.EndsWith(".csproj", StringComparison.Ordinal) && !path.StartsWith("src", StringComparison.Ordinal);
}

[CollectionDefinition(nameof(Packages))]
public sealed class SharedPackages : ICollectionFixture<Packages>;
