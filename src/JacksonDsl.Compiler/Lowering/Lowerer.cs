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

    public static Support Open { get; } = new("The unrolled solver", FeatureSets.Jackson);

    public static Support ClosedVisits { get; } = new("The unrolled visit count", FeatureSets.GeneralizedGordonNewell);

    /// <summary>Returns null, and the reason if that is size, for a network that the general solver must handle. Of a closed one, only the visits are unrolled.</summary>
    public static UnrolledSolver? Lower(BoundNetwork network, out string? tooLarge, CancellationToken cancellation)
    {
        NetworkDefinition definition = network.Definition;
        int nodes = definition.Topology.NodeCount;
        tooLarge = nodes > MostNodes ? $"it has {Numbers.Count(nodes)} nodes, and the limit is {MostNodes}" : null;
        if (tooLarge is not null)
        {
            return null;
        }

        if (!Open.Covers(definition.Features) && !ClosedVisits.Covers(definition.Features))
        {
            return null;
        }

        int given = definition.Tape.Steps.Length + definition.Stations.Sum(station => station.Values.Length - 1);
        UnrolledSolver? best =
            given > MostSteps
                ? null
                : OrdersFor(definition)
                    .Select(order => Lower(network, order, cancellation))
                    .OfType<UnrolledSolver>()
                    .OrderBy(Cost)
                    .FirstOrDefault();
        if (best is null || best.Tape.Steps.Length + best.Steps.Guards.Count > MostSteps)
        {
            tooLarge = $"it takes more than {Numbers.Count(MostSteps)} arithmetic steps, which is the limit";
            return null;
        }

        return best.Steps.AlwaysFails ? null : best;
    }

    /// <summary>About the cycles that a call takes: its steps at two a cycle, and the part of its longest chain that the next call cannot overlap.</summary>
    private static double Cost(UnrolledSolver solver)
    {
        double[] ready = new double[solver.Tape.SlotCount];
        foreach (Term step in solver.Tape.Steps)
        {
            ready[step.Id] =
                step.Operands.Where(operand => !operand.IsConstant)
                    .Select(operand => ready[operand.Id])
                    .DefaultIfEmpty()
                    .Max() + (step.Op == Op.Divide ? 13 : 3);
        }

        return solver.Tape.Steps.Length / 2.0 + ready.DefaultIfEmpty().Max() / 2;
    }

    /// <summary>Which order is cheapest depends on where the parameters sit, so each is tried if any route has one and lies on a loop.</summary>
    private static EliminationOrder[] OrdersFor(NetworkDefinition definition) =>
        Array.TrueForAll(definition.Probabilities, probability => probability.IsConstant)
        || definition.Topology.Components.Members.Count == definition.Topology.NodeCount
            ? [EliminationOrder.FewestUpdates]
            : [EliminationOrder.ConstantsFirst, EliminationOrder.FewestUpdates, EliminationOrder.FewestSteps];

    private static UnrolledSolver? Lower(BoundNetwork network, EliminationOrder order, CancellationToken cancellation)
    {
        NetworkDefinition definition = network.Definition;
        var steps = new StepList(network.Context.Terms);
        foreach (ValueSymbol symbol in network.Context.Symbols.Values.Where(symbol => !symbol.Declaration.IsParameter))
        {
            steps.Name(symbol.Value!.Value.Term, symbol.Name.Text);
        }

        var inputs = new InputLowering(definition, steps);
        if (new TrafficLowering(inputs.Topology, steps, inputs, order).Solve(cancellation) is not { } visits)
        {
            return null;
        }

        Term[] visitTerms = Array.ConvertAll(visits, value => value.ToTerm(steps.Terms));
        if (definition.Topology.IsClosed)
        {
            return new UnrolledSolver(steps, steps.Terms.Zero, visitTerms, [], visitTerms.Aggregate(steps.Terms.Add));
        }

        var nodes = new NodeLowering(definition, steps, inputs.Arrivals);
        Term[] demands = [.. visits.Select(nodes.Add)];
        Term responseTime = nodes.Total();
        inputs.RequireFiniteParameters(responseTime);
        return new UnrolledSolver(steps, inputs.Arrivals, visitTerms, demands, responseTime) { Peaks = nodes.Peaks };
    }
}
