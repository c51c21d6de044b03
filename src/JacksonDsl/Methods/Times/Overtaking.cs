using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// Decides whether a job can be overtaken between two queues on its path. If not, the times of its visits are
/// independent (Walrand and Varaiya). Infinite-server nodes before the first queue or after the last do not matter.
/// </summary>
internal static class Overtaking
{
    public static bool IsPossible(Network network, IReadOnlyList<NodeMetrics> nodes) =>
        IsPossible(BetweenQueues(network, nodes), nodes.Count, node => nodes[node].Station.Servers > 1);

    /// <summary>
    /// Whether a job of any class can overtake one that visits the given pairs. A job can also do so by holding up
    /// another, so all classes at a queue count as one. At infinite servers they have nothing to do with each other.
    /// </summary>
    public static bool IsPossible(ClassFlows flows, int[] visited)
    {
        ClassTopology classes = flows.Classes;
        Station[] stations = flows.Network.Values.Stations;
        bool IsQueue(int pair) => stations[pair].Kind != StationKind.Delay;
        int PlaceOf(int pair) => IsQueue(pair) ? classes.PairsOfNode[classes.Pairs[pair].Node][0] : pair;

        HashSet<int> own = [.. visited];
        HashSet<Edge> edges = [];
        for (int index = 0; index < classes.Graph.Routes.Length; index++)
        {
            Route route = classes.Graph.Routes[index];
            bool hasJobs = flows.Offered[route.From] > 0 || own.Contains(route.From);
            if (route.To != Route.Exit && flows.Network.Routing.Probabilities[index] > 0 && hasJobs)
            {
                edges.Add(new Edge(PlaceOf(route.From), PlaceOf(route.To)));
            }
        }

        int[] queues = [.. visited.Where(IsQueue).Select(PlaceOf)];
        Edge[] between = BetweenQueues([.. edges], stations.Length, queues);
        return IsPossible(between, stations.Length, place => stations[place].Servers > 1);
    }

    /// <summary>
    /// Whether a job can come to a queue twice, or to two. If not, it does not matter who overtakes it.
    /// </summary>
    public static bool LeadsFromQueueToQueue(Network network, IReadOnlyList<NodeMetrics> nodes) =>
        BetweenQueues(network, nodes).Length > 0;

    private static bool IsPossible(Edge[] edges, int nodeCount, Func<int, bool> isPool)
    {
        HashSet<int> entered = [.. edges.Select(edge => edge.To)];
        foreach (Edge edge in edges)
        {
            bool leavesPoolOnTheWay = entered.Contains(edge.From) && isPool(edge.From);
            if (edge.From == edge.To || leavesPoolOnTheWay)
            {
                return true;
            }
        }

        return HasLoopOrTwoWays(nodeCount, WithoutBranches(nodeCount, edges));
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

    private static Edge[] BetweenQueues(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        int[] queues =
        [
            .. Enumerable.Range(0, nodes.Count).Where(node => nodes[node].Station.Kind != StationKind.Delay),
        ];
        return BetweenQueues(UsedEdges(network, nodes), nodes.Count, queues);
    }

    /// <summary>The edges that lie on some way from a queue to a queue.</summary>
    private static Edge[] BetweenQueues(Edge[] edges, int nodeCount, int[] queues)
    {
        Edge[] reversed = Array.ConvertAll(edges, edge => new Edge(edge.To, edge.From));
        bool[] afterQueue = Reach(nodeCount, queues, edges);
        bool[] beforeQueue = Reach(nodeCount, queues, reversed);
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
