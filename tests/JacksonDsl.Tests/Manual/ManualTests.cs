using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace JacksonDsl.Tests.Manual;

public class ManualTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page)),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_compile_and_run(string page)
    {
        string[] networks = Blocks(page, "jnet") is [_, ..] own ? own : Blocks("docs/getting-started.md", "jnet");
        string[] sources =
        [
            .. Blocks(page, "csharp")
                .Select(
                    (code, index) =>
                        "using System; using System.Collections.Generic; using System.Linq; using JacksonDsl;\n"
                        + (
                            code.StartsWith('[')
                                ? code
                                : $"class Example{index} {{ public static void Run() {{\n{code}\n}} }}"
                        )
                ),
        ];
        var project = new Project(
            networks,
            [.. sources.Select(source => "#pragma warning disable CS8019\n" + source)],
            language: LanguageVersion.Latest
        );
        Assert.Empty(project.Reported);
        Assert.All(
            project.Load().GetTypes().Where(type => type.Name.StartsWith("Example", StringComparison.Ordinal)),
            example => example.GetMethod("Run").Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_links_lead_somewhere(string page)
    {
        foreach (Match link in Regex.Matches(Repository.Read(page), @"\]\(([^)#:]*)(?:#([^)]+))?\)"))
        {
            string target =
                link.Groups[1].Length == 0
                    ? Repository.PathOf(page)
                    : Path.Combine(Path.GetDirectoryName(Repository.PathOf(page)), link.Groups[1].Value);
            Assert.True(Path.Exists(target), link.Value);
            Assert.True(
                !link.Groups[2].Success
                    || Regex.IsMatch(File.ReadAllText(target), $"(?im)^#+ {link.Groups[2].Value.Replace('-', ' ')}$"),
                link.Value
            );
        }
    }

    [Theory]
    [InlineData("README.md", "Db -> App: 5%", "Db -> App: 5")]
    [InlineData("docs/getting-started.md", "120/s", "240/s")]
    public void The_message_shown_is_the_one_that_a_build_gives(string page, string right, string wrong) =>
        Assert.Equal(
            Blocks(page, "text")[0].Trim(),
            Project
                .Of(Blocks(page, "jnet")[0].Replace(right, wrong, StringComparison.Ordinal))
                .Diagnostics.Single()
                .ToString()
                .Replace("/folder0/network", "Checkout", StringComparison.Ordinal)
        );

    private static string[] Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(Repository.Read(page), $"(?s)```{language}\n(.*?)```")
                .Select(match => match.Groups[1].Value),
        ];
}
