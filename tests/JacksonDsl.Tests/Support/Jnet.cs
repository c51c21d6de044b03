using System.Text;
using System.Text.Json.Nodes;
using JacksonDsl.Cli;
using JacksonDsl.Cli.Hosting;

namespace JacksonDsl.Tests.Support;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Jnet(int Status, string Output, string Error)
{
    public JsonNode Json
    {
        get
        {
            Assert.True(Output.Length > 0, Error);
            return JsonNode.Parse(Output);
        }
    }

    public string[] Lines => Output.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');

    public static Jnet Run(params string[] arguments) => Run([], arguments);

    /// <summary>Runs a command on a network that comes on standard input.</summary>
    public static Jnet On(string network, string command, params string[] options) =>
        Run(Encoding.UTF8.GetBytes(network), [command, "-", .. options]);

    public static Jnet Run(byte[] input, string[] arguments, Func<Host, Host> adjust = null)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var host = new Host(new MemoryStream(input), output, error);
        int status = App.Run(arguments, adjust?.Invoke(host) ?? host);
        return new(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public static IEnumerable<string> Each(string option, IEnumerable<string> values) =>
        values.SelectMany(value => new[] { option, value });

    public static IEnumerable<string> Set(Dictionary<string, double> values) =>
        Each("--set", values.Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value:R}")));

    /// <summary>The value of one query.</summary>
    public static double Show(string network, string query, params string[] options)
    {
        Jnet run = On(network, "analyze", ["--format", "json", "--show", query, .. options]);
        return Cases.Number(run.Json["values"][query]);
    }

    /// <summary>One column of CSV output, without its heading.</summary>
    public IEnumerable<string> Column(int index) => Lines.Skip(1).Select(line => line.Split(',')[index]);
}
