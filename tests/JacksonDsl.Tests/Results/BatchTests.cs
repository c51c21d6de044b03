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

    /// <summary>Fills a batch at random, with idle, overloaded and remainder rows, and returns the worst disagreement with Analyze.</summary>
    private const string Comparison = """
        public static class Compare#
        {
            public static double Run(bool onThreads)
            {
                var random = new System.Random(#);
                var batch = new Random#.Batch(onThreads ? 20003 : 203);
                for (int row = 0; row < batch.Count; row++)
                {
                    batch.Inputs.Load[row] = row % 17 == 0 ? 0 : random.NextDouble() * (row % 101 < 9 ? 9 : 1);
                    batch.Inputs.Scale[row] = row % 5 == 0 ? row % 2 : random.NextDouble();
                    batch.Inputs.Slow[row] = 0.5 + 0.6 * random.NextDouble();
                    STAFF
                }

                if (onThreads) batch.Analyze(new System.Threading.Tasks.ParallelOptions { MaxDegreeOfParallelism = 3 }); else batch.Analyze();
                double worst = 0;
                for (int row = 0; row < batch.Count; row++)
                {
                    Random#.Analysis one = batch[row];
                    worst = System.Math.Max(worst, System.Math.Max(Gap(one.Headroom, batch.Headroom[row]), System.Math.Max(Gap(one.ResponseTime, batch.ResponseTime[row]), Gap(one.MeanJobs, batch.MeanJobs[row]))));
                }

                return worst;
            }

            private static double Gap(double left, double right) => left == right ? 0 : System.Math.Abs(left / right - 1);
        }
        """;

    private static readonly string[] Networks =
    [
        Functions,
        Functions
            .Replace("Random0", "Random1", StringComparison.Ordinal)
            .Replace("time = slow, servers = infinite", "rates = [1 / slow, 3]", StringComparison.Ordinal),
        .. Enumerable.Range(2, 18).Select(seed => new RandomNetwork(seed).Text($"Random{seed}")),
    ];

    private static readonly string[] Sources =
    [
        .. Networks.Select(
            (_, index) =>
                Comparison
                    .Replace("#", $"{index}", StringComparison.Ordinal)
                    .Replace(
                        "STAFF",
                        index < 2 ? "batch.Inputs.Staff[row] = 1 + random.Next(row % 3 == 0 ? 400 : 6);" : "",
                        StringComparison.Ordinal
                    )
        ),
    ];

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void Every_row_equals_Analyze(bool isModernTarget, bool onThreads)
    {
        Assembly assembly = new Project(Networks, Sources, isModernTarget: isModernTarget).Load();
        Assert.All(Networks.Index(), network =>
            Assert.InRange(
                (double)assembly.GetType($"Compare{network.Index}").GetMethod("Run").Invoke(null, [onThreads]),
                0,
                1e-14
            )
        );
    }

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "128")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    public void It_does_so_on_other_hardware(string setting, string value)
    {
        string main =
            $"static class Entry {{ static int Main() => {string.Join(" && ", Networks.Select((_, index) => $"Compare{index}.Run(false) <= 1e-14"))} ? 0 : 1; }}";
        Compilation compilation = new Project(Networks, [.. Sources, main]).Output;
        using var workspace = new Workspace();
        Assert.True(
            compilation
                .WithOptions(compilation.Options.WithOutputKind(OutputKind.ConsoleApplication))
                .Emit(workspace.PathOf("User.dll"))
                .Success
        );
        File.Copy(typeof(Network).Assembly.Location, workspace.PathOf("JacksonDsl.dll"));
        File.Copy(
            Path.ChangeExtension(typeof(BatchTests).Assembly.Location, "runtimeconfig.json"),
            workspace.PathOf("User.runtimeconfig.json")
        );
        Assert.Equal((0, ""), workspace.Run("dotnet", ["User.dll"], (setting, value)));
    }

    [Theory]
    [InlineData("Traffic", "double.NaN", "'traffic' is NaN")]
    [InlineData("Traffic", "double.PositiveInfinity", "'traffic' is infinite")]
    [InlineData("HitRate", "1.5", "JNET0202")]
    [InlineData("Workers", "0", "0 servers")]
    public void The_first_invalid_row_is_reported_by_its_index(string column, string value, string words)
    {
        MethodInfo run = new Project(
            [Cases.Text("open/checkout")],
            [
                $$"""
                public static class Use
                {
                    public static void Run(System.Threading.Tasks.ParallelOptions options)
                    {
                        var batch = new Checkout.Batch(50000);
                        batch.Inputs.{{column}}[24573] = batch.Inputs.{{column}}[24574] = batch.Inputs.{{column}}[25000] = {{value}};
                        if (options == null) batch.Analyze(); else batch.Analyze(options);
                    }
                }
                """,
            ]
        ).Load().GetType("Use").GetMethod("Run");
        foreach (ParallelOptions options in (ParallelOptions[])[null, new()])
        {
            var error = Assert.Throws<ArgumentException>(() => run.CreateDelegate<Action<ParallelOptions>>()(options));
            Assert.Equal(
                (24573, true, true),
                (
                    error.Data["Row"],
                    error.Message.StartsWith("Row 24573", StringComparison.Ordinal),
                    error.Message.Contains(words, StringComparison.Ordinal)
                )
            );
        }
    }

    [Theory]
    [InlineData("open/checkout", "Checkout")]
    [InlineData("open/delay", "Delay")]
    [InlineData("closed/pool", "Pool")]
    public void A_new_batch_holds_the_defaults_for_any_kind_of_network(string name, string type)
    {
        string source =
            $"public static class Use {{ public static double Run() {{ var batch = new {type}.Batch(37); batch.Analyze(new System.Threading.Tasks.ParallelOptions()); return batch.ResponseTime[20]; }} }}";
        Close.Equal(
            (double)Cases.Runs(name).First().Expect["responseTime"],
            (double)new Project([Cases.Text(name)], [source]).Load().GetType("Use").GetMethod("Run").Invoke(null, null)
        );
    }
}
