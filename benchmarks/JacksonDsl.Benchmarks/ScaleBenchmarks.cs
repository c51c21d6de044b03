using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using JacksonDsl.Cli;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Tests.Support;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// The whole of <c>jnet analyze</c>, from the file to the table, on a network and on one ten times its size.
/// </summary>
[BenchmarkCategory("Slow")]
public class ScaleBenchmarks
{
    private readonly string _small = Path.GetTempFileName();
    private readonly string _large = Path.GetTempFileName();

    [Params("Tangle", "Line", "Ring", "Overloaded")]
    public string Shape { get; set; } = "";

    /// <summary>
    /// As a user runs it, with its start-up and a heap limited to 1 GB; or inside this process, with neither.
    /// </summary>
    [Params(true, false)]
    public bool AsProcess { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        File.WriteAllText(_small, Write(10_000));
        File.WriteAllText(_large, Write(100_000));
    }

    [GlobalCleanup]
    public void CleanUp()
    {
        File.Delete(_small);
        File.Delete(_large);
    }

    /// <summary>Ten runs, so that both sizes allocate enough to pay for their own garbage collections.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = 10)]
    public void TenThousand()
    {
        for (int run = 0; run < 10; run++)
        {
            Analyze(_small);
        }
    }

    [Benchmark]
    public void HundredThousand() => Analyze(_large);

    private static int RunProcess(string file)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, "analyze", file])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x3B9ACA00";
        using Process process = Process.Start(start)!;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        process.WaitForExit();
        return process.ExitCode;
    }

    private static int RunHere(string file) =>
        App.Run(["analyze", file], new Host(Stream.Null, Stream.Null, TextWriter.Null));

    private void Analyze(string file)
    {
        int status = AsProcess ? RunProcess(file) : RunHere(file);
        if (status != ExitStatus.Fine)
        {
            throw new InvalidOperationException("The network was not solved.");
        }
    }

    private string Write(int nodes) =>
        Shape switch
        {
            "Tangle" => LargeNetworks.Tangle(nodes),
            "Line" => LargeNetworks.Line(nodes),
            "Ring" => LargeNetworks.Ring(nodes),
            "Overloaded" => LargeNetworks.Overloaded(nodes),
            _ => throw new InvalidOperationException($"There is no shape '{Shape}'."),
        };
}
