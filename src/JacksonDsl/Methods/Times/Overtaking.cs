using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// Decides whether a job can be overtaken between two queues on its path. If not, the times of its visits are independent
/// (Walrand and Varaiya). Infinite-server nodes before the first queue or after the last do not matter.
/// </summary>
internal static class Overtaking
{
    public static bool IsPossible(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        (int From, int To)[] edges =
        [
            .. network
                .Topology.Routes.Where(
                    (route, index) =>
                        route.To != Route.Exit
                        && network.Routing.Probabilities[index] > 0
                        && nodes[route.From].Visits > 0
                )
                .Select(route => (route.From, route.To)),
        ];
        int[] queues =
        [
            .. Enumerable.Range(0, nodes.Count).Where(node => nodes[node].Station.Kind != StationKind.Delay),
        ];
        bool[] afterQueue = Reach(nodes.Count, queues, edges);
        bool[] beforeQueue = Reach(nodes.Count, queues, Array.ConvertAll(edges, edge => (edge.To, edge.From)));
        edges = Array.FindAll(edges, edge => afterQueue[edge.From] && beforeQueue[edge.To]);

        HashSet<int> entered = [.. edges.Select(edge => edge.To)];
        return Array.Exists(edges, edge =>
                edge.From == edge.To || (entered.Contains(edge.From) && nodes[edge.From].Station.Servers > 1)
            ) || HasLoopOrTwoWays(nodes.Count, WithoutBranches(nodes.Count, edges));
    }

    private static bool[] Reach(int nodeCount, int[] starts, (int From, int To)[] edges)
    {
        var rows = new Groups(nodeCount, Array.ConvertAll(edges, edge => edge.From));
        bool[] reached = new bool[nodeCount];
        for (var pending = new Stack<int>(starts); pending.Count > 0; )
        {
            int node = pending.Pop();
            foreach (int edge in reached[node] ? [] : rows[node])
            {
                pending.Push(edges[edge].To);
            }

            reached[node] = true;
        }

        return reached;
    }

    /// <summary>Strips the edges that are on no cycle even when direction is ignored, which is all of a tree.</summary>
    private static (int From, int To)[] WithoutBranches(int nodeCount, (int From, int To)[] edges)
    {
        var ends = new Groups(nodeCount, [.. edges.SelectMany(edge => (int[])[edge.From, edge.To])]);
        int[] degrees = [.. Enumerable.Range(0, nodeCount).Select(node => ends[node].Length)];
        bool[] isStripped = new bool[edges.Length];
        for (
            var leaves = new Stack<int>(Enumerable.Range(0, nodeCount).Where(node => degrees[node] == 1));
            leaves.Count > 0;

        )
        {
            foreach (int end in ends[leaves.Pop()])
            {
                int other = end % 2 == 0 ? edges[end / 2].To : edges[end / 2].From;
                if (!isStripped[end / 2] && --degrees[other] == 1)
                {
                    leaves.Push(other);
                }

                isStripped[end / 2] = true;
            }
        }

        return [.. edges.Where((_, edge) => !isStripped[edge])];
    }

    /// <summary>Whether a walk from some node comes to another, or back to itself, twice.</summary>
    private static bool HasLoopOrTwoWays(int nodeCount, (int From, int To)[] edges)
    {
        var rows = new Groups(nodeCount, Array.ConvertAll(edges, edge => edge.From));
        HashSet<int> entered = [.. edges.Select(edge => edge.To)];
        int[] lastWalk = new int[nodeCount];
        foreach (int root in edges.Select(edge => edge.From).Distinct().Where(node => !entered.Contains(node)))
        {
            for (var pending = new Stack<int>([root]); pending.Count > 0; )
            {
                int node = pending.Pop();
                if (lastWalk[node] == root + 1)
                {
                    return true;
                }

                lastWalk[node] = root + 1;
                foreach (int edge in rows[node])
                {
                    pending.Push(edges[edge].To);
                }
            }
        }

        // What no walk reached is a loop with no start.
        return entered.Any(node => lastWalk[node] == 0);
    }
}
