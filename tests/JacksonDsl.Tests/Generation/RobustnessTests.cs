using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;

namespace JacksonDsl.Tests.Generation;

public class RobustnessTests
{
    private const string Start = "network N\nparam p = 1\nnode A: rate = 1e9\n";

    private static readonly string[] Pieces =
    [
        "(",
        ")",
        "[",
        "]",
        ",",
        ":",
        "=",
        "->",
        "\n",
        "#",
        "-",
        "^",
        "/",
        "%",
        "..",
        ".",
        "0",
        "1",
        "1e308",
        "1e-320",
        "0.5",
        "ms",
        "/s",
        "rest",
        "exit",
        "source",
        "infinite",
        "jobs",
        "node",
        "param",
        "let",
        "closed",
        "require",
        "upTo",
        "servers",
        "scv",
        "whole",
        "min",
        "responseTime",
        "<",
        "\uD800",
        "\uFFFD",
        "é",
    ];

    [Fact]
    [Trait("Category", "Slow")]
    public void Mutated_text_never_crashes_the_compiler_and_its_output_compiles()
    {
        var random = new Random(7);
        string[][] originals = [.. Cases.Names("open", "invalid", "closed", "plan").Select(TokensOf)];
        List<string> sample = [];
        for (int round = 0; round < 3000; round++)
        {
            string text = Mutate(originals[round % originals.Length], random);
            Project project = Project.Of(text);
            Assert.All(project.Diagnostics, diagnostic =>
                Assert.StartsWith("JNET", diagnostic.Id, StringComparison.Ordinal)
            );
            if (round % 40 == 0 || (round % 4 == 0 && project.Diagnostics.IsEmpty))
            {
                sample.Add(text);
            }
        }

        new Project([.. sample]).Load();
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("p^", "")]
    [InlineData("sqrt(", ")")]
    [InlineData("[", "]")]
    public void Deep_nesting_is_refused_before_the_stack_runs_out(string open, string close)
    {
        Project project = OnSmallStack($"{Start}source -> A: {Repeat(open, 100_000)}p{Repeat(close, 100_000)}");
        Assert.Equal(["4: JNET0003"], project.Reported);
    }

    [Fact]
    public void Nesting_up_to_the_limit_is_accepted()
    {
        Project project = OnSmallStack($"{Start}source -> A: {Repeat("sqrt(", 200)}p{Repeat(")", 200)}");
        Close.Equal(1, project.LoadNetwork().Analyze().Throughput);
    }

    [Theory]
    [InlineData(1_000)]
    [InlineData(30_000)]
    [Trait("Category", "Slow")]
    public void A_huge_sum_compiles(int terms)
    {
        Project project = OnSmallStack($"{Start}source -> A: p{Repeat(" + p", terms)}");
        Close.Equal(terms + 1, project.LoadNetwork().Analyze().Throughput);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_long_chain_of_definitions_compiles()
    {
        string lets = string.Concat(Enumerable.Range(0, 30_000).Select(index => $"let x{index} = x{index + 1} + 1\n"));
        Project project = OnSmallStack($"{Start}source -> A: x0\n{lets}let x30000 = p");
        Close.Equal(30_001, project.LoadNetwork().Analyze().Throughput);
    }

    [Fact]
    public void Too_many_nodes_for_a_class_is_one_error()
    {
        string nodes = string.Concat(Enumerable.Range(0, 3000).Select(index => $"node A{index}: rate = 2\n"));
        Project project = Project.Of("network N\nsource -> A2500: 1\n" + nodes);
        Assert.Equal(["2003: JNET0003"], project.Reported);
    }

    [Theory]
    [InlineData("", "JNET0001")]
    [InlineData("# only a comment", "JNET0001")]
    [InlineData("PK\u0003\u0004\0\0\0\0\u0001", "JNET0002")]
    [InlineData(null, "JNET0002")]
    public void A_file_that_is_no_network_gets_one_error_and_a_stub(string? text, string id)
    {
        Project project = Project.Of(text);
        Assert.Equal(["1: " + id], project.Reported);
        project.Load();
    }

    /// <summary>The check takes over a minute, so only a generator that stops in the middle of it is in time.</summary>
    [Fact]
    public void A_long_check_honours_cancellation()
    {
        const string Header = "closed network N\npopulation = 100_000\nrequire throughput > 1\n";
        var slow = new Project.NetworkFile("/slow.jnet", Header + LargeNetworks.RingOfPools(160));
        Project project = Project.Of(Header.Replace("100_000", "2") + LargeNetworks.RingOfPools(2));
        var driver = project.Driver.ReplaceAdditionalText(project.Files[0], slow);

        var watch = Stopwatch.StartNew();
        using var cancellation = new Interruption(milliseconds: 300);
        Assert.ThrowsAny<OperationCanceledException>(() => driver.RunGenerators(project.Input, cancellation.Token));
        Assert.InRange(watch.Elapsed.TotalSeconds, 0, 20);
    }

    [Fact]
    public void Work_that_is_already_cancelled_does_not_start()
    {
        BoundNetwork network = Parsed.Compile(LargeNetworks.Tangle(2_000)).Bound;
        Network valid = network.Definition.Instantiate([]).Network;
        Assert.Throws<OperationCanceledException>(() =>
            new Checker(network, [], new DiagnosticBag(), new CancellationToken(canceled: true)).CheckAll()
        );
        Assert.Throws<OperationCanceledException>(() =>
            valid.Analyze(cancellationToken: new CancellationToken(canceled: true))
        );
    }

    private static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    private static string[] TokensOf(string name)
    {
        string withoutComments = Regex.Replace(Cases.Text(name), "#.*", "");
        return [.. Regex.Matches(withoutComments, @"[\d.]+|\w+|->|[^ ]").Select(match => match.Value)];
    }

    /// <summary>Deletes, adds or replaces up to three tokens.</summary>
    private static string Mutate(string[] original, Random random)
    {
        string[] tokens = [.. original];
        int edits = random.Next(1, 4);
        for (int edit = 0; edit < edits; edit++)
        {
            int position = random.Next(tokens.Length);
            string[] supply = random.Next(2) == 0 ? Pieces : tokens;
            string piece = supply[random.Next(supply.Length)];
            tokens[position] = random.Next(4) switch
            {
                0 => "",
                1 => tokens[position] + " " + piece,
                _ => piece,
            };
        }

        return string.Join(" ", tokens);
    }

    /// <summary>An IDE may run the generator with half a megabyte of stack to spare.</summary>
    private static Project OnSmallStack(string text)
    {
        var result = new TaskCompletionSource<Project>();
        var thread = new Thread(() => result.SetFromTask(RunHere(() => Project.Of(text))), maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        return result.Task.Result;
    }

    private static Task<Project> RunHere(Func<Project> work)
    {
        var task = new Task<Project>(work);
        task.RunSynchronously();
        return task;
    }
}
