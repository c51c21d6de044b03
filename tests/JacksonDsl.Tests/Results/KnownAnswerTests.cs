namespace JacksonDsl.Tests.Results;

public class KnownAnswerTests
{
    public static TheoryData<string> Solved => Cases.In("open", "speed", "closed");

    [Theory]
    [MemberData(nameof(Solved))]
    public void Generated_code_and_the_general_solver_give_the_known_figures(string name)
    {
        GeneratedClass network = GeneratedClass.Of(Cases.Text(name));
        foreach (CaseRun run in Cases.Runs(name))
        {
            object generated = network.Analyze(run.Arguments);
            Cases.AssertFigures(run.Expect, generated);

            NetworkAnalysis general = network.Model(run.Arguments).Analyze();
            if (general.IsStable && !general.Network.Topology.IsClosed)
            {
                Assert.True(GeneratedClass.IsUnrolled(generated));
            }

            Cases.AssertFigures(
                run.Expect,
                key => ReadFigure(general, key),
                (node, key) => GeneratedClass.Read(general[node], key)
            );
        }
    }

    [Fact]
    public void The_joint_probability_is_the_textbook_product()
    {
        dynamic analysis = GeneratedClass.Of(Cases.Text("open/three-node")).Analyze();
        Close.Equal(5.0 / 36 * (5.0 / 16 * 11 / 16) * (7.0 / 64), analysis.Probability(a: 1, b: 1, c: 1));
        Close.Equal(11.0 / 16, analysis.Probability(b: 0));
        Assert.Equal(1.0, analysis.Probability());
    }

    [Theory]
    [InlineData("A -> A: 0.999999999")]
    [InlineData("A -> A: 1 - 1e-9")]
    [InlineData("param success = 1e-9\nA -> A: 1 - success")]
    [InlineData("A -> A: 99.9999999%")]
    public void A_rare_exit_keeps_its_digits_however_it_is_written(string route)
    {
        dynamic analysis = GeneratedClass.Of($"network N\nnode A: rate = 10\nsource -> A: 1e-9\n{route}").Analyze();
        Close.Equal(1e9, analysis.A.Visits, 1e-14);
    }

    /// <summary>Each pivot here is 0.1, and taking them all as 1 less what returns would lose a digit a node.</summary>
    [Fact]
    public void A_long_chain_that_drifts_away_from_its_exit_keeps_its_digits()
    {
        const int Nodes = 16;
        static string Link(int node) =>
            $"node N{node}: rate = 1\nN{node - 1} -> N{node}: onward\nN{node} -> N{node - 1}: 0.1";

        string text = $"""
            network N
            param onward = 0.9
            node N0: rate = 1
            source -> N0: 1e-20
            {string.Join('\n', Enumerable.Range(1, Nodes - 1).Select(Link))}
            N15 -> N15: onward
            """;
        dynamic analysis = GeneratedClass.Of(text).Analyze();
        Assert.True(GeneratedClass.IsUnrolled(analysis));
        Close.Equal(10 * Math.Pow(9, Nodes - 1), analysis.N15.Visits, 1e-12);
    }

    [Fact]
    public void An_exit_of_its_own_is_kept_below_the_rounding_tolerance()
    {
        const string Text = "network N\nnode A: rate = 10\nsource -> A: 1e-15\nA -> A\nA -> exit: 1e-15";
        Close.Equal(1e15, GeneratedClass.Of(Text).Analyze().A.Visits);
    }

    [Fact]
    public void With_every_source_at_zero_the_visits_keep_the_proportions_of_the_defaults()
    {
        GeneratedClass network = GeneratedClass.Of(
            """
            network N
            param a = 1
            param b = 3
            node A: time = 0.1
            node B: time = 0.2
            source -> A: a
            source -> B: b
            """
        );
        Close.Equal(0.25 * 0.1 + 0.75 * 0.2, network.Analyze(("a", 0), ("b", 0)).ResponseTime);
        Close.Equal(0.75, network.Model(("a", 0), ("b", 0)).Analyze()["b"].Visits);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_network_too_large_to_unroll_has_the_same_members_and_results()
    {
        const int Nodes = 600;
        static string Link(int node)
        {
            string next = node + 1 < Nodes ? $"N{node + 1}" : "exit";
            return $"node N{node}: rate = 3\nN{node} -> {next}\n";
        }

        string line = string.Concat(Enumerable.Range(0, Nodes).Select(Link));
        Project project = Project.Of("network Line\nparam traffic = 1\nsource -> N0: traffic\n" + line);
        Assert.Equal(["1: JNET0501"], project.Reported);
        dynamic analysis = project.LoadNetwork().Analyze(("traffic", 2));
        Close.Equal(Nodes, analysis.ResponseTime);
        Close.Equal(2, analysis.N599.MeanJobs);
        Close.Equal(1.0 / 9, analysis.Probability(n0: 0, n7: 0));
    }

    /// <summary>The general solver gives the bottleneck as an index, and the cases give its name.</summary>
    private static object ReadFigure(NetworkAnalysis analysis, string key)
    {
        if (key == "bottleneck")
        {
            return analysis.Network.NodeNames[analysis.Bottleneck];
        }

        return GeneratedClass.Read(analysis, key);
    }
}
