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
        Jnet run = Jnet.On(
            Desk,
            "sweep",
            "--vary",
            "load=1..180/min:2",
            "--vary",
            "staff=0..2",
            "--show",
            "A.utilization"
        );
        string[][] rows = [.. run.Lines.Select(line => line.Split(','))];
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
            rows.Select(row => $"{row[0]} {row[1]} {row[2]} {row[Array.IndexOf(rows[0], "A.utilization")]}")
        );
    }

    [Theory]
    [InlineData("0..0.3:0.1", "0 0.1 0.2 0.3")]
    [InlineData("1..0:0.4", "1 0.6 0.2")]
    [InlineData("1..1:5", "1")]
    public void A_range_has_its_written_values(string range, string values) =>
        Assert.Equal(
            values,
            string.Join(
                ' ',
                Jnet.On(Desk, "sweep", "--vary", "load=" + range).Lines.Skip(1).Select(line => line.Split(',')[0])
            )
        );

    [Fact]
    public void A_mistake_that_no_point_can_mend_is_a_diagnostic()
    {
        Jnet run = Jnet.On(Desk + "\nA -> A: 2", "sweep", "--vary", "staff=1..3");
        Assert.Equal((1, ""), (run.Status, run.Output));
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
        Assert.True(
            format == "json"
                ? JsonNode.Parse(text).AsArray().Count > 10
                : text.EndsWith(",A,,\n", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_file_appears_whole_or_not_at_all()
    {
        using var workspace = new Workspace();
        using var cancellation = new CancellationTokenSource(200);
        string path = workspace.Write("out.csv", "precious");
        Assert.Equal(
            130,
            Jnet.Run(Encoding.UTF8.GetBytes(Desk), ["sweep", "-", "--vary", "load=0..1:1e-9", "-o", path], host =>
                host with
                {
                    Cancellation = cancellation.Token,
                }
            ).Status
        );
        Assert.Equal("precious", File.ReadAllText(Assert.Single(Directory.GetFiles(workspace.Folder))));

        Jnet.On(Desk, "sweep", "--vary", "staff=1..3", "-o", path);
        Assert.Equal(
            Jnet.On(Desk, "sweep", "--vary", "staff=1..3").Output,
            File.ReadAllText(Assert.Single(Directory.GetFiles(workspace.Folder)))
        );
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
