using System.Text;
using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Tool;

public class CheckTests
{
    [Theory]
    [MemberData(nameof(Language.DiagnosticTests.Marked), MemberType = typeof(Language.DiagnosticTests))]
    public void A_case_gets_its_marked_diagnostics(string name)
    {
        Jnet run = Jnet.Run("check", Cases.PathOf(name), "--format", "json");
        Assert.Equal(
            Cases.Expected(Cases.Text(name)),
            run.Json.AsArray().Select(item => $"{item["line"]}: {item["id"]}")
        );
        Assert.Equal(name.StartsWith("invalid", StringComparison.Ordinal) ? 1 : 0, run.Status);
    }

    [Fact]
    public void The_caret_sits_under_the_mistake_after_wide_letters_and_tabs() =>
        Assert.Equal(
            ["    2 | node 登记台: rate = -1", "      |                     ^^"],
            Jnet.On("network N\nnode 登记台:\trate = -1\nsource -> 登记台: 1", "check").Lines[1..]
        );

    [Fact]
    public void Sarif_has_the_parts_that_the_standard_requires()
    {
        using var workspace = new Workspace();
        string path = workspace.Write("my #1.jnet", Cases.Text("invalid/row-above-one"));
        JsonNode sarif = Jnet.Run("check", path, "--format", "sarif").Json;
        JsonNode driver = sarif["runs"][0]["tool"]["driver"];
        JsonNode result = sarif["runs"][0]["results"].AsArray().Single();
        JsonNode location = result["locations"][0]["physicalLocation"];

        Assert.Equal("2.1.0", (string)sarif["version"]);
        Assert.Equal("jnet", (string)driver["name"]);
        Assert.Equal("error", (string)result["level"]);
        Assert.Equal(7, (int)location["region"]["startLine"]);
        Assert.Equal(path, new Uri((string)location["artifactLocation"]["uri"]).LocalPath);

        JsonArray rules = driver["rules"].AsArray();
        Assert.Contains(rules, rule => (string)rule["id"] == (string)result["ruleId"]);
        Assert.All(rules, rule => Assert.NotEmpty((string)rule["fullDescription"]["text"]));
        Assert.All(rules, rule => Assert.NotEmpty((string)rule["help"]["text"]));
    }

    [Fact]
    public void Sarif_names_a_file_by_its_plain_path_from_the_current_folder()
    {
        DirectoryInfo folder = Directory.CreateDirectory("sarif models");
        string fullPath = Path.Combine(folder.FullName, "a.jnet");
        File.WriteAllText(fullPath, Cases.Text("invalid/trap"));
        foreach (string path in (string[])["./sarif models//a.jnet", "sarif models/../sarif models/a.jnet", fullPath])
        {
            JsonNode result = Jnet.Run("check", path, "--format", "sarif").Json["runs"][0]["results"][0];
            JsonNode file = result["locations"][0]["physicalLocation"]["artifactLocation"];
            Assert.Equal("sarif%20models/a.jnet", (string)file["uri"]);
        }

        folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    public void Every_encoding_gives_the_result_of_the_clean_file(string name, bool hasMark)
    {
        string text = Cases.Text("open/awkward-names");
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] mark = hasMark ? encoding.GetPreamble() : [];
        string saved = text.Replace("->", "→", StringComparison.Ordinal).ReplaceLineEndings("\r\n");
        Jnet clean = Jnet.On(text, "analyze");

        Assert.Equal(0, clean.Status);
        Assert.Equal(clean, Jnet.Run([.. mark, .. encoding.GetBytes(saved)], ["analyze", "-"]));
    }

    [Fact]
    public void Legacy_bytes_are_accepted_in_a_comment_and_refused_in_a_name()
    {
        static Jnet CheckAsLatin1(string text) => Jnet.Run(Encoding.Latin1.GetBytes(text), ["check", "-"]);

        Assert.Equal(0, CheckAsLatin1("# café\n" + Cases.Text("open/delay")).Status);
        Assert.Contains("JNET0002", CheckAsLatin1(Cases.Text("open/awkward-names")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void One_unreadable_file_does_not_hide_the_others()
    {
        Jnet run = Jnet.Run("check", "missing.jnet", Cases.PathOf("invalid/trap"));
        Assert.Equal(2, run.Status);
        Assert.Contains("JNET0204", run.Output, StringComparison.Ordinal);
    }
}
