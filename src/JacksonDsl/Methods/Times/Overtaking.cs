using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// Decides whether a job can be overtaken between two queues on its path. If not, the times of its visits are
/// independent (Walrand and Varaiya). Infinite-server nodes before the first queue or after the last do not matter.
/// </summary>
internal static class Overtaking
{
    public static bool IsPossible(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        Edge[] edges = BetweenQueues(UsedEdges(network, nodes), nodes);
        HashSet<int> entered = [.. edges.Select(edge => edge.To)];
        foreach (Edge edge in edges)
        {
            bool leavesPoolOnTheWay = entered.Contains(edge.From) && nodes[edge.From].Station.Servers > 1;
            if (edge.From == edge.To || leavesPoolOnTheWay)
            {
                return true;
            }
        }

        return HasLoopOrTwoWays(nodes.Count, WithoutBranches(nodes.Count, edges));
    }

    private static Edge[] UsedEdges(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        List<Edge> edges = [];
        for (int index = 0; index < network.Topology.Routes.Length; index++)
        {
            Route route = network.Topology.Routes[index];
            if (route.To != Route.Exit && network.Routing.Probabilities[index] > 0 && nodes[route.From].Visits > 0)
            {
                edges.Add(new Edge(route.From, route.To));
            }
        }

        return [.. edges];
    }

    /// <summary>The edges that lie on some way from a queue to a queue.</summary>
    private static Edge[] BetweenQueues(Edge[] edges, IReadOnlyList<NodeMetrics> nodes)
    {
        int[] queues =
        [
            .. Enumerable.Range(0, nodes.Count).Where(node => nodes[node].Station.Kind != StationKind.Delay),
        ];
        Edge[] reversed = Array.ConvertAll(edges, edge => new Edge(edge.To, edge.From));
        bool[] afterQueue = Reach(nodes.Count, queues, edges);
        bool[] beforeQueue = Reach(nodes.Count, queues, reversed);
        return Array.FindAll(edges, edge => afterQueue[edge.From] && beforeQueue[edge.To]);
    }

    private static bool[] Reach(int nodeCount, int[] starts, Edge[] edges)
    {
        Route[] routes = Array.ConvertAll(edges, edge => new Route(edge.From, edge.To, IsRest: false));
        return new RouteGraph(nodeCount, routes).Reach(starts);
    }

    /// <summary>Strips the edges that are on no cycle even when direction is ignored, which is all of a tree.</summary>
    private static Edge[] WithoutBranches(int nodeCount, Edge[] edges)
    {
        var outgoing = new Groups(nodeCount, Array.ConvertAll(edges, edge => edge.From));
        var incoming = new Groups(nodeCount, Array.ConvertAll(edges, edge => edge.To));
        int[] degrees = new int[nodeCount];
        var leaves = new Stack<int>();
        for (int node = 0; node < nodeCount; node++)
        {
            degrees[node] = outgoing[node].Length + incoming[node].Length;
            if (degrees[node] == 1)
            {
                leaves.Push(node);
            }
        }

        bool[] isStripped = new bool[edges.Length];
        while (leaves.Count > 0)
        {
            int leaf = leaves.Pop();
            foreach (int edge in outgoing[leaf])
            {
                Strip(edge, edges[edge].To);
            }

            foreach (int edge in incoming[leaf])
            {
                Strip(edge, edges[edge].From);
            }
        }

        return [.. edges.Where((_, edge) => !isStripped[edge])];

        void Strip(int edge, int otherEnd)
        {
            if (isStripped[edge])
            {
                return;
            }

            isStripped[edge] = true;
            degrees[otherEnd]--;
            if (degrees[otherEnd] == 1)
            {
                leaves.Push(otherEnd);
            }
        }
    }

    /// <summary>Whether a walk from some node comes to another, or back to itself, twice.</summary>
    private static bool HasLoopOrTwoWays(int nodeCount, Edge[] edges)
    {
        var outgoing = new Groups(nodeCount, Array.ConvertAll(edges, edge => edge.From));
        HashSet<int> entered = [.. edges.Select(edge => edge.To)];
        int?[] lastReachedFrom = new int?[nodeCount];
        var pending = new Stack<int>();
        for (int root = 0; root < nodeCount; root++)
        {
            if (entered.Contains(root))
            {
                continue;
            }

            pending.Push(root);
            while (pending.Count > 0)
            {
                int node = pending.Pop();
                if (lastReachedFrom[node] == root)
                {
                    return true;
                }

                lastReachedFrom[node] = root;
                foreach (int edge in outgoing[node])
                {
                    pending.Push(edges[edge].To);
                }
            }
        }

        // What no walk reached is a loop with no start.
        return entered.Any(node => lastReachedFrom[node] is null);
    }

    private readonly record struct Edge(int From, int To);
}
