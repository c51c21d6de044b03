using JacksonDsl.Numerics;

namespace JacksonDsl.Structure;

/// <summary>Route and exit probabilities, with <c>rest</c> filled in and rounding errors removed.</summary>
internal sealed class Routing
{
    public Routing(Topology topology, NetworkValues values)
    {
        Probabilities = new double[topology.Routes.Length];
        Exits = new double[topology.NodeCount];
        for (int node = 0; node < Exits.Length; node++)
        {
            double leftover = values.Leftovers[node] > Rounding.Tolerance ? values.Leftovers[node] : 0;
            double exit = 0;
            bool leftoverExits = true;
            foreach (int index in topology.Rows[node])
            {
                Route route = topology.Routes[index];
                Probabilities[index] = route.IsRest ? leftover : Math.Max(0, values.Probabilities[index]);
                exit += route.To == Route.Exit ? Probabilities[index] : 0;
                leftoverExits &= !route.IsRest && route.To != Route.Exit;
            }

            Exits[node] = leftoverExits ? leftover : exit;
        }
    }

    public Routing(double[] probabilities, double[] exits) => (Probabilities, Exits) = (probabilities, exits);

    /// <summary>One for each route.</summary>
    public double[] Probabilities { get; }

    /// <summary>For each node, the chance of leaving the network after a visit.</summary>
    public double[] Exits { get; }
}
