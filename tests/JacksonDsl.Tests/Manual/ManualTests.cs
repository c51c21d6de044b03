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
        string[] networks = Blocks(page, "jnet");
        if (networks.Length == 0)
        {
            networks = [.. Blocks("docs/getting-started.md", "jnet"), .. Blocks("docs/classes.md", "jnet")];
        }

        string[] examples = Blocks(page, "csharp");
        var project = new Project(networks, [.. examples.Select(AsSource)], language: LanguageVersion.Latest);
        Assert.Empty(project.Reported);

        Assembly assembly = project.Load();
        foreach ((int index, string code) in examples.Index())
        {
            if (!IsDeclaration(code))
            {
                Action run = assembly.GetType($"Example{index}").GetMethod("Run").CreateDelegate<Action>();
                run();
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_links_lead_somewhere(string page)
    {
        string pagePath = Repository.PathOf(page);
        foreach (Match link in Regex.Matches(Repository.Read(page), @"\]\(([^)#:]*)(?:#([^)]+))?\)"))
        {
            string file = link.Groups[1].Value;
            string target = file.Length == 0 ? pagePath : Path.Combine(Path.GetDirectoryName(pagePath), file);
            Assert.True(Path.Exists(target), link.Value);

            string heading = link.Groups[2].Value.Replace('-', ' ');
            if (heading.Length > 0)
            {
                Assert.True(Regex.IsMatch(File.ReadAllText(target), $"(?im)^#+ {heading}$"), link.Value);
            }
        }
    }

    [Theory]
    [InlineData("README.md", "Db -> App: 5%", "Db -> App: 5")]
    [InlineData("docs/getting-started.md", "120/s", "240/s")]
    public void The_message_shown_is_the_one_that_a_build_gives(string page, string right, string wrong)
    {
        string mistaken = Blocks(page, "jnet")[0].Replace(right, wrong, StringComparison.Ordinal);
        string message = Assert.Single(Project.Of(mistaken).Diagnostics).ToString();
        string shown = Blocks(page, "text")[0].Trim();
        Assert.Equal(shown, message.Replace("/folder0/network", "Checkout", StringComparison.Ordinal));
    }

    private static string[] Blocks(string page, string language)
    {
        MatchCollection blocks = Regex.Matches(Repository.Read(page), $"(?s)```{language}\n(.*?)```");
        return [.. blocks.Select(block => block.Groups[1].Value)];
    }

    /// <summary>An example is a type with attributes, or else some statements.</summary>
    private static bool IsDeclaration(string code) => code.StartsWith('[');

    private static string AsSource(string code, int index)
    {
        const string Usings = """
            #pragma warning disable CS8019
            using System; using System.Collections.Generic; using System.Linq; using JacksonDsl;

            """;
        if (IsDeclaration(code))
        {
            return Usings + code;
        }

        return Usings + $"class Example{index} {{ public static void Run() {{\n{code}\n}} }}";
    }
}
