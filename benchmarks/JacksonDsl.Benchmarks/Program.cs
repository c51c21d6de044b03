using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

if (args is ["accuracy"])
{
    JacksonDsl.Benchmarks.AccuracyStudy.Run();
    return;
}

if (args is ["class-accuracy"])
{
    JacksonDsl.Benchmarks.ClassAccuracyStudy.Run();
    return;
}

if (args is ["percentiles"])
{
    JacksonDsl.Benchmarks.PercentileStudy.Run();
    return;
}

if (args is ["losses"])
{
    JacksonDsl.Benchmarks.LossStudy.Run();
    return;
}

if (args is ["linearizer"])
{
    JacksonDsl.Benchmarks.LinearizerStudy.Run();
    return;
}

// In process, so that a run does not start by building the generator again.
Job common = Job.Default.WithToolchain(new InProcessNoEmitToolchain(TimeSpan.FromMinutes(20), logOutput: false));
Job quick = common
    .WithIterationTime(TimeInterval.FromMilliseconds(150))
    .WithWarmupCount(5)
    .WithIterationCount(11)
    .WithId("Quick");
Job slow = common.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(1).WithIterationCount(4).WithId("Slow");

// A benchmark runs under the slow job if it has that category, and under the quick one if not.
var oneJobEach = new SimpleFilter(benchmark =>
    benchmark.Descriptor.Categories.Contains(slow.Id) == (benchmark.Job.Id == slow.Id)
);
IConfig config = DefaultConfig
    .Instance.AddJob(quick)
    .AddJob(slow)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddFilter(oneJobEach);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
