namespace JacksonDsl.Tests.Packaging;

/// <summary>A copy of the product's sources outside the checkout, packed once for all the tests that install it.</summary>
public sealed class Packages : IDisposable
{
    public Packages()
    {
        IEnumerable<string> files = Directory.GetFiles(Repository.Root).Concat(Directory.GetFiles(Repository.PathOf("src"), "*", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or ".git"));
        foreach (string file in files)
        {
            Workspace.Write("clone/" + file, Repository.Read(file));
        }

        // The solution lists tests and samples too, which packing skips.
        string[] solution = Repository.Read("JacksonDsl.sln").Split('"');
        Workspace.Dotnet(["sln", "clone/JacksonDsl.sln", "remove", .. solution.Where(part => part.EndsWith(".csproj", StringComparison.Ordinal) && !part.StartsWith("src", StringComparison.Ordinal)).Select(part => "clone/" + part.Replace('\\', '/'))]);
        Workspace.Dotnet("pack", "clone", "-p:Version=" + Version, "-p:RunAnalyzers=false");
    }

    /// <summary>New for each run, so that no cache can serve an older package.</summary>
    public string Version { get; } = "0.0.0-test" + Guid.NewGuid().ToString("N");

    public string Feed => Workspace.PathOf("clone/artifacts/packages");

    internal Workspace Workspace { get; } = new();

    public void Dispose()
    {
        string cache = Workspace.Dotnet("nuget", "locals", "global-packages", "--list").Split(": ")[1].Trim();
        foreach (string installed in Directory.GetDirectories(cache, "jacksondsl*").Select(package => Path.Combine(package, Version)).Where(Directory.Exists))
        {
            Directory.Delete(installed, recursive: true);
        }

        Workspace.Dispose();
    }
}
