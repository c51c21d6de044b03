using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Packaging;

/// <summary>The oldest runtimes and compiler that the manual names give the known answers.</summary>
[Trait("Category", "Packaging")]
[Trait("Category", "Slow")]
[Collection(nameof(Packages))]
public class RuntimeTests(Packages packages)
{
    private const string OnDotnet8 = """
        <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net8.0</TargetFramework></PropertyGroup>
        """;

    private static readonly string[] Solved =
    [
        "open/checkout",
        "open/many-servers",
        "open/overloaded-loop",
        "open/state-dependent",
        "closed/repair-shop",
        "speed/mesh-30",
    ];

    private Workspace Workspace => packages.Workspace;

    [FullRunFact]
    public void A_program_runs_on_the_NET_8_runtime()
    {
        WriteProbe("net8", OnDotnet8);
        Publish("net8");
        AssertKnownAnswers("8.0", Run(Workspace.PathOf("published-net8/Probe")));
    }

    [FullRunFact]
    public void The_tool_runs_on_the_NET_8_runtime()
    {
        Workspace.Dotnet(
            "publish",
            "clone/src/JacksonDsl.Cli",
            "--self-contained",
            "--use-current-runtime",
            "--artifacts-path",
            "tool8",
            "-o",
            "published-tool8",
            "-p:RunAnalyzers=false"
        );
        string tool = Workspace.PathOf("published-tool8/JacksonDsl.Cli");
        JsonNode options = JsonNode.Parse(File.ReadAllText(tool + ".runtimeconfig.json"))["runtimeOptions"];
        Assert.StartsWith("8.0.", (string)options["includedFrameworks"][0]["version"], StringComparison.Ordinal);

        foreach (string name in Solved)
        {
            // Warnings follow the result, and this reads one value only.
            string output = Run(tool, "analyze", Cases.PathOf(name), "--format", "json");
            var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(output));
            JsonNode result = JsonNode.Parse(ref reader);
            Cases.AssertFigures(
                Expected(name),
                key => Figure(result[key].ToString()),
                (node, key) => Figure(result["nodes"][node][key].ToString())
            );
        }

        Assert.Contains("Gateway", Run(tool, "graph", Cases.PathOf("open/checkout")), StringComparison.Ordinal);
    }

    [FullRunFact]
    public void The_generator_runs_in_Roslyn_4_8()
    {
        WriteProbe("hosted", "");
        Workspace.Write("roslyn/Program.cs", ReadProgram("RoslynHost.cs"));
        Workspace.WriteProject(
            "roslyn/Host.csproj",
            OnDotnet8
                + """
                <ItemGroup><PackageReference Include="Microsoft.CodeAnalysis.CSharp" Version="[4.8.0]" /></ItemGroup>
                """
        );
        Publish("roslyn");
        using ZipArchive package = packages.Open("JacksonDsl");
        package.ExtractToDirectory(Workspace.PathOf("unpacked"));

        string output = Run(
            Workspace.PathOf("published-roslyn/Host"),
            Workspace.PathOf("unpacked/analyzers/dotnet/cs/JacksonDsl.Generator.dll"),
            Workspace.PathOf("unpacked/lib/net8.0/JacksonDsl.dll"),
            "hosted"
        );
        Assert.StartsWith("roslyn 4.8", output, StringComparison.Ordinal);
        AssertKnownAnswers("8.0", output);
    }

    [FullRunFact]
    public void NET_Framework_programs_run_on_Mono()
    {
        WriteProbe(
            "mono",
            """
            <PropertyGroup>
              <OutputType>Exe</OutputType>
              <TargetFramework />
              <TargetFrameworks>net472;net48</TargetFrameworks>
            </PropertyGroup>
            """
        );
        Workspace.Dotnet("build", "mono");
        AssertKnownAnswers("Mono", Run("mono", "mono/bin/Debug/net472/Probe.exe"));
        AssertKnownAnswers("Mono", Run("mono", "mono/bin/Debug/net48/Probe.exe"));
    }

    private static string ReadProgram(string name) =>
        Repository.Read("tests/JacksonDsl.Tests/Packaging/Programs/" + name);

    private static JsonObject Expected(string name) => Cases.Runs(name).Single(run => run.Set.Count == 0).Expect;

    private static object Figure(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : text;

    private static void AssertKnownAnswers(string runtime, string output)
    {
        var printed = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string line in output.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] nameAndValue = line.Trim().Split(' ');
            printed.Add(nameAndValue[0], nameAndValue[1]);
        }

        object Read(string name) => Figure(printed[name]);

        Assert.Equal(runtime, printed["runtime"]);
        foreach (string name in Solved)
        {
            foreach (string prefix in (string[])[$"generated/{name}", $"general/{name}"])
            {
                Cases.AssertFigures(
                    Expected(name),
                    key => Read($"{prefix}/{key}"),
                    (node, key) => Read($"{prefix}/{node}/{key}")
                );
            }
        }

        Close.Equal((double)Expected("open/checkout")["responseTime"], (double)Read("batch"));
        Close.Equal((double)Cases.Json("plan/three-tiers")["plan"]["objective"], (double)Read("plan"));

        // The probe's own queue has an exponential response time with mean 1.
        Close.Equal(Math.Log(2), (double)Read("median"));
        Close.Equal(1, (double)Read("simulated"), tolerance: 0.06);
    }

    private void WriteProbe(string folder, string properties)
    {
        // Some cases are overloaded on purpose.
        Workspace.WriteProject(
            $"{folder}/Probe.csproj",
            packages.Reference
                + properties
                + """
                <PropertyGroup><RootNamespace /><NoWarn>$(NoWarn);JNET0301;JNET0302</NoWarn></PropertyGroup>
                """
        );
        Workspace.Write($"{folder}/Probe.cs", ReadProgram("Probe.cs"));
        foreach (string name in Solved.Append("plan/three-tiers"))
        {
            Workspace.Write($"{folder}/{Path.GetFileName(name)}.jnet", Cases.Text(name));
        }
    }

    /// <summary>A self-contained program brings its runtime, where any other would roll forward to the SDK's.</summary>
    private void Publish(string folder) =>
        Workspace.Dotnet("publish", folder, "--self-contained", "--use-current-runtime", "-o", "published-" + folder);

    private string Run(string program, params string[] arguments)
    {
        (int status, string output) = Workspace.Run(program, arguments);
        Assert.True(status == 0, output);
        return output;
    }
}
