using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>
/// Solves the nodes loop by loop, upstream first. Each loop settles under Poisson flows, which fixes its links and
/// their windows, and then again with those links.
/// </summary>
internal sealed class FixedPoint(LossNetwork network, bool[] isDisturbed, CancellationToken cancellation)
{
    /// <summary>The multiplications that one link may take in a loop, where it is solved in every round.</summary>
    private const double StepsInLoop = 4e6;

    private const double StepsOutsideLoop = 6e7;

    /// <summary>The same for all the links of a network together.</summary>
    private const double StepsInAll = 4e8;

    /// <summary>A link fades if its shares of the sender's and the receiver's jobs multiply to less.</summary>
    private const double WeakLink = 0.02;

    private const double Accuracy = 1e-10;
    private const int MostRounds = 400;

    /// <summary>After these, each step goes half the way, and the variability of the flows is left as it is.</summary>
    private const int FullRounds = 40;

    public void Solve()
    {
        RouteGraph graph = network.Graph;
        var routesInto = new Groups(graph.NodeCount, Array.ConvertAll(graph.Routes, route => route.To));
        for (int component = 0; component < graph.Components.Members.Count; component++)
        {
            int[] members = graph.Components.Members[component].ToArray();
            Route[] routes = [.. members.SelectMany(node => routesInto[node].ToArray()).Select(at => graph.Routes[at])];
            bool isLoop = Array.Exists(routes, route => graph.Components.Of[route.From] == component);
            LoopFlows? loop = isLoop ? new LoopFlows(network, members) : null;
            Settle(members, loop, links: []);
            SetWindows(members);
            List<Link> links = FindLinks(routes, isLoop ? StepsInLoop : StepsOutsideLoop);
            if (links.Count > 0)
            {
                Settle(members, loop, links);
            }
        }
    }

    /// <summary>1 from a ratio of 1 on, and 0 up to half of that, so that no result jumps.</summary>
    private static double Fade(double ratio) => Math.Max(0, Math.Min(1, 2 * ratio - 1));

    private void SetWindows(int[] members)
    {
        foreach (EstimatedNode node in members.Select(node => network.Nodes[node]))
        {
            node.Window = node.Occupancy is null ? default : Window.Of(node.Occupancy, node.Steps);
        }
    }

    private List<Link> FindLinks(Route[] routes, double mostSteps)
    {
        double budget = Math.Min(mostSteps, StepsInAll / network.Graph.Routes.Length);
        HashSet<Route> seen = [];
        List<Link> links = [];
        foreach (Route route in routes)
        {
            EstimatedNode sender = network.Nodes[route.From];
            EstimatedNode receiver = network.Nodes[route.To];
            bool isNew = seen.Add(route) && !seen.Contains(route with { From = route.To, To = route.From });
            bool isPoisson = !sender.Steps.Sheds && !isDisturbed[route.From];
            if (!isNew || isPoisson || sender.Window.Count < 2 || receiver.Window.Count < 2)
            {
                continue;
            }

            double strength = Math.Max(StrengthOf(sender, receiver), StrengthOf(receiver, sender));
            double weight =
                Fade(strength / WeakLink) * Fade(budget / Link.EstimateSteps(sender.Window, receiver.Window));
            if (weight > 0)
            {
                links.Add(new Link(sender, receiver, weight));
            }
        }

        return links;
    }

    private static double StrengthOf(EstimatedNode sender, EstimatedNode receiver)
    {
        double share = sender.ShareTo(receiver.Index);
        return share * (share * sender.Throughput / receiver.Inflow);
    }

    private void Settle(int[] members, LoopFlows? loop, List<Link> links)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            double damping = round < FullRounds ? 1 : 0.5;
            double change = 0;
            foreach (Link link in links)
            {
                cancellation.ThrowIfCancellationRequested();
                link.Solve();
            }

            // All links see the same shapes, so the order of the routes does not matter.
            foreach (Link link in links)
            {
                change = Math.Max(change, link.Apply(damping));
            }

            foreach (int node in members)
            {
                cancellation.ThrowIfCancellationRequested();
                change = Math.Max(change, network.Update(network.Nodes[node], keepsExcess: round >= FullRounds));
            }

            if (loop is null || (round > 0 && change <= Accuracy))
            {
                return;
            }

            loop.Step(damping, cancellation);
        }

        string name = network.Network.Topology.Quote(members[0]);
        throw new SolverLimitException(
            $"The approximation of losses does not settle in the loop through {name}. {MethodTable.SimulateInstead}"
        );
    }
}
