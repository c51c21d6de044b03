using JacksonDsl.Solving;
using JacksonDsl.Structure;

namespace JacksonDsl.Simulation;

/// <summary>A network as flat tables, which all replications share and none changes.</summary>
internal sealed class Layout
{
    public const int ShortestRow = 4;

    public Layout(Network network, IEnumerable<string> tracedNodes, CancellationToken cancellation)
    {
        Network = network;
        TracedNodes = [.. tracedNodes.Select(network.IndexOf).Distinct()];
        Topology topology = network.Topology;
        if (topology.IsClosed)
        {
            Visits = ClosedSolver.SolveVisits(network, cancellation);
            IsOverloaded = new bool[topology.NodeCount];
        }
        else
        {
            // Which nodes are overloaded follows from the rates alone, whatever the distributions are.
            Flows = OpenSolver.Solve(network, cancellation);
            Visits = [.. network.NodeNames.Select((_, node) => Flows[node].Visits)];
            IsOverloaded = [.. network.NodeNames.Select((_, node) => !Flows[node].IsStable)];
        }

        List<(double, int)> choices = [];
        FirstChoices = new int[topology.NodeCount + 1];
        for (int node = 0; node < topology.NodeCount; FirstChoices[++node] = choices.Count)
        {
            double total = 0;
            (double Probability, int Target)[] row = [.. topology.Rows[node].ToArray().Where(route => topology.Routes[route].To != Route.Exit)
                .Select(route => (network.Routing.Probabilities[route], topology.Routes[route].To)).Append((network.Routing.Exits[node], Route.Exit)).Where(choice => choice.Item1 > 0)];
            choices.AddRange(row.Select(choice => (total += choice.Probability, choice.Target)));

            // The last choice takes whatever rounding leaves, and fills the row up so that its end is chosen without a loop.
            choices.RemoveAt(choices.Count - 1);
            choices.AddRange(Enumerable.Repeat((double.PositiveInfinity, row[row.Length - 1].Target), row.Length > ShortestRow ? ShortestRow : ShortestRow - row.Length + 1));
        }

        Choices = [.. choices];
        TypicalTime = Enumerable.Range(0, Visits.Length).Sum(node => Visits[node] / network.Stations[node].RateWith(1));
    }

    public Network Network { get; }

    /// <summary>The flows of an open network.</summary>
    public NetworkAnalysis? Flows { get; }

    public double[] Visits { get; }

    public bool[] IsOverloaded { get; }

    public int[] TracedNodes { get; }

    /// <summary>Each node's ways onward, with cumulative probabilities.</summary>
    public (double UpTo, int Target)[] Choices { get; }

    public int[] FirstChoices { get; }

    /// <summary>The time through an empty network.</summary>
    public double TypicalTime { get; }
}
