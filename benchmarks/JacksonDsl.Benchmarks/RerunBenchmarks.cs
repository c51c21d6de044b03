using BenchmarkDotNet.Attributes;
using Microsoft.CodeAnalysis;

namespace JacksonDsl.Benchmarks;

/// <summary>
/// The generator after an edit to unrelated C#, against a run with nothing cached. The JIT is warm in both.
/// </summary>
public class RerunBenchmarks
{
    private GeneratorHarness _harness = null!;
    private GeneratorDriver _driver = null!;
    private Compilation _compilation = null!;
    private SyntaxTree _edited = null!;

    [Params(1, 100)]
    public int Networks { get; set; }

    [Params(false, true)]
    public bool AsAttributes { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _harness = new GeneratorHarness(Networks, nodes: 10, AsAttributes);
        _compilation = _harness.NewCompilation();
        _driver = _harness.NewDriver().RunGenerators(_compilation);
        _edited = GeneratorHarness.Parse("class Unrelated { int field; }");
    }

    [Benchmark(Baseline = true)]
    public GeneratorDriver Cold() => _harness.NewDriver().RunGenerators(_harness.NewCompilation());

    [Benchmark]
    public GeneratorDriver AfterUnrelatedEdit() =>
        _driver.RunGenerators(_compilation.ReplaceSyntaxTree(_compilation.SyntaxTrees.First(), _edited));
}
