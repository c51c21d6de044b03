using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using JacksonDsl.Cli;
using JacksonDsl.Tests.Support;

namespace JacksonDsl.Benchmarks;

/// <summary>An edit to a file of 100 nodes, over a real server's pipes, against a cold <c>jnet check</c>.</summary>
public class EditorBenchmarks : IDisposable
{
    private static readonly object Everything = new { start = LspClient.At(0, 0), end = LspClient.At(1_000, 0) };

    /// <summary>The one digit of the source's rate.</summary>
    private static readonly object Rate = new { start = LspClient.At(1, 14), end = LspClient.At(1, 15) };

    private readonly string _file = Path.GetTempFileName();
    private LspClient _client = null!;

    [GlobalSetup]
    public void SetUp()
    {
        string text = LargeNetworks.Tangle(nodes: 100);
        File.WriteAllText(_file, text);
        _client = new LspClient().Initialize();
        _client.Open(text);
        _client.Diagnostics();
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _client.Dispose();
        File.Delete(_file);
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public void ColdCheck()
    {
        using var check = Process.Start(
            "dotnet",
            [typeof(App).Assembly.Location, "check", _file, "-o", _file + ".txt"]
        );
        check.WaitForExit();
        File.Delete(_file + ".txt");
    }

    [Benchmark]
    public int EditToDiagnostics()
    {
        _client.Change(new { range = Rate, text = _client.Version % 2 == 0 ? "1" : "2" });
        return _client.Diagnostics().Count;
    }

    [Benchmark]
    public int EditToDiagnosticsAndAllHints() =>
        EditToDiagnostics() + _client.Ask("inlayHint", new { range = Everything }).AsArray().Count;
}
