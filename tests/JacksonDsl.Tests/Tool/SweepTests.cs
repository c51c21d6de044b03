using System.Text;
using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Tool;

public class SweepTests
{
    private const string Desk =
        "network Desk\nparam load = 1/s\nparam staff = 1\nnode A: rate = 2/s, servers = staff\nsource -> A: load";

    [Fact]
    public void A_grid_marks_its_overloaded_and_invalid_points()
    {
        string[] axes = ["--vary", "load=1..180/min:2", "--vary", "staff=0..2"];
        Jnet run = Jnet.On(Desk, "sweep", [.. axes, "--show", "A.utilization"]);
        string[][] rows = [.. run.Lines.Select(line => line.Split(','))];
        int shown = Array.IndexOf(rows[0], "A.utilization");
        Assert.Equal(0, run.Status);
        Assert.Equal(
            [
                "load staff status A.utilization",
                "1 0 invalid ",
                "1 1 ok 0.5",
                "1 2 ok 0.25",
                "3 0 invalid ",
                "3 1 overloaded 1",
                "3 2 ok 0.75",
            ],
            rows.Select(row => $"{row[0]} {row[1]} {row[2]} {row[shown]}")
        );
    }

    [Theory]
    [InlineData("0..0.3:0.1", "0 0.1 0.2 0.3")]
    [InlineData("1..0:0.4", "1 0.6 0.2")]
    [InlineData("1..1:5", "1")]
    public void A_range_has_its_written_values(string range, string values)
    {
        Jnet run = Jnet.On(Desk, "sweep", "--vary", "load=" + range);
        Assert.Equal(values.Split(' '), run.Column(0));
    }

    [Fact]
    public void A_mistake_that_no_point_can_mend_is_a_diagnostic()
    {
        Jnet run = Jnet.On(Desk + "\nA -> A: 2", "sweep", "--vary", "staff=1..3");
        Assert.Equal(1, run.Status);
        Assert.Equal("", run.Output);
        Assert.Contains("JNET0202", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void An_interrupted_sweep_has_streamed_whole_rows(string format)
    {
        using var cancellation = new CancellationTokenSource();
        using var output = new InterruptingStream(cancellation);
        Jnet run = Jnet.Run(
            Encoding.UTF8.GetBytes(Desk),
            ["sweep", "-", "--vary", "load=0..1:1e-9", "--format", format],
            host => host with { Output = output, Cancellation = cancellation.Token }
        );
        string text = Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n");
        Assert.Equal(130, run.Status);
        if (format == "json")
        {
            Assert.True(JsonNode.Parse(text).AsArray().Count > 10);
        }
        else
        {
            Assert.EndsWith(",A,,\n", text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_file_appears_whole_or_not_at_all()
    {
        using var workspace = new Workspace();
        using var cancellation = new CancellationTokenSource();
        string path = workspace.Write("out.csv", "precious");
        string ReadOnlyFile() => File.ReadAllText(Assert.Single(Directory.GetFiles(workspace.Folder)));
        long BytesInFolder() => Directory.GetFiles(workspace.Folder).Sum(file => new FileInfo(file).Length);

        // A sweep of a billion points is interrupted once some of its rows are on the disk.
        string[] arguments = ["sweep", "-", "--vary", "load=0..1:1e-9", "-o", path];
        byte[] input = Encoding.UTF8.GetBytes(Desk);
        Jnet Sweep() => Jnet.Run(input, arguments, host => host with { Cancellation = cancellation.Token });
        Task<Jnet> sweep = Task.Factory.StartNew(Sweep, TaskCreationOptions.LongRunning);
        bool hasWritten = SpinWait.SpinUntil(() => BytesInFolder() > 1_000, TimeSpan.FromMinutes(1));
        await cancellation.CancelAsync();
        Jnet interrupted = await sweep;

        Assert.True(hasWritten);
        Assert.Equal(130, interrupted.Status);
        Assert.Equal("precious", ReadOnlyFile());

        Jnet.On(Desk, "sweep", "--vary", "staff=1..3", "-o", path);
        Assert.Equal(Jnet.On(Desk, "sweep", "--vary", "staff=1..3").Output, ReadOnlyFile());
    }

    private sealed class InterruptingStream(CancellationTokenSource cancellation) : MemoryStream
    {
        public override void Flush()
        {
            if (Length > 50_000)
            {
                cancellation.Cancel();
            }
        }
    }
}
