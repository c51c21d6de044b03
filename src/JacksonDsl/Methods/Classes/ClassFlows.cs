using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Classes;

/// <summary>
/// The traffic equations over the pairs: every chain's visits, and the rates of the open ones. They hold for any
/// distributions and any order of service.
/// </summary>
internal sealed class ClassFlows
{
    private readonly CancellationToken _cancellation;

    public ClassFlows(Network network, CancellationToken cancellation)
        : this(network, Support, cancellation)
    {
        Carried = CarriedFlows.Solve(this, cancellation);
    }

    private ClassFlows(Network network, Support support, CancellationToken cancellation)
    {
        support.Require(network.Features);
        _cancellation = cancellation;
        Network = network;
        Classes = network.Topology.Classes!;
        ChainRates = new double[Classes.Chains.Length];
        for (int source = 0; source < SourceCount; source++)
        {
            ChainRates[ChainOfSource(source)] += network.Values.SourceRates[source];
        }

        Visits = SolveVisits();
        Offered = new double[Visits.Length];
        for (int pair = 0; pair < Offered.Length; pair++)
        {
            int node = Classes.Pairs[pair].Node;
            Offered[pair] = OpenSolver.RequireFinite(
                network,
                node,
                Visits[pair] * ChainRates[Classes.ChainIndexOf(pair)]
            );
        }

        // Shares of a total that has overflowed would all be 0.
        if (SourceCount > 0)
        {
            OpenSolver.RequireFinite(network, Classes.Pairs[Classes.Graph.SourceNodes[0]].Node, network.ArrivalRate);
        }

        Carried = new CarriedFlows(Offered, LoadsOf(Offered));
    }

    public static Support Support { get; } = new("The solver of flows by class", FeatureSets.BatchingBcmp);

    public Network Network { get; }

    public ClassTopology Classes { get; }

    /// <summary>Each chain's arrival rate; 0 for a closed one.</summary>
    public double[] ChainRates { get; }

    /// <summary>For each pair, the visits by one job of an open chain, or in one cycle of a closed one.</summary>
    public double[] Visits { get; }

    /// <summary>For each pair, the rate that would come if no node were overloaded; 0 in a closed chain.</summary>
    public double[] Offered { get; }

    /// <summary>The rates that do come.</summary>
    public CarriedFlows Carried { get; private set; }

    private int SourceCount => Classes.Graph.SourceNodes.Length;

    /// <summary>The flows if no job were lost or held back. <see cref="Carried"/> has the offered rates.</summary>
    public static ClassFlows IfNothingWereLost(Network network, CancellationToken cancellation) =>
        new(
            network,
            Support with
            {
                Features = Support.Features | FeatureSets.Losses | FeatureSets.OnlySimulated | Features.Concurrency,
            },
            cancellation
        );

    /// <summary>The same traffic, of which other rates get through.</summary>
    public ClassFlows Carrying(CarriedFlows carried)
    {
        var copy = (ClassFlows)MemberwiseClone();
        copy.Carried = carried;
        return copy;
    }

    /// <summary>A solver for the graph in which each closed chain is cut open at its home.</summary>
    public static TrafficSolver NewSolver(ClassTopology classes, Routing routing, CancellationToken cancellation)
    {
        RouteGraph cut = classes.CutOpen;
        double[] exits = [.. routing.Exits];
        for (int route = 0; route < cut.Routes.Length; route++)
        {
            if (cut.Routes[route].To != classes.Graph.Routes[route].To)
            {
                exits[cut.Routes[route].From] += routing.Probabilities[route];
            }
        }

        return new TrafficSolver(cut, routing with { Exits = exits }, cancellation);
    }

    /// <summary>
    /// Each source's share of its group. Where a group has no traffic, its sources keep the proportions of their
    /// defaults, or else count alike, so that its figures are those that a rare job would meet.
    /// </summary>
    public double[] SourceShares(Func<int, int> groupOfSource)
    {
        double[] shares = new double[SourceCount];
        foreach (IGrouping<int, int> group in Enumerable.Range(0, SourceCount).GroupBy(groupOfSource))
        {
            double[]? weights = Network.Values.SourceRates;
            if (group.All(source => weights[source] == 0))
            {
                weights = Network.Values.IdleSourceRates;
            }

            double total = weights is null ? 0 : group.Sum(source => weights[source]);
            double alike = 1.0 / group.Count();
            foreach (int source in group)
            {
                shares[source] = total > 0 ? weights![source] / total : alike;
            }
        }

        return shares;
    }

    public int ClassOfSource(int source) => Classes.Pairs[Classes.Graph.SourceNodes[source]].Class;

    public int ChainOfSource(int source) => Classes.ChainOfClass[ClassOfSource(source)];

    /// <summary>What enters each pair, given what each source sends. Visit counts enter as they are written.</summary>
    public double[] Inflows(double[] ofSources)
    {
        double[] inflows = new double[Classes.Pairs.Length];
        for (int source = 0; source < SourceCount; source++)
        {
            int chain = ChainOfSource(source);
            if (!Classes.Chains[chain].IsByVisits)
            {
                inflows[Classes.Graph.SourceNodes[source]] += ofSources[source];
                continue;
            }

            foreach (int pair in Classes.PairsOfChain[chain])
            {
                inflows[pair] += ofSources[source] * Network.Values.Classes!.Visits[pair];
            }
        }

        return inflows;
    }

    public TrafficSolver NewSolver(Routing routing) => NewSolver(Classes, routing, _cancellation);

    /// <summary>The work that a rate of jobs brings to a pair's node, as a share of the node's capacity.</summary>
    public double LoadOf(int pair, double rate) => rate / Network.Values.Stations[pair].Capacity;

    /// <summary>Each node's load, given a rate for each pair.</summary>
    public double[] LoadsOf(double[] rates)
    {
        double[] loads = new double[Network.Topology.NodeCount];
        for (int pair = 0; pair < rates.Length; pair++)
        {
            loads[Classes.Pairs[pair].Node] += LoadOf(pair, rates[pair]);
        }

        return loads;
    }

    /// <summary>For each pair, the visits by one job of all the open ones.</summary>
    public double[] VisitsOfOpenJob()
    {
        double[] shares = SourceShares(_ => 0);
        double[] chainShares = new double[ChainRates.Length];
        for (int source = 0; source < shares.Length; source++)
        {
            chainShares[ChainOfSource(source)] += shares[source];
        }

        return [.. Visits.Select((visits, pair) => visits * chainShares[Classes.ChainIndexOf(pair)])];
    }

    private double[] SolveVisits()
    {
        double[] inflows = Inflows(SourceShares(ChainOfSource));
        int[] closed = [.. Enumerable.Range(0, ChainRates.Length).Where(chain => Classes.Chains[chain].IsClosed)];
        foreach (int chain in closed)
        {
            EnterCycle(chain, inflows);
        }

        double[] visits = NewSolver(Network.Routing).Solve(inflows);
        foreach (int chain in closed.Where(chain => !Classes.Chains[chain].IsByVisits))
        {
            ScaleToOneCycle(chain, visits);
        }

        return [.. visits.Select((count, pair) => OpenSolver.RequireFinite(Network, Classes.Pairs[pair].Node, count))];
    }

    private void EnterCycle(int chain, double[] inflows)
    {
        if (!Classes.Chains[chain].IsByVisits)
        {
            inflows[Classes.HomeOf(chain)] = 1;
            return;
        }

        foreach (int pair in Classes.PairsOfChain[chain])
        {
            inflows[pair] = Network.Values.Classes!.Visits[pair];
        }
    }

    /// <summary>A cycle ends at the next visit to the reference node in any class.</summary>
    private void ScaleToOneCycle(int chain, double[] visits)
    {
        double cycles = 0;
        foreach (int pair in Classes.PairsOfNode[Classes.Chains[chain].Reference])
        {
            cycles += Classes.ChainIndexOf(pair) == chain ? visits[pair] : 0;
        }

        foreach (int pair in Classes.PairsOfChain[chain])
        {
            visits[pair] /= cycles;
        }
    }
}
