using System.Text;
using System.Xml.Linq;
using JacksonDsl.Model;
using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

/// <summary>Files as they come.</summary>
public sealed class ImportFileTests : IDisposable
{
    private readonly Workspace _workspace = new();

    [Theory]
    [InlineData("ISO-8859-1", "latin1", "", "Café")]
    [InlineData("ISO8859_1", "latin1", "", "Café")]
    [InlineData("windows-1251", "windows-1251", "", "Касса")]
    [InlineData("Shift_JIS", "shift_jis", "", "窓口")]
    [InlineData("UTF-8", "utf-8", "", "Café")]
    [InlineData("UTF-16", "utf-8", "", "Café")]
    [InlineData("UTF-16", "utf-16", "", "Café")]
    [InlineData("UTF-16", "utf-16BE", "", "Café")]
    [InlineData("ISO-8859-1", "utf-8", "\uFEFF", "Café")]
    [InlineData("ISO-8859-1", "utf-16", "\uFEFF", "Café")]
    [InlineData("UTF-8", "utf-32", "\uFEFF", "Café")]
    [InlineData("ISO-8859-1", "latin1", "\r\n ", "Café")]
    public void The_encoding_is_that_of_the_mark_or_the_declaration(
        string declared,
        string real,
        string start,
        string name
    )
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(real) ?? Encoding.GetEncoding(real);
        string text = $"{start}<?xml version='1.0' encoding='{declared}'?>{Single(name)}";

        Imported.From(encoding.GetBytes(text)).AssertHas($"node {name}: time = 0.5, visits = 1");
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("network Shop", "not XML")]
    [InlineData("<html></html>", "its root is 'html'")]
    [InlineData("<model></model>", "lacks its 'parameters'")]
    [InlineData("<archive><sim/></archive>", "has no class")]
    [InlineData("<model><a></b></model>", "The XML is damaged")]
    [InlineData("<model>é</model>", "not valid UTF-8")]
    [InlineData("<?xml version='1.0' encoding='Klingon'?><model/>", "'Klingon' is unknown")]
    public void What_is_no_model_is_refused(string text, string phrase) =>
        Imported.AssertRefused(Encoding.Latin1.GetBytes(text), phrase);

    [Fact]
    public void A_file_that_ends_anywhere_is_cut_off()
    {
        byte[] whole = Encoding.UTF8.GetBytes($"<?xml version='1.0'?>\n{Single("窓口")}");
        for (int length = 1; length < whole.Length; length++)
        {
            Imported.AssertRefused(whole[..length], "cut off");
        }
    }

    [Fact]
    public void No_entity_is_read()
    {
        string secret = new Uri(_workspace.Write("secret.txt", "Hidden")).AbsoluteUri;
        string text = $"<!DOCTYPE model [<!ENTITY e SYSTEM '{secret}'>]>{Single("Q")}".Replace(
            "<parameters>",
            "<description>&e;</description><parameters>"
        );

        Imported.AssertRefused(Encoding.UTF8.GetBytes(text), "has a DOCTYPE");
    }

    [Fact]
    public void Size_and_depth_have_limits()
    {
        string attributes = string.Concat(Enumerable.Range(0, 101).Select(index => $" a{index}=''"));
        Jmva crowded = Enumerable
            .Range(0, Limits.Classes + 1)
            .Aggregate(new Jmva(), (model, index) => model.Open($"C{index}", 1));

        Imported.AssertRefused(new byte[Limits.FileBytes + 1], "larger than 32 MB");
        Imported.AssertRefused(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("<model>", 100_000))),
            "nested more than 64"
        );
        Imported.AssertRefused(Encoding.UTF8.GetBytes($"<model{attributes}/>"), "more than 100 attributes");
        Imported.AssertRefused(crowded, "past the limit of 200");
    }

    [Theory]
    [InlineData("Web server", "WebServer")]
    [InlineData("my_queue", "my_queue")]
    [InlineData("M/M/1/11", "MM1_11")]
    [InlineData("1st line", "Node1stLine")]
    [InlineData("Source", "SourceNode")]
    [InlineData("class", "class")]
    [InlineData("???", "Node")]
    [InlineData("", "Node")]
    [InlineData("Cafe\u0301 😀", "Café")]
    [InlineData("A: time = 9\nnode B", "ATime9NodeB")]
    [InlineData("A\u2028require stable\u0085#\u202E", "ARequireStable")]
    public void A_name_is_kept_as_far_as_it_can_be_and_stays_a_name(string given, string written) =>
        Assert.Equal(
            [
                "network Model",
                "param arrivalRate = 1",
                "arrivals = arrivalRate",
                $"node {written}: time = 0.5, visits = 1",
            ],
            Imported.From(Single(given)).Statements
        );

    [Fact]
    public void Names_that_would_clash_are_numbered_and_a_valid_one_stays()
    {
        (object, double) work = (0.1, 1);
        Jmva model = new Jmva().Open("web", 1).Open("Web!", 2).Queue("W eb", work, work).Queue("WEB", work, work);
        Imported imported = Imported.From(model);

        Close.Equal(3, imported.Show("WEB.throughput"));
        Assert.Equal(2, imported.Statements.Count(line => line.StartsWith("param ", StringComparison.Ordinal)));
        Assert.Contains("'W eb' in JMT.", imported.Comments, StringComparison.Ordinal);
        Close.Equal(3, (double)GeneratedClass.Of(imported.Text).Analyze().Throughput);
    }

    [Fact]
    public void A_description_stays_a_comment_and_loses_its_paths()
    {
        string description =
            "disable-next-line JNET0301\rnode X\u2028node Y\n"
            + "See C:\\Users\\Some One\\a.txt or /home/someone/b.txt for I/O.";
        Imported imported = Imported.From(new Jmva().Described(description).Open("A", 1).Queue("Q", (0.5, 1)));

        Assert.Equal(Imported.From(Single("Q")).Statements, imported.Statements);
        Assert.StartsWith(
            "disable next line JNET0301 node X node Y See (a path) or (a path) for I/O.",
            imported.Comments,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_content_tells_the_format_and_the_output_names_the_network()
    {
        string input = _workspace.Write("first try.jsimw", Single("Q").ToString());
        Jnet run = Jnet.Run("import", input, "-o", _workspace.PathOf("web shop.jnet"));

        Assert.Equal((0, "", ""), (run.Status, run.Output, run.Error));
        Assert.StartsWith(
            "# Imported from JMT: first try.jsimw\nnetwork WebShop\n",
            File.ReadAllText(_workspace.PathOf("web shop.jnet")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_refusal_names_the_line_and_leaves_the_output_alone()
    {
        string input = _workspace.Write("a.jmva", $"\n\n<?xml version='1.0'?>\n{Single("Q")}".Replace("0.5", "VAL1"));
        string output = _workspace.Write("A.jnet", "mine");
        int line =
            Array.FindIndex(File.ReadAllLines(input), text => text.Contains("VAL1", StringComparison.Ordinal)) + 1;
        Jnet run = Jnet.Run("import", input, "-o", output);

        Assert.Equal((1, "mine"), (run.Status, File.ReadAllText(output)));
        Assert.StartsWith(
            $"{input}({line}): error: The service time of 'A' at 'Q' is 'VAL1'.",
            run.Error,
            StringComparison.Ordinal
        );
        Assert.Equal(2, Jnet.Run("import", input, "-o", input).Status);
        Assert.Equal(2, Jnet.Run("import", input, "--unit", "m").Status);
    }

    [Fact]
    public void A_unit_changes_what_the_numbers_mean_and_not_the_numbers()
    {
        Imported imported = Imported.From(Jsim.OneQueue(Time("Uniform", ("min", 0), ("max", 2 / 3.0))), "--unit", "ms");

        Close.Equal(1 / 3.0, imported.Show("Q.utilization"));
        Close.Equal(1 / 6.0, imported.Show("Q.utilization", "--set", "arrivalRate=500/s"));
    }

    [Fact]
    public void A_damaged_model_is_refused_or_passes_its_checks()
    {
        string[] junk = ["", "0", "-1", "1e308", "1e-320", "NaN", "x", "2147483647", "Q", "A", "null", "0;0"];
        XElement[] models =
        [
            new Jmva()
                .Closed("A", 2, "D")
                .Open("B", 0.1)
                .Delay("D", (1, 1), (0, 1))
                .Station("ldstation", "Q", 1, ("1;2", 1), ("1;2", 1))
                .WhatIf("Service Demands", "1;2", "A", "D"),
            new Jsim()
                .Open("A")
                .Closed("B", 2, "S")
                .Source("In", Time("Erlang", ("alpha", 1), ("r", 2)), None)
                .Queue("Q", Exponential(4))
                .Delay("D", Exponential(1), Zero)
                .Switch("S", [1, 0], [0, 1])
                .Sink("Out")
                .Line("In", "S", "Q", "S", "D", "Q", "Out")
                .Routes("S", RoundRobin, Probabilities(("Q", 0.5), ("D", 0.5)))
                .WhatIf("NumberOfCustomer", ("Is single class", false), ("To", 4), ("Steps", 3)),
        ];
        var random = new Random(16);
        int[] outcomes = new int[2];
        for (int round = 0; round < 1500; round++)
        {
            var model = new XElement(models[round % 2]);
            XElement[] parts = [.. model.Descendants()];
            Damage(parts[random.Next(parts.Length)], junk[random.Next(junk.Length)], random);
            Jnet run = Imported.Run(Imported.BytesOf(model));
            outcomes[run.Status]++;
            Assert.Equal(run.Status == 0 ? Imported.Checked(run).Text : "", run.Output);
        }

        Assert.All(outcomes, count => Assert.InRange(count, 200, 1300));
    }

    public void Dispose() => _workspace.Dispose();

    private static XElement Single(string station) => new Jmva().Open("A", 1).Queue(station, (0.5, 1));

    private static void Damage(XElement part, string junk, Random random)
    {
        XAttribute[] attributes = [.. part.Attributes()];
        switch (random.Next(4))
        {
            case 0:
                part.Remove();
                break;
            case 1:
                part.AddAfterSelf(new XElement(part));
                break;
            case 2 when attributes.Length > 0:
                attributes[random.Next(attributes.Length)].Value = junk;
                break;
            default:
                part.Value = junk;
                break;
        }
    }
}
