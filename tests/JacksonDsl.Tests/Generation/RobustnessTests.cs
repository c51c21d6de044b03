using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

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
    public void Mutated_text_never_crashes_the_compiler_and_its_output_compiles()
    {
        var random = new Random(7);
        string[] originals =
        [
            .. Cases
                .Names("open", "invalid", "closed", "plan")
                .Select(name => Regex.Replace(Cases.Text(name), "#.*", "")),
        ];
        List<string> sample = [];
        for (int round = 0; round < 3000; round++)
        {
            List<string> tokens =
            [
                .. Regex
                    .Matches(originals[round % originals.Length], @"[\d.]+|\w+|->|[^ ]")
                    .Select(match => match.Value),
            ];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int position = random.Next(tokens.Count);
                string piece =
                    random.Next(2) == 0 ? Pieces[random.Next(Pieces.Length)] : tokens[random.Next(tokens.Count)];
                tokens[position] = random.Next(4) switch
                {
                    0 => "",
                    1 => tokens[position] + " " + piece,
                    _ => piece,
                };
            }

            string text = string.Join(" ", tokens);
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
    public void Deep_nesting_is_refused_before_the_stack_runs_out(string open, string close) =>
        Assert.Equal(
            ["4: JNET0003"],
            OnSmallStack($"{Start}source -> A: {Repeat(open, 100_000)}p{Repeat(close, 100_000)}").Reported
        );

    [Fact]
    public void Nesting_up_to_the_limit_is_accepted() =>
        Close.Equal(
            1,
            OnSmallStack($"{Start}source -> A: {Repeat("sqrt(", 200)}p{Repeat(")", 200)}")
                .LoadNetwork()
                .Analyze()
                .Throughput
        );

    [Theory]
    [InlineData(1_000)]
    [InlineData(30_000)]
    public void A_huge_sum_compiles(int terms) =>
        Close.Equal(
            terms + 1,
            OnSmallStack($"{Start}source -> A: p{Repeat(" + p", terms)}").LoadNetwork().Analyze().Throughput
        );

    [Fact]
    public void A_long_chain_of_definitions_compiles()
    {
        string lets = string.Concat(Enumerable.Range(0, 30_000).Select(index => $"let x{index} = x{index + 1} + 1\n"));
        Close.Equal(
            30_001,
            OnSmallStack($"{Start}source -> A: x0\n{lets}let x30000 = p").LoadNetwork().Analyze().Throughput
        );
    }

    [Fact]
    public void Too_many_nodes_for_a_class_is_one_error() =>
        Assert.Equal(
            ["2003: JNET0003"],
            Project
                .Of(
                    "network N\nsource -> A2500: 1\n"
                        + string.Concat(Enumerable.Range(0, 3000).Select(index => $"node A{index}: rate = 2\n"))
                )
                .Reported
        );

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

    [Fact]
    public void A_long_check_honours_cancellation()
    {
        var diagnostics = new DiagnosticBag();
        BoundNetwork network = Binder.Bind(
            FileParser.Parse(new SourceText(LargeNetworks.Tangle(2_000)), "", diagnostics, default),
            diagnostics,
            default
        );
        Network valid = network.Definition.Instantiate([]).Network;
        Assert.Throws<OperationCanceledException>(() =>
            new Checker(network, diagnostics, new CancellationToken(canceled: true)).Check([])
        );
        Assert.Throws<OperationCanceledException>(() =>
            valid.Analyze(cancellationToken: new CancellationToken(canceled: true))
        );
    }

    private static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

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
