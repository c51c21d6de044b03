using System.Diagnostics;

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

    public (int Status, string Output) Run(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };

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

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
