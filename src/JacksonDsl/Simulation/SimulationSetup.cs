using JacksonDsl.Methods;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation;

/// <summary>A network as flat tables, which all replications share and none changes.</summary>
internal sealed class SimulationSetup
{
    public const int ShortestRow = 4;

    private readonly ConstantService? _constants;

    public SimulationSetup(Network network, SimulationOptions options, CancellationToken cancellation)
    {
        Network = network;
        JobConditions = [.. options.JobConditions];
        IEnumerable<int> watched = JobConditions.SelectMany(ranges => ranges).Select(range => range.Node);
        TracedNodes = [.. options.TracedNodes.Select(network.IndexOf).Union(watched)];
        int[] nodes = [.. Enumerable.Range(0, network.Topology.NodeCount)];
        if (network.Topology.IsClosed)
        {
            double[] visits = ClosedSolver.SolveVisits(network, cancellation);
            Visits = Array.ConvertAll(nodes, node => OpenSolver.RequireFinite(network, node, visits[node]));
            IsOverloaded = new bool[nodes.Length];
            ProductForm? convolved = ConvolvedForm.TryCreate(network, Visits, cancellation);
            Start = convolved ?? new TiltedForm(network, Visits, cancellation);
        }
        else
        {
            // Which nodes are overloaded follows from the rates alone, whatever the distributions are.
            Flows = OpenSolver.Solve(network, cancellation);
            Visits = Array.ConvertAll(nodes, node => Flows[node].Visits);
            IsOverloaded = Array.ConvertAll(nodes, node => !Flows[node].IsStable);
            _constants = new ConstantService(network, Flows.Nodes);
            Start = new OpenForm(network, Flows, KeepsClear);
        }

        List<(double, int)> choices = [];
        FirstChoices = new int[nodes.Length + 1];
        foreach (int node in nodes)
        {
            AddChoices(node, choices);
            FirstChoices[node + 1] = choices.Count;
        }

        Choices = [.. choices];
        TypicalTime = nodes.Sum(node => Visits[node] / network.Stations[node].RateWith(1));
        Bottlenecks.PeakDemand(
            Array.ConvertAll(nodes, node => Visits[node] / network.Stations[node].Capacity),
            out int peak
        );
        Bottleneck = peak;
        Outlooks = Forecast.For(this, cancellation);
    }

    public Network Network { get; }

    /// <summary>The flows of an open network.</summary>
    public NetworkAnalysis? Flows { get; }

    public bool IsStable => Flows?.IsStable != false;

    public double[] Visits { get; }

    public bool[] IsOverloaded { get; }

    public int Bottleneck { get; }

    public ProductForm Start { get; }

    public NodeOutlook[] Outlooks { get; }

    public int[] TracedNodes { get; }

    /// <inheritdoc cref="SimulationOptions.JobConditions"/>
    public JobRange[][] JobConditions { get; }

    /// <summary>Each node's ways onward, with cumulative probabilities.</summary>
    public (double UpTo, int Target)[] Choices { get; }

    public int[] FirstChoices { get; }

    /// <summary>The time through an empty network.</summary>
    public double TypicalTime { get; }

    public static IEnumerable<int> UpstreamFirst(Topology topology) =>
        Enumerable.Range(0, topology.NodeCount).OrderBy(node => topology.Components.Of[node]);

    /// <summary>False for a node whose figures need no run: it is overloaded, or no job comes to it.</summary>
    public bool IsMeasured(int node) => !IsOverloaded[node] && Visits[node] > 0;

    /// <summary>Whether it is certain that every job finds a free server.</summary>
    public bool NeverWaits(int node)
    {
        double mostJobs = Network.Topology.IsClosed ? Network.Values.Population : double.PositiveInfinity;
        return !IsOverloaded[node] && (Network.Stations[node].Servers >= mostJobs || KeepsClear(node));
    }

    /// <summary>
    /// The share of the clock by which an arrival and a departure that coincide can differ. Their times are sums,
    /// with a rounding for each job that came in between. Only constant service makes such ties.
    /// </summary>
    public double TieShare(int node)
    {
        Station station = Network.Stations[node];
        double inService = Math.Min(station.Servers, Start.Rates[node] * station.Time);
        return Randomness.IsConstant(station.Scv) ? Replication.ClockStep * (256 + inService) : 0;
    }

    /// <summary>Whether the node is a constant pool whose arrivals are too far apart for any to wait.</summary>
    private bool KeepsClear(int node) =>
        Network.Stations[node].Kind == StationKind.Pool && _constants?.LongestWait(node) == 0;

    private void AddChoices(int node, List<(double, int)> choices)
    {
        int first = choices.Count;
        double total = 0;
        int lastTarget = Route.Exit;
        foreach (int route in Network.Topology.Rows[node])
        {
            if (Network.Topology.Routes[route].To != Route.Exit && Network.Routing.Probabilities[route] > 0)
            {
                total += Network.Routing.Probabilities[route];
                lastTarget = Network.Topology.Routes[route].To;
                choices.Add((total, lastTarget));
            }
        }

        if (Network.Routing.Exits[node] > 0)
        {
            lastTarget = Route.Exit;
        }
        else
        {
            choices.RemoveAt(choices.Count - 1);
        }

        // The last choice takes whatever rounding leaves, and fills the row up so that its end needs no loop.
        int others = choices.Count - first;
        int copies = others >= ShortestRow ? ShortestRow : ShortestRow - others;
        choices.AddRange(Enumerable.Repeat((double.PositiveInfinity, lastTarget), copies));
    }
}
