using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Classes;

/// <summary>The open chains' rates when an overloaded node serves the same share of every class that comes.</summary>
/// <param name="Arrivals">For each pair, the rate in.</param>
/// <param name="Loads">For each node, the work that comes over its capacity.</param>
internal sealed record CarriedFlows(double[] Arrivals, double[] Loads)
{
    private const int UndampedRounds = 20;
    private const int MostRounds = 500;
    private const double MostWork = 2e7;
    private const double Settled = 1e-14;

    /// <summary>
    /// The nodes whose rates rest on that sharing; null if there are none, so that all rates are exact.
    /// </summary>
    public bool[]? IsBehindOverload { get; private init; }

    /// <summary>The constant nodes that are sure to keep up at exactly full load; null if there are none.</summary>
    public bool[]? KeepsUp { get; private init; }

    public bool IsStable =>
        KeepsUp is null ? Array.TrueForAll(Loads, IsBelowCapacity) : Enumerable.Range(0, Loads.Length).All(IsStableAt);

    public static CarriedFlows Solve(ClassFlows flows, CancellationToken cancellation)
    {
        var offered = new CarriedFlows(flows.Offered, flows.LoadsOf(flows.Offered));
        if (offered.IsStable)
        {
            return offered;
        }

        offered = offered with { KeepsUp = MergedClasses.FindNodesThatKeepUp(flows, cancellation) };
        if (offered.IsStable)
        {
            return offered;
        }

        double[] inflows = flows.Inflows(flows.Network.Values.SourceRates);
        if (!flows.Classes.AreNamed && !flows.Classes.Chains[0].IsByVisits)
        {
            double[] capacities = Array.ConvertAll(flows.Network.Values.Stations, station => station.Capacity);
            double[] arrivals = flows
                .NewSolver(flows.Network.Routing)
                .SolveOverloaded(inflows, flows.Offered, capacities);
            return offered with { Arrivals = arrivals, Loads = flows.LoadsOf(arrivals) };
        }

        // Some node is overloaded, even if a search that has not settled says otherwise.
        CarriedFlows found = Iterate(flows, inflows, offered, cancellation);
        CarriedFlows carried = found.IsStable ? offered : found;
        return carried with { IsBehindOverload = offered.FindNodesBehindOverload(flows) };
    }

    public bool IsStableAt(int node) => IsBelowCapacity(Loads[node]) || KeepsUp?[node] == true;

    /// <summary>The share of its arrivals that a node serves.</summary>
    public double ServedShare(int node) => Math.Min(1, 1 / Loads[node]);

    /// <summary>The routing in which the jobs that an overloaded node never serves leave there.</summary>
    public Routing Throttle(ClassFlows flows) => Throttle(flows, [.. Loads.Select((_, node) => ServedShare(node))]);

    private static bool IsBelowCapacity(double load) => Rounding.IsBelowCapacity(load, 1);

    private static Routing Throttle(ClassFlows flows, double[] served)
    {
        ClassTopology classes = flows.Classes;
        Routing routing = flows.Network.Routing;
        double ShareAt(int pair) => classes.ChainOf(pair).IsClosed ? 1 : served[classes.Pairs[pair].Node];

        return new Routing(
            [.. routing.Probabilities.Select((share, route) => share * ShareAt(classes.Graph.Routes[route].From))],
            [.. routing.Exits.Select((exit, pair) => exit * ShareAt(pair) + (1 - ShareAt(pair)))]
        );
    }

    /// <summary>Plain rounds settle a line at once. Damping then calms the loops, in which they swing.</summary>
    private static CarriedFlows Iterate(
        ClassFlows flows,
        double[] inflows,
        CarriedFlows carried,
        CancellationToken cancellation
    )
    {
        double size = inflows.Length + flows.Classes.Graph.Routes.Length;
        double rounds = Math.Min(MostRounds, Math.Max(2 * UndampedRounds, MostWork / size));
        double[] served = Array.ConvertAll(carried.Loads, _ => 1.0);
        for (int round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double change = 0;
            for (int node = 0; node < served.Length; node++)
            {
                double wanted = carried.ServedShare(node);
                change = Math.Max(change, Math.Abs(wanted - served[node]) / wanted);
                served[node] = round < UndampedRounds ? wanted : Math.Sqrt(wanted) * Math.Sqrt(served[node]);
            }

            if (change < Settled)
            {
                break;
            }

            double[] arrivals = flows.NewSolver(Throttle(flows, served)).Solve(inflows);
            carried = carried with { Arrivals = arrivals, Loads = flows.LoadsOf(arrivals) };
        }

        return carried;
    }

    /// <summary>
    /// Visit counts have no order, so any other node of such a class may come after the overloaded one.
    /// </summary>
    private bool[]? FindNodesBehindOverload(ClassFlows flows)
    {
        ClassTopology classes = flows.Classes;
        int[] held = [.. Enumerable.Range(0, Arrivals.Length).Where(pair => IsHeld(pair, classes))];
        List<int> next = [];
        foreach (int pair in held)
        {
            next.AddRange(classes.Graph.Rows[pair].ToArray().Select(route => classes.Graph.Routes[route].To));
        }

        foreach (IGrouping<int, int> chain in held.GroupBy(classes.ChainIndexOf))
        {
            if (classes.Chains[chain.Key].IsByVisits)
            {
                int alone = chain.Count() == 1 ? chain.First() : ClassTopology.NoPair;
                next.AddRange(classes.PairsOfChain[chain.Key].ToArray().Where(pair => pair != alone));
            }
        }

        bool[] isFed = classes.Graph.Reach(next);
        bool[] isBehind = new bool[Loads.Length];
        for (int pair = 0; pair < isFed.Length; pair++)
        {
            isBehind[classes.Pairs[pair].Node] |= isFed[pair];
        }

        return isBehind.Contains(true) ? isBehind : null;
    }

    private bool IsHeld(int pair, ClassTopology classes) => Arrivals[pair] > 0 && !IsStableAt(classes.Pairs[pair].Node);
}
