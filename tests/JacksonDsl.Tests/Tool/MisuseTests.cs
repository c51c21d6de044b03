namespace JacksonDsl.Tests.Tool;

public sealed class MisuseTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public MisuseTests()
    {
        _workspace.Write("good.jnet", Cases.Text("open/checkout"));
        _workspace.Write("empty.jnet", "");
        _workspace.Write("folder.jnet/inner", "");
        File.WriteAllBytes(
            _workspace.PathOf("binary.jnet"),
            [.. Enumerable.Range(0, 500).Select(index => (byte)(1 + index * 37 % 255))]
        );
    }

    [Theory]
    [InlineData("analyze missing.jnet", 2, "There is no file")]
    [InlineData("analyze folder.jnet", 2, "is a folder")]
    [InlineData("analyze empty.jnet", 1, "no statements")]
    [InlineData("analyze binary.jnet", 1, "binary")]
    [InlineData("analyze", 2, "Required argument")]
    [InlineData("analyse good.jnet", 2, "Did you mean 'analyze'?")]
    [InlineData("analyze good.jnet --frob", 2, "no option '--frob'")]
    [InlineData("analyze good.jnet --format xml", 2, "'xml'")]
    [InlineData("analyze good.jnet --set trafic=1", 2, "Did you mean 'traffic'?")]
    [InlineData("analyze good.jnet --set traffic", 2, "traffic=150")]
    [InlineData("analyze good.jnet --set traffic=", 2, "Expected a number")]
    [InlineData("analyze good.jnet --set traffic=20ms", 2, "'traffic' is a rate")]
    [InlineData("analyze good.jnet --set traffic=2,5", 2, "decimal comma")]
    [InlineData("analyze good.jnet --set traffic=1e999", 2, "finite")]
    [InlineData("analyze good.jnet --set workers=2.5", 2, "whole number")]
    [InlineData("analyze good.jnet --set workers=2 --set workers=3", 2, "twice")]
    [InlineData("analyze good.jnet --show Db.utilisation", 2, "Did you mean 'utilization'?")]
    [InlineData("analyze good.jnet -o good.jnet", 2, "overwrite")]
    [InlineData("analyze good.jnet -o nowhere/out.jnet", 2, "its folder does not exist")]
    [InlineData("sweep good.jnet", 2, "--vary")]
    [InlineData("sweep good.jnet --vary traffic=0..9:0", 2, "never gets")]
    [InlineData("sweep good.jnet --vary traffic=0..9", 2, "Add a step")]
    [InlineData("sweep good.jnet --vary workers=1..4:0.5", 2, "whole number")]
    [InlineData("sweep good.jnet --vary traffic=0..1e300:1e-300", 2, "limit")]
    public void A_mistake_gets_one_clear_line(string command, int status, string words)
    {
        string InWorkspace(string word) =>
            word.EndsWith(".jnet", StringComparison.Ordinal) ? _workspace.PathOf(word) : word;

        Jnet run = Jnet.Run([.. command.Split(' ').Select(InWorkspace)]);

        Assert.Equal(status, run.Status);
        Assert.Equal("", run.Output);
        string line = Assert.Single(run.Error.TrimEnd().Split('\n'));
        Assert.Contains(words, line, StringComparison.Ordinal);
    }

    [Fact]
    public void Help_has_examples_that_the_tool_accepts()
    {
        static bool IsExample(string line) =>
            line.StartsWith("  jnet ", StringComparison.Ordinal) && !line.Contains('[');

        string[] commands = [.. Jnet.Run("--help").Lines.Where(IsExample).Select(line => line.Split(' ')[3])];
        Assert.Contains("analyze", commands);

        // The language server reads no file.
        foreach (string command in commands.Except(["lsp"]))
        {
            string[] examples = ExamplesOf(command);
            Assert.NotEmpty(examples);
            foreach (string example in examples)
            {
                string[] arguments = example.Trim().Split(' ')[1..];
                Assert.Contains("There is no file", Jnet.Run(arguments).Error, StringComparison.Ordinal);
            }
        }
    }

    public void Dispose() => _workspace.Dispose();

    private static string[] ExamplesOf(string command)
    {
        string[] help = Jnet.Run(command, "--help").Lines;
        int heading = Array.IndexOf(help, "Examples:");
        Assert.True(heading >= 0, $"The help for '{command}' has no examples.");
        return [.. help.Skip(heading + 1).TakeWhile(line => line.Length > 0)];
    }
}
