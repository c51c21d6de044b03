using JacksonDsl.Methods;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Simulation.Classes;
using JacksonDsl.Simulation.General;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>A network as flat tables, which all replications share and none changes.</summary>
internal sealed class SimulationSetup
{
    public const int ShortestRow = 4;

    private readonly ConstantService? _constants;

    public SimulationSetup(Network network, SimulationOptions options, CancellationToken cancellation)
        : this(network, options, (network.Features & ObservedSetup.Features) != 0, cancellation) { }

    /// <summary>An observed run takes nothing from the flows. It starts bare, and keeps every queue.</summary>
    public SimulationSetup(Network network, SimulationOptions options, bool isObserved, CancellationToken cancellation)
    {
        Network = network;
        JobConditions = [.. options.JobConditions];
        IEnumerable<int> watched = JobConditions.SelectMany(ranges => ranges).Select(range => range.Node);
        TracedNodes = [.. options.TracedNodes.Select(network.IndexOf).Union(watched)];
        int[] nodes = [.. Enumerable.Range(0, network.Topology.NodeCount)];
        Layout = new PairLayout(network);
        Stations = network.Stations;
        if (isObserved)
        {
            Observed = new ObservedSetup(network, Layout, cancellation);
            IsOverloaded = new bool[nodes.Length];
            Start = new BareStart(Observed, Layout);
            Stations = Observed.Stations;
            double starts = network.ArrivalRate + Observed.Populations.Count(jobs => jobs > 0);
            Visits = Array.ConvertAll(SumByNode(Observed.Flows), flow => flow > 0 ? flow / starts : 0);
        }
        else if (network.Topology.Classes is not null)
        {
            Classes = new ClassSetup(network, cancellation);
            var start = new ClassForm(Classes, cancellation);
            Flows = network.Topology.IsClosed ? null : OpenClassSolver.Merged(Classes.Flows);
            if (Flows is not null && Classes.Flows.Carried.KeepsUp is not null)
            {
                _constants = new ConstantService(Flows.Network, Flows.Nodes);
            }

            IsOverloaded = Classes.IsOverloaded;
            Start = start;
            Stations = start.Stations;
            Visits = SumByNode(VisitsOfAnyJob(Classes, start));
        }
        else if (network.Topology.IsClosed)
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

        IsStable = !IsOverloaded.Contains(true);
        Rates = SumByNode(Start.Rates);
        List<(double, int)> choices = [];
        FirstChoices = new int[Layout.NodeOf.Length + 1];
        for (int pair = 0; pair < Layout.NodeOf.Length; pair++)
        {
            AddChoices(pair, choices);
            FirstChoices[pair + 1] = choices.Count;
        }

        Choices = [.. choices];
        TypicalTime = nodes.Sum(node => Visits[node] / Stations[node].RateWith(1));
        Bottlenecks.PeakDemand(Array.ConvertAll(nodes, node => Visits[node] / Stations[node].Capacity), out int peak);
        Bottleneck = peak;
        if (Observed is not null)
        {
            Outlooks = [];
            RunawayJobs = Observed.RunawayJobs;
            return;
        }

        if (Classes is null)
        {
            Outlooks = Forecast.For(this, cancellation);
            return;
        }

        var forecast = new ClassForecast(this, cancellation);
        Outlooks = forecast.Nodes;
        PairOutlooks = forecast.Pairs;
        RunawayJobs = MayBeUnstable ? forecast.FindRunawayJobs() : int.MaxValue;
    }

    public Network Network { get; }

    /// <summary>Null unless the run has to find the flows itself. Visits and rates are then only rough.</summary>
    public ObservedSetup? Observed { get; }

    /// <summary>Null for a plain network, and for an observed run.</summary>
    public ClassSetup? Classes { get; }

    public PairLayout Layout { get; }

    /// <summary>One for each node, with the times of its classes mixed.</summary>
    public Station[] Stations { get; }

    /// <summary>The flows of an open network, or of the open classes; null in a closed network.</summary>
    public NetworkAnalysis? Flows { get; }

    /// <summary>Whether every load is below 1.</summary>
    public bool IsStable { get; }

    /// <inheritdoc cref="ClassSetup.MayBeUnstable"/>
    public bool MayBeUnstable =>
        Observed is null ? Classes?.MayBeUnstable == true : Enumerable.Range(0, Stations.Length).Any(Observed.CanGrow);

    /// <summary>A replication that holds more jobs than this is taken to grow without bound, and stops.</summary>
    public int RunawayJobs { get; } = int.MaxValue;

    /// <summary>
    /// Whether a node can be trusted while the network is not. In a closed chain, the jobs that one node has too few of
    /// are at the others. With classes and no product form, what a rare class does at one node is felt at the next.
    /// </summary>
    public bool AreNodesJudgedAlone =>
        (Classes, Observed) is (null, null) ? !Network.Topology.IsClosed : Start.IsExactAt(0);

    /// <summary>For each node, the visits by one job. Beside closed classes they are only an estimate.</summary>
    public double[] Visits { get; }

    /// <summary>For each node, its arrival rate in <see cref="Start"/>.</summary>
    public double[] Rates { get; }

    public bool[] IsOverloaded { get; }

    public int Bottleneck { get; }

    public ProductForm Start { get; init; }

    public NodeOutlook[] Outlooks { get; }

    /// <summary>Empty for a plain network.</summary>
    public PairOutlook[] PairOutlooks { get; } = [];

    public int[] TracedNodes { get; }

    /// <inheritdoc cref="SimulationOptions.JobConditions"/>
    public JobRange[][] JobConditions { get; }

    /// <summary>The ways onward from each node or, with classes, each pair, with cumulative probabilities.</summary>
    public (double UpTo, int Target)[] Choices { get; }

    public int[] FirstChoices { get; }

    /// <summary>The time through an empty network.</summary>
    public double TypicalTime { get; }

    public static IEnumerable<int> UpstreamFirst(Topology topology) =>
        Enumerable.Range(0, topology.NodeCount).OrderBy(node => topology.Components.Of[node]);

    /// <summary>False for a node whose figures need no run: it is overloaded, or no job comes to it.</summary>
    public bool IsMeasured(int node) => !IsOverloaded[node] && Visits[node] > 0;

    /// <summary>Whether it is certain that every job finds a free server.</summary>
    public bool NeverWaits(int node) =>
        !IsOverloaded[node] && (Stations[node].Places >= MostJobs(node) || KeepsClear(node));

    /// <summary>The most jobs that can be at a node which has some.</summary>
    public double MostJobs(int node)
    {
        if (Observed is not null)
        {
            return Observed.MostJobs[node];
        }

        if (Classes is not null)
        {
            return Classes.MostJobs[node];
        }

        return Network.Topology.IsClosed ? Network.Values.Population : double.PositiveInfinity;
    }

    /// <summary>The scv of a node's most regular class.</summary>
    public double LeastScv(int node)
    {
        double least = double.PositiveInfinity;
        foreach (int pair in Layout.PairsOfNode[node])
        {
            least = Math.Min(least, Network.Values.Stations[pair].Scv);
        }

        return least;
    }

    /// <summary>
    /// The share of the clock by which an arrival and a departure that coincide can differ. Their times are sums,
    /// with a rounding for each job that came in between. Only constant service makes such ties.
    /// </summary>
    public double TieShare(int node)
    {
        Station station = Stations[node];
        double inService = Math.Min(station.Servers, Rates[node] * station.Time);
        return Randomness.IsConstant(LeastScv(node)) ? Replication.ClockStep * (256 + inService) : 0;
    }

    /// <summary>For each pair, the visits by one of all the jobs that enter and all the cycles that begin.</summary>
    private static double[] VisitsOfAnyJob(ClassSetup classes, ClassForm start)
    {
        double[] rates = [.. classes.Flows.Offered];
        double starts = classes.Flows.ChainRates.Sum();
        for (int pair = 0; pair < rates.Length; pair++)
        {
            Chain chain = classes.Topology.ChainOf(pair);
            rates[pair] = chain.IsClosed ? start.Rates[pair] : rates[pair];
            starts += chain.Reference == classes.Topology.Pairs[pair].Node ? rates[pair] : 0;
        }

        return Array.ConvertAll(rates, rate => rate / starts);
    }

    private double[] SumByNode(double[] ofPairs)
    {
        double[] sums = new double[Network.Topology.NodeCount];
        for (int pair = 0; pair < ofPairs.Length; pair++)
        {
            sums[Layout.NodeOf[pair]] += ofPairs[pair];
        }

        return sums;
    }

    /// <summary>Whether the node is a constant pool whose arrivals are too far apart for any to wait.</summary>
    private bool KeepsClear(int node) =>
        Network.Stations[node].Kind == StationKind.Pool && _constants?.LongestWait(node) == 0;

    private void AddChoices(int node, List<(double, int)> choices)
    {
        int first = choices.Count;
        double total = 0;
        int lastTarget = Route.Exit;
        if (Observed is not null)
        {
            foreach ((double probability, int target) in Observed.Junctions.Ways[node])
            {
                total += probability;
                lastTarget = target;
                choices.Add((total, target));
            }

            choices.RemoveAt(choices.Count - 1);
            EndRow(choices, first, lastTarget);
            return;
        }

        foreach (int route in Network.Topology.Graph.Rows[node])
        {
            if (Network.Topology.Graph.Routes[route].To != Route.Exit && Network.Routing.Probabilities[route] > 0)
            {
                total += Network.Routing.Probabilities[route];
                lastTarget = Network.Topology.Graph.Routes[route].To;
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

        EndRow(choices, first, lastTarget);
    }

    /// <summary>The last choice takes what rounding leaves, and fills the row so that its end needs no loop.</summary>
    private static void EndRow(List<(double, int)> choices, int first, int lastTarget)
    {
        int others = choices.Count - first;
        int copies = others >= ShortestRow ? ShortestRow : ShortestRow - others;
        choices.AddRange(Enumerable.Repeat((double.PositiveInfinity, lastTarget), copies));
    }
}
