using System.Reflection;
using Microsoft.CodeAnalysis;

namespace JacksonDsl.Tests.Results;

public class BatchTests
{
    private const string Functions = """
        network Random0
        param load = 1
        param scale = 1
        param slow = 1
        param staff = 3
        node A: time = max(0.2, min(slow, 1.2)) * exp(slow - 1), servers = staff
        node B: rate = 2 + sqrt(slow) * log(1 + scale) + slow^1.5, servers = ceil(2 * slow) + floor(scale)
        node C: time = slow, servers = infinite
        source -> A: load
        source -> B: load * scale
        A -> B: scale / 2
        A -> C: rest
        B -> B: 0.3
        """;

    /// <summary>How many of the networks are written here, and have a staff parameter.</summary>
    private const int HandWritten = 2;

    private static readonly string[] Networks =
    [
        Functions,
        Functions
            .Replace("Random0", "Random1", StringComparison.Ordinal)
            .Replace("time = slow, servers = infinite", "rates = [1 / slow, 3]", StringComparison.Ordinal),
        .. Enumerable.Range(HandWritten, 18).Select(seed => new RandomNetwork(seed).Text($"Random{seed}")),
    ];

    private static readonly string[] Comparisons = [.. Enumerable.Range(0, Networks.Length).Select(Comparison)];

    private static readonly Lazy<Assembly> ForModernTarget = new(() => Compile(isModernTarget: true));

    private static readonly Lazy<Assembly> ForOldTarget = new(() => Compile(isModernTarget: false));

    private static readonly Lazy<byte[]> ComparingProgram = new(CompileProgram);

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    [Trait("Category", "Slow")]
    public void Every_row_equals_Analyze(bool isModernTarget, bool onThreads)
    {
        Assembly assembly = isModernTarget ? ForModernTarget.Value : ForOldTarget.Value;
        Assert.All(Enumerable.Range(0, Networks.Length), index =>
        {
            MethodInfo compare = assembly.GetType($"Compare{index}").GetMethod("Run");
            double worst = (double)compare.Invoke(null, [onThreads]);
            Assert.InRange(worst, 0, 1e-14);
        });
    }

    [Fact]
    public void It_does_so_through_every_function()
    {
        var compare = new Project([Functions], [Comparisons[0]]).LoadMethod<Func<bool, double>>("Compare0", "Run");
        Assert.InRange(compare(false), 0, 1e-14);
    }

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "128")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    [Trait("Category", "Slow")]
    public void It_does_so_on_other_hardware(string setting, string value)
    {
        using var workspace = new Workspace();
        string runtimeConfig = Path.ChangeExtension(typeof(BatchTests).Assembly.Location, "runtimeconfig.json");
        File.WriteAllBytes(workspace.PathOf("User.dll"), ComparingProgram.Value);
        File.Copy(typeof(Network).Assembly.Location, workspace.PathOf("JacksonDsl.dll"));
        File.Copy(runtimeConfig, workspace.PathOf("User.runtimeconfig.json"));

        (int status, string output) = workspace.Run("dotnet", ["User.dll"], (setting, value));

        Assert.Equal("", output);
        Assert.Equal(0, status);
    }

    [Theory]
    [InlineData("Traffic", "double.NaN", "'traffic' is NaN")]
    [InlineData("Traffic", "double.PositiveInfinity", "'traffic' is infinite")]
    [InlineData("HitRate", "1.5", "JNET0202")]
    [InlineData("Workers", "0", "0 servers")]
    public void The_first_invalid_row_is_reported_by_its_index(string column, string value, string words)
    {
        string caller = $$"""
            public static class Use
            {
                public static void Run(System.Threading.Tasks.ParallelOptions options)
                {
                    var batch = new Checkout.Batch(50000);
                    batch.Inputs.{{column}}[24573] = {{value}};
                    batch.Inputs.{{column}}[24574] = {{value}};
                    batch.Inputs.{{column}}[25000] = {{value}};
                    if (options == null) batch.Analyze(); else batch.Analyze(options);
                }
            }
            """;
        var project = new Project([Cases.Text("open/checkout")], [caller]);
        var run = project.LoadMethod<Action<ParallelOptions>>("Use", "Run");
        foreach (ParallelOptions options in (ParallelOptions[])[null, new()])
        {
            var error = Assert.Throws<ArgumentException>(() => run(options));
            Assert.Equal(24573, error.Data["Row"]);
            Assert.StartsWith("Row 24573", error.Message, StringComparison.Ordinal);
            Assert.Contains(words, error.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("open/checkout", "Checkout")]
    [InlineData("open/delay", "Delay")]
    [InlineData("closed/pool", "Pool")]
    public void A_new_batch_holds_the_defaults_for_any_kind_of_network(string name, string type)
    {
        string caller = $$"""
            public static class Use
            {
                public static double Run()
                {
                    var batch = new {{type}}.Batch(37);
                    batch.Analyze(new System.Threading.Tasks.ParallelOptions());
                    return batch.ResponseTime[20];
                }
            }
            """;
        var run = new Project([Cases.Text(name)], [caller]).LoadMethod<Func<double>>("Use", "Run");
        Close.Equal((double)Cases.Figures(name)["responseTime"], run());
    }

    /// <summary>
    /// A class that fills a batch at random, with idle, overloaded and remainder rows, and returns the worst
    /// disagreement with Analyze.
    /// </summary>
    private static string Comparison(int index)
    {
        const string SetStaff = "batch.Inputs.Staff[row] = 1 + random.Next(row % 3 == 0 ? 400 : 6);";
        string setOtherInputs = index < HandWritten ? SetStaff : "";
        return $$"""
            public static class Compare{{index}}
            {
                public static double Run(bool onThreads)
                {
                    var random = new System.Random({{index}});
                    var batch = new Random{{index}}.Batch(onThreads ? 20003 : 203);
                    for (int row = 0; row < batch.Count; row++)
                    {
                        double mostLoad = row % 101 < 9 ? 9 : 1;
                        batch.Inputs.Load[row] = row % 17 == 0 ? 0 : random.NextDouble() * mostLoad;
                        batch.Inputs.Scale[row] = row % 5 == 0 ? row % 2 : random.NextDouble();
                        batch.Inputs.Slow[row] = 0.5 + 0.6 * random.NextDouble();
                        {{setOtherInputs}}
                    }

                    var threads = new System.Threading.Tasks.ParallelOptions { MaxDegreeOfParallelism = 3 };
                    if (onThreads) batch.Analyze(threads); else batch.Analyze();

                    double worst = 0;
                    for (int row = 0; row < batch.Count; row++)
                    {
                        Random{{index}}.Analysis one = batch[row];
                        worst = System.Math.Max(worst, Gap(one.Headroom, batch.Headroom[row]));
                        worst = System.Math.Max(worst, Gap(one.ResponseTime, batch.ResponseTime[row]));
                        worst = System.Math.Max(worst, Gap(one.MeanJobs, batch.MeanJobs[row]));
                    }

                    return worst;
                }

                private static double Gap(double left, double right) =>
                    left == right ? 0 : System.Math.Abs(left / right - 1);
            }
            """;
    }

    private static Assembly Compile(bool isModernTarget) =>
        new Project(Networks, Comparisons, isModernTarget: isModernTarget).Load();

    /// <summary>A program whose exit status says whether every comparison agrees.</summary>
    private static byte[] CompileProgram()
    {
        IEnumerable<string> checks = Networks.Select((_, index) => $"Compare{index}.Run(false) <= 1e-14");
        string main = $"static class Entry {{ static int Main() => {string.Join(" && ", checks)} ? 0 : 1; }}";
        Compilation library = new Project(Networks, [.. Comparisons, main]).Output;
        Compilation program = library.WithOptions(library.Options.WithOutputKind(OutputKind.ConsoleApplication));

        using var image = new MemoryStream();
        Assert.True(program.Emit(image).Success);
        return image.ToArray();
    }
}
