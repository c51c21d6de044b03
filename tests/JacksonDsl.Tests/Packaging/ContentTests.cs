using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Packaging;

/// <summary>What the packages hold beside their code.</summary>
[Trait("Category", "Packaging")]
[Trait("Category", "Slow")]
[Collection(nameof(Packages))]
public class ContentTests(Packages packages)
{
    [Theory]
    [InlineData("JacksonDsl")]
    [InlineData("JacksonDsl.Cli")]
    public void Each_of_our_assemblies_carries_its_symbols(string id)
    {
        using ZipArchive package = packages.Open(id);
        ZipArchiveEntry[] ours = [.. package.Entries.Where(entry => Regex.IsMatch(entry.Name, @"^JacksonDsl.*\.dll$"))];
        Assert.Equal(3, ours.Length);
        Assert.All(ours, entry =>
        {
            using var image = new MemoryStream();
            entry.Open().CopyTo(image);
            using var reader = new PEReader([.. image.ToArray()]);
            Assert.Contains(
                DebugDirectoryEntryType.EmbeddedPortablePdb,
                reader.ReadDebugDirectory().Select(part => part.Type)
            );
        });
    }

    [Theory]
    [InlineData("JacksonDsl")]
    [InlineData("JacksonDsl.Cli")]
    public void The_readme_links_to_nothing_and_its_example_compiles(string id)
    {
        using ZipArchive package = packages.Open(id);
        string readme = Read(package, "README.md");
        Assert.Contains("<readme>README.md</readme>", Read(package, id + ".nuspec"), StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\]\(|\]:|<img|://", readme);

        string Block(string language) => Regex.Match(readme, $"(?s)```{language}\n(.*?)```").Groups[1].Value;
        var project = new Project([Block("jnet")], [$"class Example {{ void Run() {{ {Block("csharp")} }} }}"]);
        Assert.Empty(project.Reported);
        Assert.True(project.LoadNetwork().Analyze().IsStable);
    }

    [Fact]
    public void Every_package_in_the_tool_has_the_notice_that_its_metadata_gives()
    {
        using ZipArchive package = packages.Open("JacksonDsl.Cli");
        string[] notices = Read(package, "THIRD-PARTY-NOTICES.txt").Split("\n\n");
        string cache = packages.FindCache();
        JsonObject libraries = JsonNode.Parse(Read(package, "JacksonDsl.Cli.deps.json"))["libraries"].AsObject();
        var bundled = libraries.Where(library => (string)library.Value["type"] == "package");
        Assert.NotEmpty(bundled);
        foreach ((_, JsonNode library) in bundled)
        {
            string path = (string)library["path"];
            var metadata = XDocument.Load(Directory.GetFiles(Path.Combine(cache, path), "*.nuspec").Single());
            string Field(string name) => metadata.Descendants().Single(field => field.Name.LocalName == name).Value;
            string notice = Assert.Single(notices, text => text.Split('\n')[0] == Field("id"));

            // The file holds the text of this licence alone.
            Assert.Equal("MIT", Field("license"));
            Assert.Contains("Licence: MIT", notice, StringComparison.Ordinal);

            // One package's copyright sign is garbled.
            Assert.Contains(Field("copyright").Replace('\uFFFD', '©'), notice, StringComparison.Ordinal);
        }
    }

    private static string Read(ZipArchive package, string name)
    {
        using var reader = new StreamReader(package.Entries.Single(entry => entry.Name == name).Open());
        return reader.ReadToEnd();
    }
}
