using JacksonDsl.Compiler.Binding;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>Turns a valid network into straight-line arithmetic, if it is small enough for that to pay.</summary>
internal static class Lowerer
{
    public const int MostNodes = 200;
    public const int MostSteps = 2_500;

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

        if (!definition.IsAlwaysJackson && !definition.Topology.IsClosed)
        {
            return null;
        }

        // Which order is cheaper depends on where the parameters sit, so both are tried.
        int given = definition.Tape.Steps.Length + definition.Stations.Sum(station => station.Values.Length - 1);
        UnrolledSolver? best = given > MostSteps ? null
            : ((bool[])[true, false]).Select(constantsFirst => Lower(network, constantsFirst, cancellation)).OfType<UnrolledSolver>().OrderBy(Cost).FirstOrDefault();
        if (best is null || best.Tape.Steps.Length + best.Steps.Guards.Count > MostSteps)
        {
            tooLarge = $"it takes more than {Numbers.Count(MostSteps)} arithmetic steps, which is the limit";
            return null;
        }

        return best.Steps.AlwaysFails ? null : best;
    }

    private static int Cost(UnrolledSolver solver) => solver.Tape.Steps.Sum(step => step.Op == Op.Divide ? 8 : 1);

    private static UnrolledSolver? Lower(BoundNetwork network, bool constantsFirst, CancellationToken cancellation)
    {
        NetworkDefinition definition = network.Definition;
        var steps = new StepList(network.Context.Terms);
        foreach (ValueSymbol symbol in network.Context.Symbols.Values.Where(symbol => !symbol.Declaration.IsParameter))
        {
            steps.Name(symbol.Value!.Value.Term, symbol.Name.Text);
        }

        var inputs = new InputLowering(definition, steps);
        if (new TrafficLowering(inputs.Topology, steps, inputs, constantsFirst).Solve(cancellation) is not { } visits)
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
        inputs.RequireFiniteParameters();
        return new UnrolledSolver(steps, inputs.Arrivals, visitTerms, demands, responseTime);
    }
}
