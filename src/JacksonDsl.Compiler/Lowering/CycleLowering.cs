using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The demands of a closed network as steps, with the guards under which it is valid.</summary>
internal sealed class CycleLowering(NetworkDefinition definition, StepList steps, InputLowering inputs)
{
    private readonly Topology _topology = definition.Topology;
    private readonly TermPool _terms = steps.Terms;
    private readonly StationLowering _stations = new(definition, steps);

    public UnrolledCycle Lower(Linear[] visits)
    {
        Term population = _stations.RequireCount(definition.Population, Limits.Population);
        RequireNoExit();
        var demands = new Term[visits.Length];
        List<Term> poolDemands = [];
        List<Term> servers = [];
        Linear thinking = Linear.Zero;
        Linear counted = Linear.Zero;
        for (int node = 0; node < visits.Length; node++)
        {
            RequireVisited(visits[node]);
            Linear work = _stations.Work(definition.Stations[node], visits[node]);
            demands[node] = _terms.Zero;
            if (definition.Stations[node].Count is { } count)
            {
                Term checkedCount = _stations.RequireCount(count, Limits.Servers);
                Term demand = steps.Divide(work, Linear.Of(checkedCount)).ToTerm(_terms);
                demands[node] = steps.Name(demand, _topology.NodeNames[node] + "Demand");
                poolDemands.Add(demand);
                servers.Add(checkedCount);
            }
            else if (node == _topology.Reference)
            {
                thinking = work;
            }
            else
            {
                counted += work;
            }
        }

        inputs.RequireFiniteParameters(responseTime: null);
        Term delay = steps.Name((thinking + counted).ToTerm(_terms), "delay");
        return new UnrolledCycle(steps, demands, population, [.. servers], delay, counted.ToTerm(_terms))
        {
            Peaks = poolDemands,
            Kept = UnrolledNetwork.Worked([steps.Name(population, "population"), .. poolDemands]),
        };
    }

    /// <summary>With no trap either, which the pivots guard against, every node then reaches every other.</summary>
    private void RequireVisited(Linear visits)
    {
        Term term = visits.ToTerm(_terms);
        steps.Require(term, GuardKind.Above, 0);
        steps.Require(term, GuardKind.AtMost, double.MaxValue);
    }

    private void RequireNoExit()
    {
        for (int route = 0; route < _topology.Routes.Length; route++)
        {
            if (_topology.Routes[route].To == Route.Exit)
            {
                steps.Require(inputs.Probabilities[route].ToTerm(_terms), GuardKind.AtMost, 0);
            }
        }
    }
}
