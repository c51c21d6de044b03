using JacksonDsl.Compiler.Binding;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>Turns a valid network into straight-line arithmetic, if it is small enough for that to pay.</summary>
internal static class Lowerer
{
    /// <summary>Bounds the work of lowering, since constant parts of a large network can fold into few steps.</summary>
    public const int MostNodes = 400;

    /// <summary>The .NET 10 JIT optimizes these methods at 3,600 steps, and gives up on them at 4,400.</summary>
    public const int MostSteps = 2_500;

    private const double StepsPerCycle = 2;
    private const int CyclesOfDivision = 13;
    private const int CyclesOfOtherStep = 3;

    /// <summary>The share of a call's longest chain of steps that the next call cannot overlap.</summary>
    private const double ShareNotOverlapped = 0.5;

    private static readonly Support Open = new("The unrolled solver", FeatureSets.Jackson);

    /// <summary>Guards leave any arguments that break the product form to the general solver.</summary>
    private static readonly Support OpenWithClasses = new(
        "The unrolled solver for classes",
        FeatureSets.OpenBcmp | Features.GeneralArrivals | Features.GeneralService
    );

    private static readonly Support Closed = new(
        "The unrolled convolution",
        Features.Population | Features.Pools | Features.InfiniteServers | Features.GeneralDelays
    );

    /// <summary>
    /// Returns null, and the reason if that is size, for a network that the general solver must handle.
    /// </summary>
    public static UnrolledNetwork? Lower(BoundNetwork network, out string? tooLarge, CancellationToken cancellation)
    {
        tooLarge = null;
        if (network.Definition.Classes is not null && !MayHaveOpenProductForm(network))
        {
            return null;
        }

        tooLarge = DescribeExcess(network.Definition.Topology);
        if (tooLarge is not null)
        {
            return null;
        }

        bool hasOnlyDelays = Array.TrueForAll(network.Definition.Stations, station => station.Count is null);
        if (!Supports(network.Definition) || (network.Definition.Topology.IsClosed && hasOnlyDelays))
        {
            return null;
        }

        UnrolledNetwork? solver = LowerInCheapestOrder(network, cancellation);
        if (solver is null || solver.Tape.Steps.Length + solver.Steps.Guards.Count > MostSteps)
        {
            tooLarge = $"it takes more than {Numbers.Count(MostSteps)} arithmetic steps, which is the limit";
            return null;
        }

        return solver.Steps.AlwaysFails ? null : solver;
    }

    /// <summary>Whether straight-line code is right for this kind of network.</summary>
    public static bool Supports(NetworkDefinition definition)
    {
        if (definition.Classes is not null)
        {
            return OpenWithClasses.Covers(definition.Features);
        }

        return Open.Covers(definition.Features) || Closed.Covers(definition.Features);
    }

    private static bool MayHaveOpenProductForm(BoundNetwork network) =>
        Supports(network.Definition) && ProductFormLowering.MayHold(network.Definition, network.Context.Terms);

    private static string? DescribeExcess(Topology topology)
    {
        if (topology.NodeCount > MostNodes)
        {
            return $"it has {Numbers.Count(topology.NodeCount)} nodes, and the limit is {MostNodes}";
        }

        int pairs = topology.Graph.NodeCount;
        if (pairs > MostNodes)
        {
            return $"its jobs reach {Numbers.Count(pairs)} pairs of a node and a class, and the limit is {MostNodes}";
        }

        return null;
    }

    /// <summary>Returns null if the network is too large in every order.</summary>
    private static UnrolledNetwork? LowerInCheapestOrder(BoundNetwork network, CancellationToken cancellation)
    {
        NetworkDefinition definition = network.Definition;
        int listedRates = definition.Stations.Sum(station => station.Values.Length - 1);
        if (definition.Tape.Steps.Length + listedRates > MostSteps)
        {
            return null;
        }

        if (definition.Topology.Classes is { } classes && ClassTraffic.CountUnknowns(classes) > MostSteps)
        {
            return null;
        }

        UnrolledNetwork? cheapest = null;
        foreach (EliminationOrder order in OrdersFor(definition))
        {
            UnrolledNetwork? solver = LowerInOrder(network, order, cancellation);
            if (solver is not null && (cheapest is null || Cost(solver) < Cost(cheapest)))
            {
                cheapest = solver;
            }
        }

        return cheapest;
    }

    /// <summary>
    /// Which order is cheapest depends on where the parameters sit, so each is tried if the routes have a parameter
    /// and a loop.
    /// </summary>
    private static EliminationOrder[] OrdersFor(NetworkDefinition definition)
    {
        bool hasVariableRoute = Array.Exists(definition.Probabilities, probability => !probability.IsConstant);
        bool hasLoop = definition.Topology.Graph.Components.Members.Count != definition.Topology.Graph.NodeCount;
        if (hasVariableRoute && hasLoop)
        {
            return [EliminationOrder.ConstantsFirst, EliminationOrder.FewestUpdates, EliminationOrder.FewestSteps];
        }

        return [EliminationOrder.FewestUpdates];
    }

    /// <summary>About the cycles that a call takes: those of its steps, and part of its longest chain.</summary>
    private static double Cost(UnrolledNetwork solver)
    {
        double[] readyAt = new double[solver.Tape.SlotCount];
        double longestChain = 0;
        foreach (Term step in solver.Tape.Steps)
        {
            double start = 0;
            foreach (Term operand in step.Operands.Where(operand => !operand.IsConstant))
            {
                start = Math.Max(start, readyAt[operand.Id]);
            }

            int cycles = step.Op == Op.Divide ? CyclesOfDivision : CyclesOfOtherStep;
            readyAt[step.Id] = start + cycles;
            longestChain = Math.Max(longestChain, readyAt[step.Id]);
        }

        return solver.Tape.Steps.Length / StepsPerCycle + longestChain * ShareNotOverlapped;
    }

    private static UnrolledNetwork? LowerInOrder(
        BoundNetwork network,
        EliminationOrder order,
        CancellationToken cancellation
    )
    {
        NetworkDefinition definition = network.Definition;
        StepList steps = StepsWithDeclaredNames(network);
        if (definition.Classes is not null)
        {
            return new ClassLowering(definition, steps).Lower(order, cancellation);
        }

        var inputs = new InputLowering(definition, steps);
        Linear[]? visits = new TrafficLowering(inputs, inputs.Entries, steps, order).Solve(cancellation);
        if (visits is null)
        {
            return null;
        }

        if (definition.Topology.IsClosed)
        {
            return new CycleLowering(definition, steps, inputs).Lower(visits);
        }

        Term[] visitTerms = Array.ConvertAll(visits, value => value.ToTerm(steps.Terms));
        var nodes = new NodeLowering(definition, steps, inputs.Arrivals);
        var demands = new Term[visits.Length];
        for (int node = 0; node < visits.Length; node++)
        {
            demands[node] = nodes.Add(node, visits[node]);
        }

        Term responseTime = nodes.Total();
        inputs.RequireFiniteParameters(responseTime);
        return new UnrolledSolver(steps, inputs.Arrivals, visitTerms, demands, responseTime)
        {
            Peaks = nodes.Peaks,
            Kept = ChooseKept(definition, steps, inputs.Arrivals, visits),
        };
    }

    /// <summary>Visits that are multiples of one step share it.</summary>
    private static Term[] ChooseKept(NetworkDefinition definition, StepList steps, Term arrivals, Linear[] visits)
    {
        List<Term> kept = [arrivals];
        for (int node = 0; node < visits.Length; node++)
        {
            string name = definition.Topology.NodeNames[node];
            foreach (Multiple part in visits[node].Parts)
            {
                kept.Add(steps.Name(part.Term, name + "Share"));
            }

            if (!definition.Stations[node].IsStateDependent)
            {
                kept.AddRange(definition.Stations[node].Terms);
            }
        }

        return UnrolledNetwork.Worked(kept);
    }

    /// <summary>A list in which the value of each <c>let</c> has the name that the user gave it.</summary>
    private static StepList StepsWithDeclaredNames(BoundNetwork network)
    {
        var steps = new StepList(network.Context.Terms);
        foreach (ValueSymbol symbol in network.Context.Symbols.Values.Where(symbol => !symbol.Declaration.IsParameter))
        {
            steps.Name(symbol.Value!.Value.Term, symbol.Name.Text);
        }

        return steps;
    }
}
