using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Import;

/// <summary>A model that was imported, and whose text is formatted and passes its checks.</summary>
internal sealed record Imported(string Text, string Warnings)
{
    /// <summary>The statements, without comments, blank lines and alignment.</summary>
    public string[] Statements =>
        [
            .. Text.Split('\n')
                .Where(line => line.Length > 0 && line[0] != '#')
                .Select(line => Regex.Replace(line, " +", " ")),
        ];

    /// <summary>The comments as running text.</summary>
    public string Comments =>
        string.Join(
            ' ',
            Text.Split('\n').Where(line => line.StartsWith("# ", StringComparison.Ordinal)).Select(line => line[2..])
        );

    public static Jnet Run(byte[] bytes, params string[] options) => Jnet.Run(bytes, ["import", "-", .. options]);

    public static Imported From(XElement model, params string[] options) => From(BytesOf(model), options);

    public static Imported From(byte[] bytes, params string[] options) => Checked(Run(bytes, options));

    public static Imported Checked(Jnet run)
    {
        Assert.True(run.Status == 0, run.Error);
        Jnet check = Jnet.On(run.Output, "check");
        Assert.True(check.Status == 0, check.Output);
        Assert.Equal(run.Output, Jnet.On(run.Output, "format").Output);
        return new Imported(run.Output, run.Error);
    }

    public static byte[] BytesOf(XElement model) => Encoding.UTF8.GetBytes(model.ToString());

    public static void AssertRefused(XElement model, params string[] phrases) => AssertRefused(BytesOf(model), phrases);

    public static void AssertRefused(byte[] bytes, params string[] phrases)
    {
        Jnet run = Run(bytes);
        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.All(phrases, phrase => Assert.Contains(phrase, run.Error, StringComparison.Ordinal));
    }

    public double Show(string query, params string[] options) => Jnet.Show(Text, query, options);

    public void AssertHas(params string[] statements) =>
        Assert.All(statements, statement => Assert.Contains(statement, Statements));

    /// <summary>What is lost is both printed and written.</summary>
    public void AssertWarns(string phrase)
    {
        Assert.Contains(phrase, Warnings, StringComparison.Ordinal);
        Assert.Contains(phrase, Comments, StringComparison.Ordinal);
    }

    /// <summary>Runs the sweep that the comment gives, and returns a query's value at each point.</summary>
    public double[] Sweep(string query)
    {
        string range = Regex.Match(Text, @"jnet sweep \S+ --vary (\S+)").Groups[1].Value;
        JsonNode rows = Jnet.On(Text, "sweep", "--vary", range, "--show", query, "--format", "json").Json;
        return [.. rows.AsArray().Select(row => Cases.Number(row["values"][query]))];
    }

    public void AssertSweeps(string query, params double[] expected)
    {
        double[] actual = Sweep(query);
        Assert.Equal(expected.Length, actual.Length);
        for (int point = 0; point < expected.Length; point++)
        {
            Close.Equal(expected[point], actual[point], what: point.ToString(CultureInfo.InvariantCulture));
        }
    }
}
