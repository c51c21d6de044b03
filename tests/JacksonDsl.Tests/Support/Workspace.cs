using System.Diagnostics;
using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Support;

/// <summary>A folder outside the checkout, in which to act as a user would.</summary>
internal sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("jacksondsl-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Writes a .NET 10 project in which a warning is an error. The body may set other properties.</summary>
    public void WriteProject(string name, string body) =>
        Write(
            name,
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              {body}
            </Project>
            """
        );

    /// <summary>Copies the files at the repository's root and some of its folders, without what builds left.</summary>
    public void CopyRepository(string name, params string[] folders)
    {
        List<string> files = [.. Directory.GetFiles(Repository.Root)];
        foreach (string folder in folders)
        {
            files.AddRange(Directory.GetFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories));
        }

        foreach (string file in files)
        {
            string relative = Path.GetRelativePath(Repository.Root, file);
            bool isSource = !relative.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or ".git");
            if (isSource)
            {
                Write($"{name}/{relative}", Repository.Read(relative));
            }
        }
    }

    /// <summary>The sorted paths of a project's items of one type, after any targets that the options name.</summary>
    public string[] Items(string project, string type, params string[] options)
    {
        JsonNode result = JsonNode.Parse(Dotnet(["msbuild", project, "-getItem:" + type, .. options]));
        IEnumerable<string> paths = result["Items"][type].AsArray().Select(item => (string)item["Identity"]);
        return [.. paths.Select(path => path.Replace('\\', '/')).Order(StringComparer.Ordinal)];
    }

    public (int Status, string Output) Run(
        string program,
        string[] arguments,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Build servers would outlive the test and hold its output open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    /// <summary>Runs a dotnet command that must succeed.</summary>
    public string Dotnet(params string[] arguments)
    {
        (int status, string output) = Run("dotnet", arguments);
        Assert.True(status == 0, output);
        return output;
    }

    /// <summary>Runs a dotnet command that must fail.</summary>
    public string DotnetFails(params string[] arguments)
    {
        (int status, string output) = Run("dotnet", arguments);
        Assert.True(status != 0, output);
        return output;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
