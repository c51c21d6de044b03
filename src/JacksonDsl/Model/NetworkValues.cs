using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model;

/// <summary>
/// The numbers that make a <see cref="Topology"/> a network, before they are checked. They belong to its
/// <see cref="Topology.Graph"/>, so with classes a node here is a pair.
/// </summary>
/// <param name="Stations">One for each node.</param>
/// <param name="SourceRates">One for each source.</param>
/// <param name="SourceScvs">One for each source.</param>
/// <param name="Probabilities">One for each route; 0 for a <c>rest</c>.</param>
/// <param name="Leftovers">
/// For each node, 1 less the total of its routes. It is given, not summed, because the compiler knows that 1 - (1 - x)
/// is x.
/// </param>
internal sealed record NetworkValues(
    Station[] Stations,
    double[] SourceRates,
    double[] SourceScvs,
    double[] Probabilities,
    double[] Leftovers
)
{
    /// <summary>The number of jobs in a closed network; 0 in an open one.</summary>
    public double Population { get; init; }

    /// <summary>Null for a plain network.</summary>
    public ClassValues? Classes { get; init; }

    /// <summary>The proportions that the sources keep when all of them are 0.</summary>
    public double[]? IdleSourceRates { get; init; }

    /// <summary>The total rate of all sources.</summary>
    public double ArrivalRate => Sum(SourceRates);

    /// <summary>Route and exit probabilities, with <c>rest</c> filled in and rounding errors removed.</summary>
    public Routing ToRouting(Topology topology)
    {
        Topology graph = topology.Graph;
        var routing = new Routing(new double[graph.Routes.Length], new double[graph.NodeCount]);
        FillRouting(graph, routing);
        return routing;
    }

    public void FillRouting(Topology topology, Routing routing)
    {
        double[] probabilities = routing.Probabilities;
        double[] exits = routing.Exits;
        for (int node = 0; node < exits.Length; node++)
        {
            exits[node] = 0;
            double leftover = Leftovers[node] > Rounding.Tolerance ? Leftovers[node] : 0;
            foreach (int index in topology.Rows[node])
            {
                Route route = topology.Routes[index];
                probabilities[index] = route.IsRest ? leftover / route.Ways : Math.Max(0, Probabilities[index]);
                if (route.To == Route.Exit)
                {
                    exits[node] += probabilities[index];
                }
            }

            if (RowRules.LeftoverExits(topology, node))
            {
                exits[node] += leftover;
            }
        }
    }

    /// <summary>Sets the share of new jobs that enter at each node with a source.</summary>
    public void FillEntryShares(Topology topology, double[] shares)
    {
        double[] rates = ArrivalRate > 0 ? SourceRates : IdleSourceRates!;
        double total = Sum(rates);
        for (int source = 0; source < rates.Length; source++)
        {
            shares[topology.SourceNodes[source]] = rates[source] / total;
        }
    }

    private static double Sum(double[] rates)
    {
        double sum = 0;
        foreach (double rate in rates)
        {
            sum += rate;
        }

        return sum;
    }
}
