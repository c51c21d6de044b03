using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Classes;

/// <summary>
/// A choice among nodes. It is in the graph as that many neighbouring routes or sources, each with an equal part of
/// its probability or rate. A route for all classes is one balancer, with one turn, however many classes take it.
/// </summary>
internal sealed record Balancer(int Id, Balancing Rule, int Ways);

/// <summary>The balancers and the signals among a graph's routes and sources.</summary>
/// <param name="OfRoutes">For each route, its balancer, if it has one.</param>
/// <param name="OfSources">For each source, its balancer, if it has one.</param>
/// <param name="SignalTargets">
/// For each route that is a signal, and so an exit for the job, the node that it goes to.
/// </param>
/// <param name="SignalSources">The node of each Poisson stream of signals from outside.</param>
internal sealed record SpecialLinks(
    Balancer?[] OfRoutes,
    Balancer?[] OfSources,
    int?[] SignalTargets,
    int[] SignalSources
)
{
    public IEnumerable<Balancer> Balancers => OfRoutes.Concat(OfSources).OfType<Balancer>().Distinct();

    /// <summary>The nodes at which a signal can remove a job.</summary>
    public IEnumerable<int> SignalledNodes => SignalTargets.OfType<int>().Concat(SignalSources).Distinct();

    /// <summary>A route with what the routing rules need to know of these.</summary>
    public Route Mark(Route route, int index) =>
        route with
        {
            IsSignal = SignalTargets[index] is not null,
            OtherWays = (short)(OfRoutes[index]?.Ways - 1 ?? 0),
        };

    public Features Features
    {
        get
        {
            Features features = SignalledNodes.Any() ? Features.Signals : Features.None;
            foreach (Balancer balancer in Balancers)
            {
                features |= balancer.Rule == Balancing.Shortest ? Features.ShortestQueue : Features.RoundRobin;
            }

            return features;
        }
    }
}
