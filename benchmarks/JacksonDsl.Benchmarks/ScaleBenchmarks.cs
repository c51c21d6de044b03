using BenchmarkDotNet.Attributes;
using JacksonDsl.Cli;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Tests.Support;

namespace JacksonDsl.Benchmarks;

/// <summary>The whole of <c>jnet analyze</c>, from bytes to the table, on a network and on one ten times its size.</summary>
public class ScaleBenchmarks
{
    private byte[] _small = [];
    private byte[] _large = [];

    [Params("Tangle", "Line", "Ring", "Overloaded")]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void SetUp() => (_small, _large) = (Write(10_000), Write(100_000));

    [Benchmark(Baseline = true)]
    public int TenThousand() => Analyze(_small);

    [Benchmark]
    public int HundredThousand() => Analyze(_large);

    private static int Analyze(byte[] file) => App.Run(["analyze", "-"], new Host(new MemoryStream(file), Stream.Null, TextWriter.Null)) is var status and ExitStatus.Fine
        ? status
        : throw new InvalidOperationException("The network was not solved.");

    private byte[] Write(int nodes) => System.Text.Encoding.UTF8.GetBytes(Shape switch
    {
        "Tangle" => LargeNetworks.Tangle(nodes),
        "Line" => LargeNetworks.Line(nodes),
        "Ring" => LargeNetworks.Ring(nodes),
        _ => LargeNetworks.Overloaded(nodes),
    });
}
