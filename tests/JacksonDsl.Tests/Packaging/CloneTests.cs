using System.IO.Compression;
using System.Reflection;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Packaging;

/// <summary>A clone inside the user's project folder, as a submodule is.</summary>
[Trait("Category", "Packaging")]
[Trait("Category", "Slow")]
public sealed class CloneTests : IDisposable
{
    private const string Clone = "shop/extern/Jackson Dsl";
    private const string Import =
        """<Import Project="$(MSBuildThisFileDirectory)extern/Jackson Dsl/JacksonDsl.targets" />""";

    private readonly Workspace _workspace = new();

    public CloneTests()
    {
        _workspace.CopyRepository(Clone, "src", "samples", "tests/cases/invalid");
        _workspace.Write("shop/Checkout.jnet", Cases.Text("open/checkout"));
        _workspace.Write("shop/Program.cs", "System.Console.Write(Shop.Checkout.Analyze(traffic: 150).Throughput);");
    }

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void It_builds_and_packs_under_the_users_settings_and_stays_untouched()
    {
        const string Guard = """
            <Project>
              <Target Name="Guard" BeforeTargets="CoreCompile" Condition="'$(MSBuildProjectName)' != 'Shop'">
                <Error Text="The user's settings reached the clone." />
              </Target>
            </Project>
            """;
        _workspace.Write("shop/Directory.Build.props", Guard);
        _workspace.Write("shop/Directory.Build.targets", Guard);
        _workspace.Write("shop/Directory.Packages.props", Guard);
        _workspace.Write("shop/.globalconfig", "is_global = true\ndotnet_diagnostic.CS1591.severity = error\n");
        _workspace.Write("shop/drafts/Broken.jnet", Cases.Text("invalid/trap"));
        _workspace.Write("shop/Old.jnet", Cases.Text("invalid/trap"));
        _workspace.WriteProject(
            "shop/Shop.csproj",
            $"""
            <PropertyGroup><OutputType>Exe</OutputType></PropertyGroup>
            <ItemGroup><AdditionalFiles Remove="drafts/**;Checkout.jnet" /></ItemGroup>
            {Import}
            <ItemGroup><AdditionalFiles Remove="Old.jnet" /><AdditionalFiles Include="Checkout.jnet" /></ItemGroup>
            """
        );

        string[] before = CloneEntries();
        _workspace.Dotnet(
            "pack",
            "shop",
            "--artifacts-path",
            "out",
            "-p:Version=7.0.0",
            "-p:PackageVersion=7.0.1",
            "-p:AssemblyVersion=7.0.0.0",
            "-p:RunAnalyzers=false",
            "-warnaserror"
        );
        Assert.Equal(before, CloneEntries());
        Assert.Equal("150", _workspace.Dotnet("out/bin/Shop/release/Shop.dll"));

        string ours = typeof(Network).Assembly.GetName().Version.ToString(3);
        using ZipArchive package = ZipFile.OpenRead(_workspace.PathOf("out/package/release/Shop.7.0.1.nupkg"));
        XElement dependency = XDocument
            .Load(package.GetEntry("Shop.nuspec").Open())
            .Descendants()
            .Single(element => element.Name.LocalName == "dependency");
        Assert.Equal("JacksonDsl", (string)dependency.Attribute("id"));
        Assert.Equal(ours, (string)dependency.Attribute("version"));
        AssemblyName library = AssemblyName.GetAssemblyName(_workspace.PathOf("out/bin/Shop/release/JacksonDsl.dll"));
        Assert.Equal(ours, library.Version.ToString(3));

        string[] rules = _workspace.Items($"{Clone}/src/JacksonDsl", "EditorConfigFiles", "-p:TargetFramework=net8.0");
        Assert.DoesNotContain(rules, file => file.EndsWith(".globalconfig", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Directory.Build.props")]
    [InlineData("Directory.Build.targets")]
    public void The_import_may_stand_in_a_shared_file(string file)
    {
        _workspace.Write("shop/" + file, $"<Project>{Import}</Project>");
        _workspace.WriteProject("shop/Shop.csproj", "");
        Assert.Equal(["Program.cs"], _workspace.Items("shop", "Compile"));
        Assert.Equal(["Checkout.jnet"], _workspace.Items("shop", "AdditionalFiles"));
        Assert.Empty(_workspace.Items("shop", "AdditionalFiles", "-p:EnableDefaultItems=false"));
        Assert.Empty(_workspace.Items($"{Clone}/src/JacksonDsl.Generator", "ProjectReference"));
    }

    private string[] CloneEntries() =>
        [.. Directory.GetFileSystemEntries(_workspace.PathOf(Clone), "*", SearchOption.AllDirectories).Order()];
}
