using System.Text.Json.Nodes;
using JacksonDsl.Numerics.Traffic;
using MathNet.Numerics.LinearAlgebra;

namespace JacksonDsl.Tests.Tool;

public class ScaleTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public void A_long_line_needs_no_recursion() =>
        Close.Equal(100_000, Solve(LargeNetworks.Line(100_000)).ResponseTime);

    [Fact]
    [Trait("Category", "Slow")]
    public void A_ring_with_a_rare_exit_keeps_its_digits() =>
        Close.Equal(30_000 * 1e6, Solve(LargeNetworks.Ring(30_000)).ResponseTime);

    [Theory]
    [InlineData(300, 0.1)]
    [InlineData(1_500, 0.1)]
    [InlineData(1_500, 1e-5)]
    [Trait("Category", "Slow")]
    public void A_tangle_agrees_with_a_dense_solver(int nodes, double exit)
    {
        NetworkAnalysis analysis = Solve(LargeNetworks.Tangle(nodes, exit));
        Matrix<double> matrix = Matrix<double>.Build.DenseIdentity(nodes);
        foreach ((int index, Route route) in analysis.Network.Topology.Routes.Index())
        {
            matrix[route.To, route.From] -= analysis.Network.Routing.Probabilities[index];
        }

        Vector<double> visits = matrix.Solve(Vector<double>.Build.Dense(nodes, node => node == 0 ? 1 : 0));
        Assert.All(Enumerable.Range(0, nodes), node => Close.Equal(visits[node], analysis[node].Visits));
    }

    /// <summary>Every node has the same exit probability, so a job makes its reciprocal of visits in all.</summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-9)]
    [Trait("Category", "Slow")]
    public void A_large_tangle_balances_at_every_node(double exit)
    {
        NetworkAnalysis analysis = Solve(LargeNetworks.Tangle(20_000, exit));
        AssertBalanced(analysis);
        Close.Equal(1 / exit, Enumerable.Range(0, 20_000).Sum(node => analysis[node].Visits));
    }

    [Fact]
    public void A_thousand_overloaded_nodes_pass_on_only_their_capacity()
    {
        NetworkAnalysis analysis = Solve(LargeNetworks.Tangle(10_000, rate: node => node % 10 == 5 ? 1e-9 : 100));
        AssertBalanced(analysis);
        Assert.InRange(Enumerable.Range(0, 10_000).Count(node => !analysis[node].IsStable), 900, 1000);
    }

    [Fact]
    public void Visits_beyond_a_double_are_refused()
    {
        // Nine jobs in ten go back to the start at every step, and only the last node has an exit.
        static (int, double)[] Routes(int node) =>
            node switch
            {
                0 => [(1, 1)],
                399 => [],
                _ => [(node + 1, 0.1), (0, 0.9)],
            };

        Jnet run = Jnet.On(LargeNetworks.Write(400, rate: _ => 1, Routes, arrivals: 1), "analyze");
        Assert.Equal(1, run.Status);
        Assert.Contains("JNET0003", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(200_001, "rate = 1", "200,000 nodes")]
    [InlineData(5_000, "rate = jobs, upTo = 100_000", "10,000,000 state-dependent rates")]
    [InlineData(90, "rate = costly, upTo = 100_000", "200,000,000 arithmetic steps")]
    [Trait("Category", "Slow")]
    public void Input_past_a_limit_is_refused_with_the_limit_named(int nodes, string keys, string limit)
    {
        string costly = string.Join(" + ", Enumerable.Repeat("jobs", 501));
        string declarations = string.Concat(Enumerable.Range(0, nodes).Select(node => $"node N{node}: {keys}\n"));
        string text = $"network N\nlet costly = {costly}\nsource -> N0: 1\n{declarations}";

        JsonArray diagnostics = Jnet.On(text, "check", "--format", "json").Json.AsArray();
        JsonNode error = Assert.Single(diagnostics, item => (string)item["severity"] == "error");
        Assert.Contains(limit, (string)error["message"], StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_file_past_the_size_limit_is_refused() =>
        Assert.Contains("32 MB", Jnet.Run(new byte[33 << 20], ["check", "-"]).Output, StringComparison.Ordinal);

    private static NetworkAnalysis Solve(string text) => Parsed.Network(text).Analyze();

    private static void AssertBalanced(NetworkAnalysis analysis)
    {
        double[] inflows = new double[analysis.Network.NodeNames.Count];
        inflows[0] = 1;
        foreach ((int index, Route route) in analysis.Network.Topology.Routes.Index())
        {
            double capacity = analysis.Network.Stations[route.From].Capacity;
            double output = Math.Min(analysis[route.From].ArrivalRate, capacity);
            inflows[route.To] += output * analysis.Network.Routing.Probabilities[index];
        }

        Assert.All(inflows.Index(), node => Close.Equal(node.Item, analysis[node.Index].ArrivalRate, 1e-11));
    }
}
