using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace JacksonDsl.Tests.Packaging;

[Trait("Category", "Packaging")]
[Trait("Category", "Slow")]
[Collection(nameof(Packages))]
public class PackageTests(Packages packages)
{
    private const string Program = """
        [assembly: System.CLSCompliant(true)]

        namespace Shop
        {
            internal static class Program
            {
                private static void Main()
                {
                    double time = Checkout.Analyze(traffic: 150, workers: 5).ResponseTime;
                    var culture = System.Globalization.CultureInfo.InvariantCulture;
                    System.Console.WriteLine(time.ToString("F9", culture));
                    System.Console.WriteLine(Checkout.Analyze(traffic: 240));
                }
            }
        }
        """;

    private Workspace Workspace => packages.Workspace;

    private string Reference => packages.Reference;

    [Fact]
    public void The_package_holds_both_targets_and_one_generator()
    {
        using ZipArchive package = packages.Open("JacksonDsl");
        IEnumerable<string> files = package.Entries.Select(entry => entry.FullName);
        IEnumerable<string> assemblies = files.Where(name => name.EndsWith(".dll", StringComparison.Ordinal));
        Assert.Equal(
            [
                "analyzers/dotnet/cs/JacksonDsl.Generator.dll",
                "lib/net8.0/JacksonDsl.dll",
                "lib/netstandard2.0/JacksonDsl.dll",
            ],
            assemblies.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void One_package_reference_runs_in_a_strict_project_and_a_mistake_fails_the_build()
    {
        CreateProject(
            "strict",
            """
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <Nullable>enable</Nullable>
            <AnalysisMode>All</AnalysisMode>
            <NoWarn>CA1515</NoWarn>
            """,
            Reference
        );
        AssertResults(Workspace.Dotnet("run", "--project", "strict"));

        Workspace.Write(
            "strict/models/checkout.jnet",
            Cases.Text("open/checkout").Replace("5%", "5", StringComparison.Ordinal)
        );
        (int status, string output) = Workspace.Run("dotnet", ["build", "strict", "--no-restore"]);
        Assert.NotEqual(0, status);
        Assert.Contains("checkout.jnet(14,12): error JNET0202", output, StringComparison.Ordinal);
        Assert.DoesNotContain("error CS", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_output_builds_for_old_targets_in_CSharp_7_3()
    {
        CreateProject(
            "old",
            "<TargetFrameworks>netstandard2.0;net48</TargetFrameworks><LangVersion>7.3</LangVersion>",
            Reference
        );
        Assert.Contains("0 Warning(s)", Workspace.Dotnet("build", "old", "-tl:off"), StringComparison.Ordinal);
    }

    [Fact]
    public void One_import_uses_a_git_clone()
    {
        CreateProject(
            "imported",
            "<OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>",
            """<Import Project="../clone/JacksonDsl.targets" />"""
        );
        AssertResults(Workspace.Dotnet("run", "--project", "imported", "-p:RunAnalyzers=false"));
    }

    [Fact]
    public void The_tool_installs_and_runs()
    {
        string config = Workspace.Write(
            "tool/nuget.config",
            $"""
            <configuration>
              <packageSources><clear /><add key="local" value="{packages.Feed}" /></packageSources>
            </configuration>
            """
        );
        Workspace.Dotnet(
            "tool",
            "install",
            "JacksonDsl.Cli",
            "--version",
            packages.Version,
            "--tool-path",
            "tool",
            "--configfile",
            config
        );
        string tool = Workspace.PathOf("tool/jnet");
        string[] settings = ["--set", "traffic=150", "--set", "workers=5"];
        string[] analyze = ["analyze", Cases.PathOf("open/checkout"), .. settings, "--format", "json"];
        (int status, string output) = Workspace.Run(tool, analyze, ("LC_ALL", "de_DE.UTF-8"));
        Assert.Equal(0, status);
        Assert.Contains("\"responseTime\": 0.031114428", output, StringComparison.Ordinal);

        // A sweep of a billion points must end when its reader does.
        using Process sweep = Process.Start(
            new ProcessStartInfo(tool, ["sweep", Cases.PathOf("open/checkout"), "--vary", "traffic=0..100:1e-7"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        Assert.StartsWith("traffic,status", sweep.StandardOutput.ReadLine(), StringComparison.Ordinal);
        sweep.StandardOutput.Close();
        bool hasEnded = sweep.WaitForExit(TimeSpan.FromMinutes(1));
        sweep.Kill();
        Assert.True(hasEnded);
        Assert.Equal(0, sweep.ExitCode);
        Assert.Equal("", sweep.StandardError.ReadToEnd());
    }

    [FullRunFact]
    public void It_runs_under_Native_AOT()
    {
        CreateProject(
            "native",
            """
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <PublishAot>true</PublishAot>
            <InvariantGlobalization>true</InvariantGlobalization>
            """,
            Reference
        );
        Workspace.Dotnet("publish", "native", "-r", RuntimeInformation.RuntimeIdentifier, "-o", "published");
        AssertResults(Workspace.Run(Workspace.PathOf("published/Shop"), []).Output);
    }

    private static void AssertResults(string output)
    {
        Assert.Contains("0.031114428", output, StringComparison.Ordinal);
        Assert.Contains("Checkout: unstable", output, StringComparison.Ordinal);
    }

    private void CreateProject(string folder, string properties, string reference)
    {
        Workspace.Write(
            $"{folder}/Shop.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                {properties}
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              {reference}
            </Project>
            """
        );
        Workspace.Write($"{folder}/Program.cs", Program);
        Workspace.Write($"{folder}/models/checkout.jnet", Cases.Text("open/checkout"));
    }
}
